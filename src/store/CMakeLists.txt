cliqued_library(store COLD PUBLIC cliqued::graph
                PRIVATE RocksDB::rocksdb-shared fmt::fmt Threads::Threads)
