# What the releases promised. See "Compatibility" in docs/testing.md.

add_custom_target(compat_test)
add_dependencies(compat_test cliqued)

# released_test(NAME SCRIPT [VARIABLE=VALUE])
function(released_test name script)
  add_test(NAME Released.${name} COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/${script}.py)
  set_tests_properties(Released.${name} PROPERTIES TIMEOUT 600
                       ENVIRONMENT "CLIQUED=$<TARGET_FILE:cliqued>;${ARGN}")
endfunction()

released_test(surface surface)
released_test(stores stores)

foreach(release 0.1.0 7baa4f5)
  set(plugin released_plugin_${release})
  add_library(${plugin} MODULE released/plugin.c)
  target_include_directories(${plugin} PRIVATE released/${release})
  cliqued_compile_options(${plugin})
  add_dependencies(compat_test ${plugin})
  released_test(plugin.${release} plugin CLIQUED_OLD_PLUGIN=$<TARGET_FILE:${plugin}>)
endforeach()
target_compile_definitions(released_plugin_7baa4f5 PRIVATE SECOND_RELEASE)

foreach(example count_graph simulate_crawls crawl_api read_store)
  add_executable(released_${example} released/7baa4f5/examples/${example}.cc)
  target_link_libraries(released_${example} PRIVATE cliqued::cliqued)
  target_compile_options(released_${example} PRIVATE -O0)
  add_dependencies(compat_test released_${example})
endforeach()
# docs/library.md promises that count.h needs only these two.
set_target_properties(released_count_graph PROPERTIES
                      LINK_LIBRARIES "cliqued::cliques;cliqued::formats")
released_test(examples examples CLIQUED_OLD_EXAMPLES=${CMAKE_CURRENT_BINARY_DIR})
