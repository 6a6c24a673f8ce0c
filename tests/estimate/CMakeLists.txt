cliqued_test(estimate LIBRARIES cliqued::simulate)
