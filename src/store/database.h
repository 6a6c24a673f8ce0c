#pragma once

#include <rocksdb/db.h>

#include <memory>

#include "store/folder.h"

namespace cliqued::inline store {

// The database as it is now, for reading. Refuses one that is damaged.
std::unique_ptr<rocksdb::DB> OpenDatabaseToRead(const StoreFolder& folder);

// Makes the database of a fresh folder. Any other is checked before a byte of it changes.
std::unique_ptr<rocksdb::DB> OpenDatabaseToWrite(const StoreFolder& folder, rocksdb::Env& env);

// Turns a failure into an exception that names the store.
void Require(const rocksdb::Status& status, const StoreFolder& folder);

}  // namespace cliqued::inline store
