# A project that takes cliqued in from CLIQUED_SOURCE. Configuring it fails if cliqued changes what
# belongs to the parent.
cmake_minimum_required(VERSION 3.25)
project(parent LANGUAGES C CXX)
enable_testing()

function(describe_parent result)
  get_directory_property(text COMPILE_OPTIONS)
  get_cmake_property(names VARIABLES)
  list(REMOVE_DUPLICATES names)
  list(FILTER names INCLUDE REGEX
       "^(CPACK_|BUILD_|CMAKE_(BUILD_TYPE|INSTALL_PREFIX|UNITY|POSITION|.*_FLAGS|CXX_STANDARD))")
  foreach(name IN LISTS names)
    string(APPEND text "\n${name}=${${name}} $CACHE{${name}}")
  endforeach()
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

describe_parent(before)
if(WAY STREQUAL FetchContent)
  include(FetchContent)
  FetchContent_Declare(cliqued SOURCE_DIR ${CLIQUED_SOURCE})
  FetchContent_MakeAvailable(cliqued)
else()
  add_subdirectory(${CLIQUED_SOURCE} cliqued)
endif()
describe_parent(after)

if(NOT before STREQUAL after)
  message(FATAL_ERROR "The parent had${before}\n\nand now has${after}")
endif()
if(EXISTS ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
  message(FATAL_ERROR "cliqued configured the parent's CPack")
endif()
if(TARGET cliqued::test_support)
  message(FATAL_ERROR "cliqued's tests are on")
endif()

add_subdirectory(${CLIQUED_SOURCE}/examples examples)
