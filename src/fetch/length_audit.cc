#include "fetch/length_audit.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <vector>

#include "base/bytes.h"

namespace cliqued::fetch {
namespace {

constexpr std::uint64_t kLeastFullPage = 10;
constexpr std::uint64_t kLeastFarShort = 5;
constexpr std::uint64_t kMostStated = 1'000'000'000;
// Shares of all entries. Cuts fall on the accounts that hold most cliques, so few already matter.
constexpr double kShareThatMatters = 0.001;
constexpr double kShareBeyondAnyDrift = 0.1;
// How many lists must share the greatest length to be suspect, if it is round and if it is not.
constexpr std::uint64_t kTooOftenIfRound = 3;
constexpr std::uint64_t kTooOften = 20;

constexpr const char* kPagingAdvice =
    "Check the paging: for the http plugin, source.http.next, or {page} or {offset} in source.url.";

double MissingShare(std::uint64_t missing, std::uint64_t entries) {
  return missing == 0 ? 0 : static_cast<double>(missing) / static_cast<double>(missing + entries);
}

}  // namespace

void LengthAudit::Group::Add(const List& list, std::uint64_t lacking) {
  ++lists;
  unstated_lists += list.stated ? 0 : 1;
  short_lists += lacking > 0 ? 1 : 0;
  entries += list.entries;
  missing += lacking;
  if (lacking <= example_missing) return;
  example_entries = list.entries;
  example_missing = lacking;
}

void LengthAudit::Group::AddIfGreatest(std::uint64_t measure, const List& list,
                                       std::uint64_t lacking) {
  if (measure > greatest) *this = {.greatest = measure};
  if (measure == greatest) Add(list, lacking);
}

auto LengthAudit::NumbersOf(auto& audit) {
  std::vector numbers(1, &audit.followed_page_);
  for (auto* group : {&audit.all_, &audit.after_full_page_, &audit.longest_, &audit.far_short_}) {
    numbers.insert(numbers.end(), {&group->greatest, &group->lists, &group->unstated_lists,
                                   &group->short_lists, &group->entries, &group->missing,
                                   &group->example_entries, &group->example_missing});
  }
  return numbers;
}

LengthAudit LengthAudit::Decode(std::string_view bytes) {
  LengthAudit audit;
  if (bytes.empty()) return audit;
  ByteReader in(bytes);
  for (std::uint64_t* number : NumbersOf(audit)) *number = in.Varint();
  return audit;
}

std::string LengthAudit::Encode() const {
  ByteWriter out;
  for (const std::uint64_t* number : NumbersOf(*this)) out.Varint(*number);
  return out.Take();
}

void LengthAudit::Add(const List& list) {
  const std::uint64_t stated = std::min(list.stated.value_or(0), kMostStated);
  const std::uint64_t lacking = std::max(stated, list.entries) - list.entries;
  all_.Add(list, lacking);
  after_full_page_.AddIfGreatest(list.last_page, list, lacking);
  longest_.AddIfGreatest(list.entries, list, lacking);
  if (lacking >= kLeastFarShort && lacking > stated / 4) far_short_.Add(list, lacking);
}

void LengthAudit::NoteFollowed(std::uint64_t entries) {
  followed_page_ = std::max(followed_page_, entries);
}

bool LengthAudit::MayBeFull(std::uint64_t page_entries) const {
  return page_entries >= (followed_page_ > 0 ? followed_page_ : kLeastFullPage);
}

// It lacks twice the share that the other lists do, and more if it is small.
bool LengthAudit::StandsOut(const Group& group) const {
  if (group.missing < kLeastFarShort) return false;
  const double drift = MissingShare(all_.missing - group.missing, all_.entries - group.entries);
  const double share = MissingShare(group.missing, group.entries);
  if (group.lists == all_.lists) return share > 0.25;
  return share > 2 * drift + 0.1 / static_cast<double>(group.short_lists);
}

std::optional<Notice> LengthAudit::Warning() const {
  const auto share_of = [this](const Group& group) {
    return MissingShare(group.missing, all_.entries + all_.missing - group.missing);
  };
  const Group* cut = nullptr;
  if (2 * far_short_.missing > all_.missing || share_of(far_short_) >= kShareBeyondAnyDrift) {
    cut = &far_short_;
  }
  for (const Group* group : {&after_full_page_, &longest_}) {
    if (StandsOut(*group) && (cut == nullptr || group->missing > cut->missing)) cut = group;
  }
  if (cut == nullptr) return WarningWithoutLengths();
  const double share = share_of(*cut);
  const std::string ceiling = longest_.short_lists < kTooOftenIfRound
                                  ? ""
                                  : fmt::format(" {} have exactly {} entries and none has more.",
                                                longest_.lists, longest_.greatest);
  return Notice{
      share >= kShareThatMatters ? "lists_cut" : "lists_may_be_cut",
      fmt::format("{} of {} lists look cut: they are shorter than the service says, as one "
                  "with {} of {} entries, and lack {:.2g}% of all entries.{} Counts are "
                  "then too low, those of large cliques most. {}",
                  cut->short_lists, all_.lists, cut->example_entries,
                  cut->example_entries + cut->example_missing, std::min(100 * share, 99.0), ceiling,
                  kPagingAdvice)};
}

std::optional<Notice> LengthAudit::WarningWithoutLengths() const {
  const std::uint64_t length = longest_.greatest;
  const bool round = length % 10 == 0 || length % 25 == 0 || std::has_single_bit(length);
  // A service may cut lists after many pages too, but then at a whole number of them.
  const bool whole_pages = followed_page_ == 0 || length % followed_page_ == 0;
  if (length < kLeastFullPage || !whole_pages ||
      longest_.unstated_lists < (round && followed_page_ == 0 ? kTooOftenIfRound : kTooOften)) {
    return std::nullopt;
  }
  return Notice{
      "lists_may_be_cut",
      fmt::format("{} lists have exactly {} entries and none has more. Unless the network "
                  "has that limit, they are cut off{}, and counts are too low. {}",
                  longest_.lists, length, followed_page_ == 0 ? " at their first page" : "",
                  kPagingAdvice)};
}

}  // namespace cliqued::fetch
