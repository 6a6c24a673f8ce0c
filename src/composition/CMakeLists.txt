cliqued_library(composition PUBLIC cliqued::sampling PRIVATE absl::flat_hash_map fmt::fmt)
