cliqued_library(graph_source PUBLIC cliqued::sampling PRIVATE absl::flat_hash_map fmt::fmt)
