cliqued_library(walks PUBLIC cliqued::graph)
