cliqued_test(report LIBRARIES cliqued::report cliqued::test_support)
target_include_directories(report_test PRIVATE ${PROJECT_SOURCE_DIR}/src)
