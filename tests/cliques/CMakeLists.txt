find_package(PkgConfig REQUIRED)
pkg_check_modules(igraph REQUIRED IMPORTED_TARGET igraph)
cliqued_test(cliques LIBRARIES cliqued::cliques PkgConfig::igraph)
