#include "fetch/audit/list_audit.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/hash.h"
#include "results/warnings.h"
#include "text/numbers.h"

namespace cliqued::fetch {
namespace {

constexpr std::size_t kNamersKept = 1 << 18;
// Cuts fall on the accounts that are in most cliques, so a small share of all entries matters.
constexpr double kShareThatMatters = 0.001;

}  // namespace

void ListAudit::Decode(ByteReader& in) {
  if (!in.done()) lengths_ = StatedLengths::Decode(in.Text());
  if (!in.done()) ceiling_ = LengthCeiling::Decode(in.Text());
  if (!in.done()) accounts_with_two_ids_ = in.Varint();
}

void ListAudit::Encode(ByteWriter& out) const {
  out.Text(lengths_.Encode()).Text(ceiling_.Encode()).Varint(accounts_with_two_ids_);
}

void ListAudit::Add(const ListPtr& list, const PagedList& pages) {
  const Page& whole = pages.whole();
  StatedLengths::List lengths{list->size() + whole.skipped, pages.last_page_size(),
                              whole.stated_length};
  if (whole.min_length > std::max(lengths.entries, lengths.stated.value_or(0))) {
    lengths.stated = whole.min_length;
  }
  lengths_.Add(lengths);
  ceiling_.Add(list, lengths.entries, NamerOf(list->key()));
  namers_.resize(kNamersKept);
  accounts_with_two_ids_ += asked_by_answered_.erase(list->key());
  for (const AccountKey key : list->keys()) {
    namers_[Mix(key) % kNamersKept] = {key, list->key()};
    if (!asked_by_answered_.empty()) accounts_with_two_ids_ += asked_by_answered_.erase(key);
  }
}

void ListAudit::NoteOtherId(AccountKey asked, AccountKey answered) {
  if (asked_by_answered_.size() == kNamersKept) asked_by_answered_.clear();
  if (NamerOf(answered) || asked_by_answered_.try_emplace(answered, asked).first->second != asked) {
    ++accounts_with_two_ids_;
  }
}

std::optional<AccountKey> ListAudit::NamerOf(AccountKey account) const {
  if (namers_.empty()) return std::nullopt;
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
  if (accounts_with_two_ids_ > 0) {
    warnings.push_back(NoticeOf(
        Warning::kIdsRedirect,
        fmt::format(
            "Lists name at least {} by two ids, of which one redirects to the other, so each "
            "is taken for two accounts and counts are wrong. The ids are joined once every "
            "list is in. For a network too large for that, use a route of the API that "
            "gives current ids.",
            Counted(accounts_with_two_ids_, "account"))));
  }
  return warnings;
}

}  // namespace cliqued::fetch
