cliqued_library(httpd PUBLIC cliqued::graph PRIVATE Boost::headers Threads::Threads)
