cliqued_test(sampling LIBRARIES cliqued::sampling absl::flat_hash_map)
