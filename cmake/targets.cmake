# The few kinds of target that the project has.

set(CLIQUED_PLUGIN_DIR lib/cliqued/plugins)  # The program looks here, from its own folder.

# Contraction is off so that a seed gives the same estimates on every processor.
function(cliqued_compile_options target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers
                         -ffp-contract=off $<$<BOOL:${CLIQUED_WERROR}>:-Werror>)
endfunction()

# cliqued::cliqued links every part of the library.
add_library(cliqued_whole INTERFACE)
add_library(cliqued::cliqued ALIAS cliqued_whole)
set_target_properties(cliqued_whole PROPERTIES EXPORT_NAME cliqued)
install(TARGETS cliqued_whole EXPORT cliqued)

# cliqued_library(NAME [PUBLIC libraries...] [PRIVATE libraries...])
# Makes cliqued::NAME of the sources in this folder.
function(cliqued_library name)
  cmake_parse_arguments(ARG "" "" "PUBLIC;PRIVATE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cc)
  list(FILTER sources EXCLUDE REGEX "/main\\.cc$")
  add_library(cliqued_${name} STATIC ${sources})
  add_library(cliqued::${name} ALIAS cliqued_${name})
  set_target_properties(cliqued_${name} PROPERTIES EXPORT_NAME ${name})
  target_include_directories(cliqued_${name}
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
    PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_features(cliqued_${name} PUBLIC cxx_std_20)
  target_link_libraries(cliqued_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
  cliqued_compile_options(cliqued_${name})
  target_link_libraries(cliqued_whole INTERFACE cliqued_${name})
  install(TARGETS cliqued_${name} EXPORT cliqued)
endfunction()

# cliqued_test(NAME [SOURCES files...] LIBRARIES libraries...)
# Makes NAME_test, of the sources in this folder unless others are named.
function(cliqued_test name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  if(NOT ARG_SOURCES)
    file(GLOB ARG_SOURCES CONFIGURE_DEPENDS *.cc)
  endif()
  add_executable(${name}_test ${ARG_SOURCES})
  target_include_directories(${name}_test PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${name}_test PRIVATE ${ARG_LIBRARIES} GTest::gtest_main)
  target_compile_options(${name}_test PRIVATE -O0)  # Tests compile three times as fast.
  cliqued_compile_options(${name}_test)
  gtest_discover_tests(${name}_test NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST
                       PROPERTIES TIMEOUT 600)
endfunction()

# cliqued_plugin(NAME libraries...)
# Makes plugins/NAME.so of the sources in this folder, where the program looks for it.
function(cliqued_plugin name)
  file(GLOB sources CONFIGURE_DEPENDS *.cc)
  add_library(${name}_plugin MODULE ${sources})
  set_target_properties(${name}_plugin PROPERTIES PREFIX "" OUTPUT_NAME ${name}
                        CXX_VISIBILITY_PRESET hidden
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/plugins)
  target_include_directories(${name}_plugin PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(${name}_plugin PRIVATE ${ARGN})
  cliqued_compile_options(${name}_plugin)
  add_dependencies(cliqued ${name}_plugin)
  install(TARGETS ${name}_plugin LIBRARY DESTINATION ${CLIQUED_PLUGIN_DIR})
endfunction()
