cliqued_library(store PUBLIC cliqued::graph
                PRIVATE RocksDB::rocksdb-shared spdlog::spdlog fmt::fmt Threads::Threads)
