cliqued_test(live LIBRARIES cliqued::crawl cliqued::formats cliqued::simulate cliqued::store cliqued::server cliqued::test_support
             fmt::fmt absl::flat_hash_map)
target_include_directories(live_test PRIVATE ${PROJECT_SOURCE_DIR}/src)
add_dependencies(live_test cliqued)
