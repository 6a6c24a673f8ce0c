# The few kinds of target that the project has.

set(CLIQUED_PLUGIN_DIR lib/cliqued/plugins)  # The program looks here, from its own folder.

# Contraction is off so that a seed gives the same estimates on every processor.
function(cliqued_compile_options target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers
                         -ffp-contract=off $<$<BOOL:${CLIQUED_WERROR}>:-Werror>)
endfunction()

# Most of a build goes on compiling the same headers and templates again for each file.
function(cliqued_unity target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${CLIQUED_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  # Fewer of GCC's garbage collections: a twentieth less time, for up to 1.5 GB in the largest unit.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=1000000>)
endfunction()

# Gives a target the sources in this folder. They include its own headers by their path from here,
# and another folder's by their path from src.
function(cliqued_sources target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cc)
  list(FILTER sources EXCLUDE REGEX "/main\\.cc$")
  target_sources(${target} PRIVATE ${sources})
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src)
  cliqued_unity(${target})
  cliqued_compile_options(${target})
endfunction()

# cliqued_group(NAME libraries...)
# Makes cliqued::NAME, which links other parts of the library.
function(cliqued_group name)
  add_library(cliqued_${name}_group INTERFACE)
  add_library(cliqued::${name} ALIAS cliqued_${name}_group)
  set_target_properties(cliqued_${name}_group PROPERTIES EXPORT_NAME ${name})
  target_link_libraries(cliqued_${name}_group INTERFACE ${ARGN})
  install(TARGETS cliqued_${name}_group EXPORT cliqued)
endfunction()

cliqued_group(cliqued)  # Every part.
cliqued_group(crawl cliqued::simulate)

# cliqued_library(NAME [COLD] [PUBLIC libraries...] [PRIVATE libraries...])
# Makes cliqued::NAME of the sources in this folder. COLD code spends its time waiting or in other
# libraries, and is optimised less, which halves the time to compile it.
function(cliqued_library name)
  cmake_parse_arguments(ARG "COLD" "" "PUBLIC;PRIVATE" ${ARGN})
  add_library(cliqued_${name} STATIC)
  add_library(cliqued::${name} ALIAS cliqued_${name})
  cliqued_sources(cliqued_${name})
  set_target_properties(cliqued_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  # Without this, position-independent code inlines none of its own functions.
  target_compile_options(cliqued_${name} PRIVATE -fno-semantic-interposition
                         $<$<AND:$<BOOL:${ARG_COLD}>,$<CONFIG:Release>>:-Og>)
  target_include_directories(cliqued_${name}
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
  target_compile_features(cliqued_${name} PUBLIC cxx_std_20)
  target_link_libraries(cliqued_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
  target_link_libraries(cliqued_cliqued_group INTERFACE cliqued_${name})
  install(TARGETS cliqued_${name} EXPORT cliqued)
endfunction()

# cliqued_program_part(NAME [PUBLIC libraries...] [PRIVATE libraries...])
# The same for a part of the program alone. Commands and keys register themselves, so a static
# library would drop them as unused. Nothing in these is hot.
function(cliqued_program_part name)
  add_library(cliqued_${name} OBJECT)
  add_library(cliqued::${name} ALIAS cliqued_${name})
  cliqued_sources(cliqued_${name})
  target_include_directories(cliqued_${name} INTERFACE ${PROJECT_SOURCE_DIR}/src)
  target_compile_options(cliqued_${name} PRIVATE -Og)
  target_compile_definitions(cliqued_${name} PUBLIC CLIQUED_VERSION="${PROJECT_VERSION}"
                             CLIQUED_DESCRIPTION="${PROJECT_DESCRIPTION}")
  target_link_libraries(cliqued_${name} ${ARGN})
endfunction()

# cliqued_test(NAME [SOURCES files...] LIBRARIES libraries...)
# Makes NAME_test, of the sources in this folder unless others are named.
function(cliqued_test name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  if(NOT ARG_SOURCES)
    file(GLOB ARG_SOURCES CONFIGURE_DEPENDS *.cc)
  endif()
  add_executable(${name}_test ${ARG_SOURCES})
  target_include_directories(${name}_test PRIVATE ${PROJECT_SOURCE_DIR}/tests
                             ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(${name}_test PRIVATE ${ARG_LIBRARIES} GTest::gtest_main)
  target_compile_options(${name}_test PRIVATE -O0)  # Tests compile three times as fast.
  cliqued_unity(${name}_test)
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
  cliqued_unity(${name}_plugin)
  cliqued_compile_options(${name}_plugin)
  add_dependencies(cliqued ${name}_plugin)
  install(TARGETS ${name}_plugin LIBRARY DESTINATION ${CLIQUED_PLUGIN_DIR})
endfunction()
