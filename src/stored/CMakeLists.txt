cliqued_library(stored COLD PUBLIC cliqued::tally
                PRIVATE cliqued::store absl::flat_hash_map fmt::fmt Threads::Threads)
