cliqued_library(server COLD PUBLIC cliqued::report cliqued::results
                PRIVATE Boost::headers CURL::libcurl fmt::fmt simdjson::simdjson Threads::Threads)
cliqued_units(cliqued_server http)
