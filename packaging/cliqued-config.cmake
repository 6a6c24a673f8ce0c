# find_package(cliqued) gives cliqued::cliqued, the whole library, and each of its parts:
# cliqued::graph, cliqued::cliques, cliqued::estimate and so on.

include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/cliqued-targets.cmake)
