cliqued_library(graph)
