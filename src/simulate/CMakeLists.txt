cliqued_library(simulate PUBLIC cliqued::tally
                PRIVATE absl::flat_hash_map absl::flat_hash_set fmt::fmt Threads::Threads)
