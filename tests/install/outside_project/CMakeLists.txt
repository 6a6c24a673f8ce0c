# A project that knows cliqued only as an installed package. scripts/check-install builds it.
cmake_minimum_required(VERSION 3.25)
project(count_cliques LANGUAGES C CXX)

find_package(cliqued 0.1 REQUIRED)
add_executable(count_cliques main.cc)
target_link_libraries(count_cliques PRIVATE cliqued::cliqued)
