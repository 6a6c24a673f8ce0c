cliqued_test(cli LIBRARIES cliqued::cli cliqued::test_support)
add_dependencies(cli_test cliqued_manual http_plugin)
target_compile_definitions(cli_test PRIVATE CLIQUED_MANUAL="$<TARGET_FILE:cliqued_manual>"
                           CLIQUED_HTTP_PLUGIN="$<TARGET_FILE:http_plugin>")
