# What release 0.1.0 promised. See "Compatibility" in docs/testing.md.

add_library(released_plugin MODULE released/plugin.c)
target_include_directories(released_plugin PRIVATE released)
cliqued_compile_options(released_plugin)

foreach(part surface stores plugin)
  add_test(NAME Released.${part} COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/${part}.py)
  set_tests_properties(Released.${part} PROPERTIES TIMEOUT 600 ENVIRONMENT
      "CLIQUED=$<TARGET_FILE:cliqued>;CLIQUED_OLD_PLUGIN=$<TARGET_FILE:released_plugin>")
endforeach()
