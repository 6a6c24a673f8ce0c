cliqued_library(store COLD PUBLIC cliqued::results cliqued::sampling
                PRIVATE RocksDB::rocksdb-shared fmt::fmt Threads::Threads)
