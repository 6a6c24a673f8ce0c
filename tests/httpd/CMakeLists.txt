cliqued_test(httpd LIBRARIES cliqued::server)
