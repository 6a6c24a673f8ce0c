cliqued_library(httpd COLD PUBLIC cliqued::graph PRIVATE Boost::headers Threads::Threads)
