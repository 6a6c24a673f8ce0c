cliqued_test(report LIBRARIES cliqued::report cliqued::test_support)
