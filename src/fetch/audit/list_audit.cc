#include "fetch/audit/list_audit.h"

#include <algorithm>

#include "base/hash.h"
#include "results/warnings.h"

namespace cliqued::fetch {
namespace {

constexpr std::size_t kNamersKept = 1 << 18;
// Cuts fall on the accounts that are in most cliques, so a small share of all entries matters.
constexpr double kShareThatMatters = 0.001;

}  // namespace

void ListAudit::Decode(ByteReader& in) {
  if (!in.done()) lengths_ = StatedLengths::Decode(in.Text());
  if (!in.done()) ceiling_ = LengthCeiling::Decode(in.Text());
}

void ListAudit::Encode(ByteWriter& out) const {
  out.Text(lengths_.Encode()).Text(ceiling_.Encode());
}

void ListAudit::Add(const ListPtr& list, const PagedList& pages) {
  namers_.resize(kNamersKept);
  const Page& whole = pages.whole();
  StatedLengths::List lengths{list->size() + whole.skipped, pages.last_page_size(),
                              whole.stated_length};
  if (whole.min_length > std::max(lengths.entries, lengths.stated.value_or(0))) {
    lengths.stated = whole.min_length;
  }
  lengths_.Add(lengths);
  ceiling_.Add(list, lengths.entries, NamerOf(list->key()));
  for (const AccountKey key : list->keys()) namers_[Mix(key) % kNamersKept] = {key, list->key()};
}

std::optional<AccountKey> ListAudit::NamerOf(AccountKey account) const {
  const auto [named, namer] = namers_[Mix(account) % kNamersKept];
  return named == account && namer != account ? std::optional(namer) : std::nullopt;
}

std::vector<Notice> ListAudit::Warnings() const {
  std::vector<Notice> warnings;
  std::optional<Cut> cut = lengths_.FindCut();
  if (!cut || cut->missing_share < kShareThatMatters) {
    if (std::optional<Cut> ceiling = ceiling_.FindCut()) cut = std::move(ceiling);
  }
  if (cut) {
    warnings.push_back(NoticeOf(
        cut->missing_share >= kShareThatMatters ? Warning::kListsCut : Warning::kListsMayBeCut,
        cut->evidence + " Cut lists make counts too low, those of large cliques most. Check the "
                        "paging: for the http plugin, source.http.next, or {page} or {offset} in "
                        "source.url."));
  }
  return warnings;
}

}  // namespace cliqued::fetch
