cliqued_library(live PUBLIC cliqued::crawl cliqued::fetch
                PRIVATE cliqued::store absl::flat_hash_map absl::flat_hash_set fmt::fmt
                        spdlog::spdlog Threads::Threads)
