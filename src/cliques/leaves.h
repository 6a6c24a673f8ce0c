#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

namespace cliqued::inline cliques {

inline constexpr std::size_t kMaxCompositions = 5'000'000;  // More would threaten the memory.
inline constexpr double kMaxCliques = 1e100;  // Of one size. Estimators take a count's third power.

// These throw WorkLimitError past `most`, and past kMaxCliques.
void LimitCompositions(std::size_t count, std::size_t most);
void LimitCliques(double count);

// Counts by 64-bit key, in an open-addressed table that is cleared in time with what it holds.
class KeyCounts {
 public:
  struct Entry {
    std::uint64_t key = 0;
    std::uint64_t count = 0;  // 0 in a free slot.
  };

  // REQUIRES: count > 0.
  void Add(std::uint64_t key, std::uint64_t count) {
    Entry& entry = slots_[Home(key)];
    if (entry.key == key && entry.count != 0) [[likely]] {
      entry.count += count;
    } else {
      Probe(key, count);
    }
  }

  std::size_t size() const { return used_.size(); }
  std::vector<Entry> Entries() const;
  void Clear();

 private:
  static constexpr int kFirstBits = 10;

  std::size_t Home(std::uint64_t key) const { return (key * 0x9e3779b97f4a7c15) >> shift_; }
  Entry& Find(std::uint64_t key);
  void Probe(std::uint64_t key, std::uint64_t count);

  int shift_ = 64 - kFirstBits;
  std::vector<Entry> slots_ = std::vector<Entry>(std::size_t{1} << kFirstBits);
  std::vector<std::size_t> used_;
};

// How many Paths of each shape a search ended in. These are integers, so their sum is the same
// however the work was split. A search fills one of the three tables.
struct Leaves {
  // The counts for this many optional nodes, by held nodes, with room for `held` of them.
  std::uint64_t* SizeRow(std::size_t optional, std::size_t held) {
    if (optional >= size_rows || held >= by_size[optional].size()) [[unlikely]] {
      GrowSizes(optional, held);
    }
    return by_size[optional].data();
  }

  void GrowSizes(std::size_t optional, std::size_t held);
  std::size_t compositions() const { return by_key.size() + by_list.size(); }
  void Add(const Leaves& other);
  void Clear();

  std::vector<std::vector<std::uint64_t>> by_size;  // Rows past size_rows are empty.
  std::size_t size_rows = 0;
  KeyCounts by_key;  // By Path::key.
  // By the held nodes' categories, descending, then kListSeparator, then the optional nodes'.
  std::unordered_map<std::u16string, std::uint64_t> by_list;
  static constexpr char16_t kListSeparator = 0xffff;  // No CategoryId is this large.

  bool truncated = false;  // The search turned back from a clique that was too large to count.
};

}  // namespace cliqued::inline cliques
