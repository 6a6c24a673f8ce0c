cliqued_library(graph PUBLIC cliqued::base)
