# What release 0.1.0 promised. See "Compatibility" in docs/testing.md.

cliqued_test(compat LIBRARIES cliqued::cliqued cliqued::test_support)
target_compile_definitions(compat_test PRIVATE CLIQUED_HTTP_PLUGIN="$<TARGET_FILE:http_plugin>")
add_dependencies(compat_test cliqued)

# A program for each released target, which must bring all that its headers declare.
add_library(released_main OBJECT declarations/main.cc)
cliqued_compile_options(released_main)
foreach(part graph cliques estimate store fetch formats crawl live report httpd server walks)
  add_executable(released_${part} declarations/${part}.cc)
  target_link_libraries(released_${part} PRIVATE released_main cliqued::${part})
  target_compile_options(released_${part} PRIVATE -O0)
  cliqued_compile_options(released_${part})
  add_test(NAME Released.Declarations.${part} COMMAND released_${part})
  add_dependencies(compat_test released_${part})
endforeach()

add_library(released_plugin MODULE released/plugin.c)
target_include_directories(released_plugin PRIVATE released)
cliqued_compile_options(released_plugin)
add_dependencies(compat_test released_plugin)

foreach(part surface stores plugin)
  add_test(NAME Released.${part} COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/${part}.py)
  set_tests_properties(Released.${part} PROPERTIES TIMEOUT 600 ENVIRONMENT
      "CLIQUED=$<TARGET_FILE:cliqued>;CLIQUED_OLD_PLUGIN=$<TARGET_FILE:released_plugin>")
endforeach()
