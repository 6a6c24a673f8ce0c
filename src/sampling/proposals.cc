#include "sampling/proposals.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <string>
#include <utility>

#include "base/bytes.h"

namespace cliqued {
namespace {

constexpr std::uint64_t kStepsAhead = 8;
constexpr std::uint64_t kStepsAheadInBatches = 128;
constexpr std::size_t kChecksAhead = 20;
constexpr double kStepsRemembered = 500;
constexpr double kUsualPage = 100;
constexpr double kUsualChecks = 25;  // In a request.
constexpr double kStepsOfMeetings = 100;
constexpr double kMostMetToCheckPairs = 0.003;
constexpr std::size_t kMostCommonToCheck = 250;
constexpr double kDrawsServedByAList = 1.5;

std::string ProposalsKey() { return {kSamplerPrefix, 'p'}; }

ListPtr Untied(const NeighborList& from, std::size_t index) {
  return std::make_shared<NeighborList>(from.IdAt(index), std::span<const std::string>());
}

// Lets a function answer a walker's proposals.
class Answering final : public ListSource {
 public:
  using Answer = std::function<ListPtr(const NeighborList& from, std::size_t index)>;

  explicit Answering(Answer answer) : answer_(std::move(answer)) {}
  ListPtr RequestListed(const NeighborList& list, std::size_t index) override {
    return answer_(list, index);
  }
  ListPtr Request(std::string_view) override { return nullptr; }
  ListPtr Get(AccountKey) override { return nullptr; }

 private:
  Answer answer_;
};

// Takes up to `steps` steps on a copy of the walker, until it moves or gets no answer.
void Scout(Walker scout, std::size_t steps, Answering::Answer answer) {
  Answering source(std::move(answer));
  for (; steps > 0; --steps) {
    const std::optional<Step> step = scout.Advance(source);
    if (!step || step->moved) return;
  }
}

}  // namespace

Proposals::Proposals(ListSource& lists, std::uint32_t chains, const SavedState* saved)
    : lists_(lists), chains_(chains) {
  if (const auto state = saved != nullptr ? saved->Get(ProposalsKey()) : std::nullopt) {
    ByteReader in(*state);
    for (double* const sum : FieldsOf(sums_)) *sum = in.Real();
  }
}

std::optional<Step> Proposals::Advance(Walker& walker, std::size_t steps_left) {
  if (!Screens()) {
    std::optional<Step> step = walker.Advance(lists_);
    if (const std::size_t ahead = step ? 0 : ListsAhead(); ahead > 0) {
      Scout(walker, std::min(1 + ahead, steps_left),
            [this](const NeighborList& from, std::size_t index) {
              const ListPtr list = lists_.RequestListed(from, index);
              return list ? list : Untied(from, index);
            });
    }
    return step;
  }
  bool checking = false;
  Answering screened([&](const NeighborList& from, std::size_t index) -> ListPtr {
    const std::optional<bool> may_list = lists_.MayListBack(from, index);
    checking = !may_list;
    if (checking) return nullptr;
    return *may_list ? lists_.RequestListed(from, index) : Untied(from, index);
  });
  std::optional<Step> step = walker.Advance(screened);
  if (checking) {
    Scout(walker, std::min(kChecksAhead, steps_left),
          [this](const NeighborList& from, std::size_t index) {
            lists_.MayListBack(from, index);
            return Untied(from, index);
          });
  }
  return step;
}

std::uint64_t Proposals::steps_ahead() const {
  return lists_.lists_per_request() > 1 ? kStepsAheadInBatches : kStepsAhead;
}

// As many as a chain usually proposes in vain, within half of its share of a request.
std::size_t Proposals::ListsAhead() const {
  const std::size_t room = lists_.lists_per_request() / 2 / chains_;
  const double usual = std::round(sums_.untied / (sums_.tied + 1));
  return usual >= 0 && usual < static_cast<double>(room) ? static_cast<std::size_t>(usual) : room;
}

// Checks stop once most ties lead to known accounts, since a network that small may be fetched
// whole, and counted exactly.
bool Proposals::MayCheck() const {
  return lists_.checks_ties() && sums_.tied + sums_.untied > kStepsRemembered / 2 &&
         sums_.tied_new > 0.25 * sums_.tied;
}

// Screening costs about a request for each tie.
bool Proposals::Screens() const { return MayCheck() && sums_.untied_new_pages > 1.5 * sums_.tied; }

void Proposals::AddMeetings(double steps, double met) {
  if (!HasBatches()) return;
  sums_.met = sums_.met * std::pow(1 - 1 / kStepsOfMeetings, steps) + met / kStepsOfMeetings;
}

// Checks feed no harvest, so they are only for a network in which the chains seldom meet.
bool Proposals::ChecksPairs(const Step& tie, std::size_t common, std::size_t missing) const {
  if (!MayCheck() || !lists_.checks_accounts() || sums_.met > kMostMetToCheckPairs ||
      common > kMostCommonToCheck) {
    return false;
  }
  const auto requests = [](std::size_t checks) {
    return std::ceil(static_cast<double>(checks) / kUsualChecks);
  };
  double cost = 3 * requests(missing);  // The two ends, and the accounts themselves.
  for (std::size_t earlier = common - missing; earlier < common; ++earlier) {
    cost += requests(earlier);
  }
  // The ends' lengths stand in for their neighbours'.
  const double length = std::sqrt(static_cast<double>(tie.from->size() * tie.proposed->size()));
  return cost * kDrawsServedByAList < static_cast<double>(missing) * std::ceil(length / kUsualPage);
}

bool Proposals::Take(const Step& step, bool is_new) {
  if (!HasBatches()) return true;
  const bool wanted = step.tied || !Screens() || step.proposed->standing() == Standing::kFailed;
  for (double* const sum : FieldsOf(sums_)) {
    if (sum != &sums_.met) *sum *= 1 - 1 / kStepsRemembered;
  }
  (step.tied ? sums_.tied : sums_.untied) += 1;
  if (is_new && step.tied) sums_.tied_new += 1;
  // Its own length may be unknown, so that of the list that names it stands in.
  if (is_new && !step.tied) {
    sums_.untied_new_pages += std::ceil(static_cast<double>(step.from->size()) / kUsualPage);
  }
  if (wanted && is_new) lists_.Request(step.proposed->id());  // It may have been screened out.
  return wanted;
}

void Proposals::EndTurn(Turn& turn) const {
  if (!lists_.checks_ties()) return;
  ByteWriter out;
  for (const double* const sum : FieldsOf(sums_)) out.Real(*sum);
  turn.changes.push_back({ProposalsKey(), out.Take()});
}

}  // namespace cliqued
