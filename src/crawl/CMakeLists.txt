cliqued_library(crawl COLD PUBLIC cliqued::fetch cliqued::store cliqued::tally
                PRIVATE absl::flat_hash_map absl::flat_hash_set fmt::fmt
                        Threads::Threads)
cliqued_units(cliqued_crawl stored)
