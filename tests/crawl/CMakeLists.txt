cliqued_test(crawl LIBRARIES cliqued::crawl absl::flat_hash_map)
