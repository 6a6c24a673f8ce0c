#pragma once

#include <array>
#include <cstdint>

namespace cliqued::fetch {

// A reply that is no page. It may be the truth about an account, or a fault that will pass.
enum class Refusal : std::uint8_t {
  kGone,
  kHidden,
  kNoPage,   // The list may have ended.
  kDenied,   // The token may not be good for this account.
  kLimited,  // A rate limit that no other request met.
  kFailure,
};

// A task's refusals since it last made progress.
struct RefusalStreak {
  bool changed() const { return rounds > 1 && alike == 1; }
  bool repeated() const { return alike > 1; }

  int tries = 0;  // In the round under way.
  int rounds = 0;
  // The last round's refusal, and how many rounds in a row ended in it.
  Refusal last = Refusal::kFailure;
  int alike = 0;
};

// The one rule for believing a refusal. A task is asked for in rounds of one or more tries. A round
// counts once a later request has worked, which shows that the service was not down. A refusal is
// believed when enough rounds in a row have ended in it. How many depends on its kind, and on how
// that kind has turned out before.
class RefusalRule {
 public:
  explicit RefusalRule(int max_tries) : max_tries_(max_tries) {}

  // Adds a refusal, and returns whether it ends the round.
  bool EndsRound(RefusalStreak& streak, Refusal refusal) const;
  // For a round that counts. It is `doubted` if it came among an unlikely run of refusals.
  bool Believes(const RefusalStreak& streak, bool doubted);
  // The task got a page after all.
  void NoteAnswered(const RefusalStreak& streak);

 private:
  struct Standard {
    int tries = 1;
    // Rounds: at first, once a few have been believed, and for good once one has proved false.
    int at_first = 1;
    int once_usual = 1;
    int once_false = 1;
  };
  struct Record {
    int believed = 0;
    bool proved_false = false;
  };

  Standard StandardOf(Refusal refusal) const;
  Record& RecordOf(Refusal refusal) { return records_[static_cast<std::size_t>(refusal)]; }

  int max_tries_;
  std::array<Record, static_cast<std::size_t>(Refusal::kFailure) + 1> records_;
};

}  // namespace cliqued::fetch
