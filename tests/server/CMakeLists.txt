cliqued_test(server LIBRARIES cliqued::server cliqued::httpd cliqued::test_support)
