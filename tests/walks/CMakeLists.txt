cliqued_test(walks LIBRARIES cliqued::simulate)
