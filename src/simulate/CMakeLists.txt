cliqued_library(simulate PUBLIC cliqued::tally
                PRIVATE absl::flat_hash_map fmt::fmt Threads::Threads)
