# What release 0.1.0 promised. See "Compatibility" in docs/testing.md.

cliqued_test(compat LIBRARIES cliqued::cliqued cliqued::test_support)
target_compile_definitions(compat_test PRIVATE CLIQUED_HTTP_PLUGIN="$<TARGET_FILE:http_plugin>")
add_dependencies(compat_test cliqued)

add_library(released_main OBJECT declarations/main.cc)
cliqued_compile_options(released_main)

# released_target(NAME others...)
# A program that links cliqued::NAME alone, and uses all of it and of the others that it brought.
function(released_target name)
  add_library(released_${name}_uses OBJECT declarations/${name}.cc)
  target_link_libraries(released_${name}_uses PRIVATE cliqued::${name})
  target_compile_options(released_${name}_uses PRIVATE -O0)
  cliqued_compile_options(released_${name}_uses)

  add_executable(released_${name} $<TARGET_OBJECTS:released_main>)
  foreach(part ${name} ${ARGN})
    target_sources(released_${name} PRIVATE $<TARGET_OBJECTS:released_${part}_uses>)
  endforeach()
  target_link_libraries(released_${name} PRIVATE cliqued::${name})
  add_test(NAME Released.Declarations.${name} COMMAND released_${name})
  add_dependencies(compat_test released_${name})
endfunction()

released_target(graph)
foreach(name cliques estimate store fetch formats httpd walks)
  released_target(${name} graph)
endforeach()
released_target(crawl graph cliques estimate walks)
released_target(live graph cliques estimate walks crawl fetch)
released_target(report graph)
released_target(server graph report)

add_library(released_plugin MODULE released/plugin.c)
target_include_directories(released_plugin PRIVATE released)
cliqued_compile_options(released_plugin)
add_dependencies(compat_test released_plugin)

foreach(part surface stores plugin)
  add_test(NAME Released.${part} COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/${part}.py)
  set_tests_properties(Released.${part} PROPERTIES TIMEOUT 600 ENVIRONMENT
      "CLIQUED=$<TARGET_FILE:cliqued>;CLIQUED_OLD_PLUGIN=$<TARGET_FILE:released_plugin>")
endforeach()
