cliqued_test(system LIBRARIES cliqued::test_support cliqued::graph cliqued::store fmt::fmt)
add_dependencies(system_test cliqued)
