cliqued_library(tally PUBLIC cliqued::composition
                PRIVATE absl::flat_hash_map absl::flat_hash_set fmt::fmt Threads::Threads)
