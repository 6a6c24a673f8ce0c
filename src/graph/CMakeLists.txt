cliqued_library(graph PUBLIC cliqued::text)
