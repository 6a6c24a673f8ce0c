cliqued_test(graph LIBRARIES cliqued::graph)
