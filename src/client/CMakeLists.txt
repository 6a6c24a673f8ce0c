cliqued_library(client COLD PUBLIC cliqued::report
                PRIVATE cliqued::httpd CURL::libcurl fmt::fmt simdjson::simdjson Threads::Threads)
