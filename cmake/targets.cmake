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

# cliqued_sources(TARGET [EXCLUDED_PATTERN])
# Gives a target the sources in this folder. They include private headers by their path from src.
function(cliqued_sources target)
  file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cc)
  foreach(pattern main\\.cc ${ARGN})
    list(FILTER sources EXCLUDE REGEX "^${pattern}")
  endforeach()
  target_sources(${target} PRIVATE ${sources})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  cliqued_unity(${target})
  cliqued_compile_options(${target})
endfunction()

# cliqued_units(TARGET subfolders...)
# Compiles each of these subfolders as a unit of its own, and the rest of the target as one.
function(cliqued_units target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    string(REGEX MATCH "^[^/]*" unit ${source})
    if(NOT unit IN_LIST ARGN)
      set(unit rest)
    endif()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit})
  endforeach()
endfunction()

# cliqued::cliqued links every part of the library.
add_library(cliqued_all INTERFACE)
add_library(cliqued::cliqued ALIAS cliqued_all)
set_target_properties(cliqued_all PROPERTIES EXPORT_NAME cliqued)
install(TARGETS cliqued_all EXPORT cliqued)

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
  target_link_libraries(cliqued_all INTERFACE cliqued_${name})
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
