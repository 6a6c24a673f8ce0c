cliqued_library(cliques PUBLIC cliqued::graph PRIVATE Boost::headers Threads::Threads)
