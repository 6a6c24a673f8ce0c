cmake_minimum_required(VERSION 3.25)
project(cliqued VERSION 0.2.0 LANGUAGES C CXX
        DESCRIPTION "Live estimates of a social network's cliques, from a crawl")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
endif()

option(CLIQUED_WERROR "Treat compiler warnings as errors" OFF)
option(CLIQUED_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(CLIQUED_UNITY "Compile each folder as one unit: quicker in all, slower after an edit" ON)
option(CLIQUED_HARDEN "Build with Debian's hardening flags, as the scripts do" OFF)
set(CLIQUED_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize=")

if(CLIQUED_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1 -DNDEBUG -D_GLIBCXX_ASSERTIONS")
  add_compile_options(-fsanitize=${CLIQUED_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${CLIQUED_SANITIZE})
elseif(CLIQUED_HARDEN)
  # Those of dpkg-buildflags with hardening=+all. Debian's compiler adds -pie itself.
  add_compile_options(-fstack-protector-strong -Wformat -Werror=format-security
                      -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2)
  add_link_options(LINKER:-z,relro,-z,now)
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

# A folder uses only those before it, which tests/layout holds.
set(CLIQUED_FOLDERS base text graph stats results cliques sampling tally simulate store formats
                    fetch crawl report server cli)
foreach(part IN LISTS CLIQUED_FOLDERS)
  add_subdirectory(src/${part})
endforeach()
foreach(crawler kit http bluesky mastodon github)
  add_subdirectory(crawlers/${crawler})
endforeach()
add_subdirectory(packaging)

if(CLIQUED_TESTS)
  enable_testing()
  find_package(GTest REQUIRED)
  include(GoogleTest)
  file(GLOB test_lists CONFIGURE_DEPENDS tests/*/CMakeLists.txt)
  foreach(list_file IN LISTS test_lists)
    cmake_path(GET list_file PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endif()
