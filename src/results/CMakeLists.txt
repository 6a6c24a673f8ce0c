cliqued_library(results PUBLIC cliqued::graph cliqued::stats PRIVATE absl::flat_hash_map fmt::fmt)
cliqued_units(cliqued_results composition)
