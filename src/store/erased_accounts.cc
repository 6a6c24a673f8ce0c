#include "store/erased_accounts.h"

#include "base/bytes.h"
#include "base/hash.h"
#include "store/records.h"

namespace cliqued::inline store {

ErasedAccounts::ErasedAccounts(const Store& store) {
  store.Scan({&kErasedPrefix, 1}, "", [this](std::string_view key, std::string_view) {
    digests_.insert(ByteReader(key.substr(1)).Fixed());
    return true;
  });
}

void ErasedAccounts::Add(AccountKey key, Batch& batch) {
  if (digests_.insert(DigestOf(key)).second)
    batch.Put(NumberedKey(kErasedPrefix, DigestOf(key)), "");
}

// Mix alone could be undone.
std::uint64_t ErasedAccounts::DigestOf(AccountKey key) { return Mix(key) + Mix(~key); }

}  // namespace cliqued::inline store
