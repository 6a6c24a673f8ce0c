#include "fetch/audit/stated_lengths.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "base/bytes.h"

namespace cliqued::fetch {
namespace {

constexpr std::uint64_t kLeastFarShort = 5;
constexpr std::uint64_t kMostStated = 1'000'000'000;
constexpr double kShareBeyondAnyDrift = 0.1;

double MissingShare(std::uint64_t missing, std::uint64_t entries) {
  return missing == 0 ? 0 : static_cast<double>(missing) / static_cast<double>(missing + entries);
}

}  // namespace

void StatedLengths::Group::Add(const List& list, std::uint64_t lacking) {
  ++lists;
  short_lists += lacking > 0 ? 1 : 0;
  entries += list.entries;
  missing += lacking;
  if (lacking <= example_missing) return;
  example_entries = list.entries;
  example_missing = lacking;
}

void StatedLengths::Group::AddIfGreatest(std::uint64_t measure, const List& list,
                                         std::uint64_t lacking) {
  if (measure > greatest) *this = {.greatest = measure};
  if (measure == greatest) Add(list, lacking);
}

auto StatedLengths::NumbersOf(auto& audit) {
  std::vector numbers(1, &audit.unused_);
  for (auto* group : {&audit.all_, &audit.after_full_page_, &audit.longest_, &audit.far_short_}) {
    numbers.insert(numbers.end(), {&group->greatest, &group->lists, &group->unused,
                                   &group->short_lists, &group->entries, &group->missing,
                                   &group->example_entries, &group->example_missing});
  }
  return numbers;
}

StatedLengths StatedLengths::Decode(std::string_view bytes) {
  StatedLengths audit;
  if (bytes.empty()) return audit;
  ByteReader in(bytes);
  for (std::uint64_t* number : NumbersOf(audit)) *number = in.Varint();
  return audit;
}

std::string StatedLengths::Encode() const {
  ByteWriter out;
  for (const std::uint64_t* number : NumbersOf(*this)) out.Varint(*number);
  return out.Take();
}

void StatedLengths::Add(const List& list) {
  const std::uint64_t stated = std::min(list.stated.value_or(0), kMostStated);
  const std::uint64_t lacking = std::max(stated, list.entries) - list.entries;
  all_.Add(list, lacking);
  after_full_page_.AddIfGreatest(list.last_page, list, lacking);
  longest_.AddIfGreatest(list.entries, list, lacking);
  if (lacking >= kLeastFarShort && lacking > stated / 4) far_short_.Add(list, lacking);
}

// A group stands out if it lacks twice the share that the other lists do, or more if it is small.
bool StatedLengths::StandsOut(const Group& group) const {
  if (group.missing < kLeastFarShort) return false;
  const double drift = MissingShare(all_.missing - group.missing, all_.entries - group.entries);
  const double share = MissingShare(group.missing, group.entries);
  if (group.lists == all_.lists) return share > 0.25;
  return share > 2 * drift + 0.1 / static_cast<double>(group.short_lists);
}

std::optional<Cut> StatedLengths::FindCut() const {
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
  if (cut == nullptr) return std::nullopt;
  return Cut{share_of(*cut),
             fmt::format("{} of {} lists look cut: they are shorter than the service says, as one "
                         "with {} of {} entries, and lack {:.2g}% of all entries.",
                         cut->short_lists, all_.lists, cut->example_entries,
                         cut->example_entries + cut->example_missing,
                         std::min(100 * share_of(*cut), 99.0))};
}

}  // namespace cliqued::fetch
