#include "store/listed_frame.h"

#include <algorithm>
#include <limits>
#include <tuple>

#include "base/bytes.h"
#include "store/erased_accounts.h"
#include "store/records.h"

namespace cliqued::inline store {
namespace {

constexpr const char* kListedKey = "mlisted";
constexpr const char* kRangeKey = "mrange";
constexpr std::uint64_t kIdsInABlock = 64;

// The number of ids, and the first key of each block.
using FrameIndex = std::pair<std::uint64_t, std::vector<AccountKey>>;

void PutIndex(Batch& batch, const FrameIndex& index) {
  ByteWriter out;
  out.Varint(index.first);
  for (const AccountKey key : index.second) out.Fixed(key);
  PutInPieces(batch, kListedIndexPrefix, out.Take());
}

std::optional<FrameIndex> GetIndex(const Store& store) {
  const std::string bytes = GetPieces(store, kListedIndexPrefix);
  if (bytes.empty()) return std::nullopt;
  ByteReader in(bytes);
  FrameIndex index = {in.Varint(), {}};
  while (!in.done()) index.second.push_back(in.Fixed());
  if (index.second.size() != (index.first + kIdsInABlock - 1) / kIdsInABlock) throw DamagedRecord();
  return index;
}

// Visits the ids from the key `from` on, until `visit` returns false.
void ScanIds(const Store& store, AccountKey from, const auto& visit) {
  store.Scan({&kListedIdPrefix, 1}, NumberedKey(kListedIdPrefix, from),
             [&](std::string_view key, std::string_view id) {
               return visit(ByteReader(key.substr(1)).Fixed(), id);
             });
}

}  // namespace

void ListedFrame::AddIds(Batch& batch, std::span<const std::string> ids) {
  for (const std::string& id : ids) batch.Put(NumberedKey(kListedIdPrefix, KeyOf(id)), id);
}

void ListedFrame::SetRange(Batch& batch, Range range) {
  batch.Put(kRangeKey, ByteWriter().Varint(range.first).Varint(range.second).Take());
}

void ListedFrame::MarkListed(Batch& batch) { batch.Put(kListedKey, ""); }

bool ListedFrame::IsListed(const Store& store) { return store.Get(kListedKey).has_value(); }

void ListedFrame::Erase(const Store& store, std::span<const AccountKey> keys, Batch& batch) {
  for (const AccountKey key : keys) batch.Erase(NumberedKey(kListedIdPrefix, key));
  std::optional<FrameIndex> index = GetIndex(store);
  if (!index) return;
  for (AccountKey& first : index->second) {
    if (!std::ranges::binary_search(keys, first)) continue;
    ScanIds(store, std::exchange(first, std::numeric_limits<AccountKey>::max()),
            [&](AccountKey key, std::string_view) {
              if (std::ranges::binary_search(keys, key)) return true;
              first = key;
              return false;
            });
  }
  PutIndex(batch, *index);
}

ListedFrame::ListedFrame(Store& store) : store_(store) {
  if (const std::optional<std::string> bytes = store.Get(kRangeKey)) {
    ByteReader in(*bytes);
    range_ = Range{in.Varint(), in.Varint()};
    size_ = range_->second - range_->first + 1;
  } else if (std::optional<FrameIndex> index = GetIndex(store)) {
    std::tie(size_, blocks_) = *std::move(index);
  } else {
    ScanIds(store, 0, [this](AccountKey key, std::string_view) {
      if (size_++ % kIdsInABlock == 0) blocks_.push_back(key);
      return true;
    });
    Batch batch;
    PutIndex(batch, {size_, blocks_});
    store.Write(batch);
  }
}

std::string ListedFrame::IdAt(std::uint64_t position) const {
  if (range_) return std::to_string(range_->first + position);
  const std::size_t block = position / kIdsInABlock;
  std::uint64_t to_skip = position % kIdsInABlock;
  std::string found = kErasedId;
  ScanIds(store_, blocks_[block], [&](AccountKey key, std::string_view id) {
    if (block + 1 < blocks_.size() && key >= blocks_[block + 1]) return false;
    if (to_skip == 0) found = id;
    return to_skip-- > 0;
  });
  return found;
}

bool ListedFrame::Holds(AccountKey key) const {
  if (range_) return key >= range_->first && key <= range_->second;
  return store_.Get(NumberedKey(kListedIdPrefix, key)).has_value();
}

}  // namespace cliqued::inline store
