cmake_minimum_required(VERSION 3.25)
project(cliqued VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Live estimates of a social network's cliques, from a crawl")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

option(CLIQUED_WERROR "Treat compiler warnings as errors" OFF)
option(CLIQUED_TESTS "Build the tests" ON)
set(CLIQUED_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize=")

if(CLIQUED_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1 -DNDEBUG -D_GLIBCXX_ASSERTIONS")
  add_compile_options(-fsanitize=${CLIQUED_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${CLIQUED_SANITIZE})
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

cliqued_add_folders(src/graph src/cliques src/estimate src/store src/fetch src/formats crawlers/walks
                    src/crawl src/live src/report src/httpd src/server src/cli src/manual
                    crawlers/kit crawlers/http crawlers/bluesky
                    crawlers/mastodon crawlers/github)
add_subdirectory(packaging)

if(CLIQUED_TESTS)
  enable_testing()
  find_package(GTest REQUIRED)
  include(GoogleTest)
  file(GLOB test_folders CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} tests/*)
  cliqued_add_folders(${test_folders})
endif()
