cliqued_library(crawl COLD PUBLIC cliqued::fetch cliqued::tally
                PRIVATE cliqued::store absl::flat_hash_map absl::flat_hash_set fmt::fmt
                        Threads::Threads)
cliqued_units(cliqued_crawl stored)
