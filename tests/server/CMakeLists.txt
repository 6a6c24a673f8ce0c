cliqued_test(server LIBRARIES cliqued::server cliqued::httpd cliqued::test_support)
target_include_directories(server_test PRIVATE ${PROJECT_SOURCE_DIR}/src)
