cliqued_test(crawl LIBRARIES cliqued::simulate absl::flat_hash_map)
target_include_directories(crawl_test PRIVATE ${PROJECT_SOURCE_DIR}/src/tally)
