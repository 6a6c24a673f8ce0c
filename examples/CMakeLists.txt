# A project of its own, on an installed cliqued:
#   cmake -S examples -B examples-build && cmake --build examples-build
cmake_minimum_required(VERSION 3.25)
project(cliqued_examples LANGUAGES C CXX)

if(NOT TARGET cliqued::cliqued)
  find_package(cliqued 0.1 REQUIRED)
endif()

foreach(example count_graph simulate_crawls crawl_api read_store)
  add_executable(${example} ${example}.cc)
  target_link_libraries(${example} PRIVATE cliqued::cliqued)
endforeach()
