cliqued_library(estimate PUBLIC cliqued::graph PRIVATE Boost::headers fmt::fmt)
