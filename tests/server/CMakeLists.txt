cliqued_test(server LIBRARIES cliqued::server cliqued::test_support)
