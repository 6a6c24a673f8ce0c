cliqued_library(tally PUBLIC cliqued::sampling
                PRIVATE absl::flat_hash_map absl::flat_hash_set fmt::fmt Threads::Threads)
cliqued_units(cliqued_tally sums)
