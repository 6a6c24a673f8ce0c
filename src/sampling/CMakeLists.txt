cliqued_library(sampling PUBLIC cliqued::cliques cliqued::estimate cliqued::walks
                PRIVATE absl::flat_hash_map fmt::fmt)
