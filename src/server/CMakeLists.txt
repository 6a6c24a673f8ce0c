cliqued_library(server PUBLIC cliqued::report
                PRIVATE cliqued::httpd CURL::libcurl fmt::fmt nlohmann_json::nlohmann_json
                        simdjson::simdjson Threads::Threads)
# The status is rendered with the same helpers as the reports.
target_include_directories(cliqued_server PRIVATE ${PROJECT_SOURCE_DIR}/src)
