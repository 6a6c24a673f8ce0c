#include "fetch/scheduler/refusals.h"

#include <algorithm>

namespace cliqued::fetch {
namespace {

constexpr int kBelievedToBeUsual = 3;
// The rounds after which even a doubted one counts: if it repeats the one before, and if not.
constexpr int kRoundsOfDoubtedRepeat = 3;
constexpr int kRoundsOfDoubt = 9;
constexpr int kMostRounds = 30;  // For an answer that keeps changing.

}  // namespace

RefusalRule::Standard RefusalRule::StandardOf(Refusal refusal) const {
  switch (refusal) {
    case Refusal::kGone:
    case Refusal::kHidden:
      return {};
    case Refusal::kNoPage:
    case Refusal::kDenied:
      return {.at_first = 6, .once_usual = 2, .once_false = 6};
    case Refusal::kLimited:
      return {.tries = 5, .at_first = 6, .once_usual = 2, .once_false = 6};
    case Refusal::kFailure:
      break;
  }
  return {.tries = max_tries_, .once_false = 2};
}

bool RefusalRule::EndsRound(RefusalStreak& streak, Refusal refusal) const {
  if (++streak.tries < StandardOf(refusal).tries) return false;
  streak = {.rounds = streak.rounds + 1,
            .last = refusal,
            .alike = refusal == streak.last ? streak.alike + 1 : 1};
  return true;
}

// A round of several tries has outlasted any short spell of false refusals.
bool RefusalRule::Believes(const RefusalStreak& streak, bool doubted) {
  const Standard standard = StandardOf(streak.last);
  if (doubted && standard.tries == 1 &&
      streak.rounds < (streak.repeated() ? kRoundsOfDoubtedRepeat : kRoundsOfDoubt)) {
    return false;
  }
  Record& record = RecordOf(streak.last);
  const int usual = record.believed < kBelievedToBeUsual ? standard.at_first : standard.once_usual;
  const int needed = record.proved_false ? standard.once_false : usual;
  if (streak.alike < needed && streak.rounds < kMostRounds) return false;
  record.believed = std::min(record.believed + 1, kBelievedToBeUsual);
  return true;
}

void RefusalRule::NoteAnswered(const RefusalStreak& streak) {
  if (streak.rounds > 0) RecordOf(streak.last).proved_false = true;
}

}  // namespace cliqued::fetch
