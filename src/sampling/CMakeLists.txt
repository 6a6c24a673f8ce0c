cliqued_library(sampling PUBLIC cliqued::cliques cliqued::results
                PRIVATE absl::flat_hash_map absl::flat_hash_set fmt::fmt)
