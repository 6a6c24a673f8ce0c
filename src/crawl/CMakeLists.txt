cliqued_library(crawl PUBLIC cliqued::cliques cliqued::estimate cliqued::walks
                PRIVATE absl::flat_hash_map absl::flat_hash_set fmt::fmt Threads::Threads)
