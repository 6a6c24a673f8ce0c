library(testthat)
library(cliqued)

test_check("cliqued")
