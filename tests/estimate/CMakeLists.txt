cliqued_test(estimate LIBRARIES cliqued::estimate)
