cliqued_test(store LIBRARIES cliqued::store cliqued::test_support)
