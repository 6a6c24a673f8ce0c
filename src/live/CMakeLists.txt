cliqued_library(live COLD PUBLIC cliqued::crawl cliqued::fetch cliqued::stored
                PRIVATE cliqued::store absl::flat_hash_map absl::flat_hash_set fmt::fmt
                        Threads::Threads)
