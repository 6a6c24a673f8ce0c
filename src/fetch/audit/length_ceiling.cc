#include "fetch/audit/length_ceiling.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <iterator>

#include "base/bytes.h"

namespace cliqued::fetch {
namespace {

constexpr std::size_t kLengthsKept = 33;
constexpr std::size_t kLongestKept = 16;
constexpr std::uint64_t kLeastCeiling = 5;
constexpr double kChanceToSuspect = 0.002;
constexpr double kChanceToRuleOutFewLengths = 0.05;
constexpr double kChanceOfRound = 0.15;
// How much more common than its neighbours an honest greatest length may be.
constexpr double kHonestExcess = 1.5;
// Ties are mutual if at most the first share is unreturned. The longest lists are allowed the
// second, since the network changes after they are read.
constexpr double kUnreturnedIfMutual = 0.02;
constexpr double kUnreturnedByChange = 0.05;
constexpr std::uint64_t kRepliesToJudge = 30;

// P(X >= k) for X ~ Binomial(n, p), or 1 if k is no more than the mean.
double BinomialTail(double k, double n, double p) {
  if (k <= n * p) return 1;
  double term = std::exp(std::lgamma(n + 1) - std::lgamma(k + 1) - std::lgamma(n - k + 1) +
                         k * std::log(p) + (n - k) * std::log1p(-p));
  double sum = 0;
  for (; term > 1e-6 * sum && k <= n; ++k) {
    sum += term;
    term *= (n - k) / (k + 1) * p / (1 - p);
  }
  return sum;
}

bool IsRound(std::uint64_t length) {
  return length % 10 == 0 || length % 25 == 0 || std::has_single_bit(length);
}

}  // namespace

auto LengthCeiling::NumbersOf(auto& ceiling) {
  return std::array{&ceiling.lists_,
                    &ceiling.entries_,
                    &ceiling.over_cap_,
                    &ceiling.all_.named,
                    &ceiling.all_.unreturned,
                    &ceiling.longest_.named,
                    &ceiling.longest_.unreturned,
                    &ceiling.longest_later_.named,
                    &ceiling.longest_later_.unreturned};
}

LengthCeiling LengthCeiling::Decode(std::string_view bytes) {
  LengthCeiling ceiling;
  if (bytes.empty()) return ceiling;
  constexpr std::uint64_t kMost = std::uint64_t{1} << 48;
  ByteReader in(bytes);
  for (std::uint64_t* number : NumbersOf(ceiling)) *number = in.VarintUpTo(kMost);
  for (std::size_t left = in.Count(); left > 0; --left) {
    const std::uint64_t length = in.Varint();
    ceiling.lists_by_length_[length] = in.VarintUpTo(kMost);
  }
  return ceiling;
}

std::string LengthCeiling::Encode() const {
  ByteWriter out;
  for (const std::uint64_t* number : NumbersOf(*this)) out.Varint(*number);
  out.Varint(lists_by_length_.size());
  for (const auto& [length, lists] : lists_by_length_) out.Varint(length).Varint(lists);
  return out.Take();
}

void LengthCeiling::Add(const ListPtr& list, std::uint64_t entries,
                        std::optional<AccountKey> namer) {
  if (std::ranges::count(longest_lists_, list->key(), &NeighborList::key) > 0) return;
  for (const ListPtr& longest : longest_lists_) {
    if (list->Lists(longest->key())) longest_later_.Add(longest->Lists(list->key()));
  }
  ++lists_;
  entries_ += entries;
  if (namer) all_.Add(list->Lists(*namer));
  const std::uint64_t equal_lists = ++lists_by_length_[entries];
  if (lists_by_length_.size() > kLengthsKept) {
    lists_by_length_.erase(std::prev(lists_by_length_.end()));
  }
  if (entries < lists_by_length_.begin()->first) return;
  if (equal_lists == 1) {
    longest_ = longest_later_ = {};
    longest_lists_.clear();
  }
  if (namer) longest_.Add(list->Lists(*namer));
  if (longest_lists_.size() < kLongestKept) longest_lists_.push_back(list);
}

// Holds the heap against the next k lengths, for a few k, under two kinds of honest network.
// Usually lengths are spread evenly, and thin out as 1 / length^2. But some networks have few
// lengths, which all repeat, and then a walk meets each in proportion to it.
LengthCeiling::HeapChances LengthCeiling::ChancesOfHeap() const {
  const auto greatest = static_cast<double>(lists_by_length_.begin()->first);
  const auto heap = static_cast<double>(lists_by_length_.begin()->second) - 1;
  if (lists_by_length_.size() == 1) return {std::exp2(-heap), std::exp2(-heap)};
  HeapChances chances;
  double lists = heap;
  double weight = kHonestExcess * greatest;
  std::size_t k = 0;
  for (auto next = std::next(lists_by_length_.begin()); next != lists_by_length_.end(); ++next) {
    const double length = std::max(static_cast<double>(next->first), 1.0);
    lists += static_cast<double>(next->second);
    weight += length;
    if (!std::has_single_bit(++k) && k + 1 < lists_by_length_.size()) continue;
    const double even_share = 1 / (1 + greatest * (greatest - length) / length);
    const double repeats = lists - static_cast<double>(k);
    chances.if_even = std::min(chances.if_even, BinomialTail(heap, lists, even_share));
    chances.if_few =
        std::min(chances.if_few, BinomialTail(heap, repeats, kHonestExcess * greatest / weight));
  }
  return chances;
}

// A cut takes the top off a spread of lengths, so many others lie just below its heap. A heap far
// above the rest is more likely one kind of account, such as the hub of each of many like groups.
bool LengthCeiling::StandsApart() const {
  const auto [greatest, heap] = *lists_by_length_.begin();
  const auto near =
      std::distance(lists_by_length_.begin(), lists_by_length_.upper_bound(greatest / 2)) - 1;
  return static_cast<std::uint64_t>(near) < std::min({heap / 3, greatest / 8, kLengthsKept / 2});
}

// Above 1 where the replies speak against a cut, under which about half would be unreturned.
double LengthCeiling::OddsOfReplies() const {
  const std::uint64_t others = all_.named - longest_.named;
  const auto unreturned = static_cast<double>(all_.unreturned - longest_.unreturned);
  if (others < kRepliesToJudge || unreturned > kUnreturnedIfMutual * static_cast<double>(others)) {
    return 1;
  }
  const std::uint64_t of_longest = longest_.unreturned + longest_later_.unreturned;
  if (of_longest == 0) return std::exp2(std::min(longest_.named, kRepliesToJudge));
  return BinomialTail(static_cast<double>(of_longest),
                      static_cast<double>(longest_.named + longest_later_.named),
                      kUnreturnedByChange);
}

// Nothing shows how much is cut off. As much again is usual where lengths follow a power law.
std::optional<Cut> LengthCeiling::FindCut() const {
  if (lists_by_length_.empty() || over_cap_ != 0) return std::nullopt;
  const auto [length, heap] = *lists_by_length_.begin();
  const std::uint64_t unreturned = longest_.unreturned + longest_later_.unreturned;
  const bool whole = 100 * unreturned <= longest_.named &&
                     (longest_.named >= kRepliesToJudge || 2 * heap > lists_);
  if (length < kLeastCeiling || whole) return std::nullopt;
  const double of_replies = OddsOfReplies();
  if (of_replies >= 1 && 2 * heap <= lists_ && StandsApart()) return std::nullopt;
  const HeapChances of_heap = ChancesOfHeap();
  if (of_heap.if_even * of_replies * (IsRound(length) ? kChanceOfRound : 1) > kChanceToSuspect ||
      of_heap.if_few * of_replies > kChanceToRuleOutFewLengths) {
    return std::nullopt;
  }
  return Cut{static_cast<double>(heap * length) / static_cast<double>(entries_ + heap * length),
             fmt::format("Lists look cut: {} of {} {} exactly {} entries, and none has more. {}",
                         heap, lists_, heap == 1 ? "has" : "have", length,
                         of_replies < 1
                             ? "Unlike the others, such lists lack accounts that list their owners."
                             : "That is harmless only if the network lets nobody list more.")};
}

}  // namespace cliqued::fetch
