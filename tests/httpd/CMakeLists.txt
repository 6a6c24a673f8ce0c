cliqued_test(httpd LIBRARIES cliqued::httpd)
