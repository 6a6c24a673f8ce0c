// Uses every declaration that release 0.1.0 gave with cliqued::crawl. No line may change.

#include <cliqued/crawl/control.h>
#include <cliqued/crawl/graph_source.h>
#include <cliqued/crawl/plan.h>
#include <cliqued/crawl/sampler.h>
#include <cliqued/crawl/saved_state.h>
#include <cliqued/crawl/simulation.h>
#include <cliqued/crawl/status.h>
#include <cliqued/crawl/tally.h>
#include <cliqued/crawl/turn.h>

#include "uses.h"

namespace cliqued::released {
namespace {

struct OwnCrawlControl : CrawlControl {
  std::shared_ptr<const Estimate> estimate() const override { return {}; }
  History history() const override { return {}; }
  Status status() const override { return {}; }
  void Pause() override {}
  void Resume() override {}
  void Stop() override {}
};

struct OwnSampler : Sampler {
  std::optional<Turn> Next() override { return {}; }
  bool finished() const override { return true; }
};

struct OwnSavedState : SavedState {
  std::optional<std::string> Get(std::string_view) const override { return {}; }
  void Scan(std::string_view, std::string_view, const Visitor&) const override {}
  std::uint64_t committed_turns() const override { return 0; }
};

[[gnu::constructor]] void UseDeclarations() {
  Implements<OwnCrawlControl, CrawlControl>();
  Implements<OwnSampler, Sampler>();
  Implements<OwnSavedState, SavedState>();

  // crawl/control.h
  Method<CrawlControl, std::shared_ptr<const Estimate>() const>(&CrawlControl::estimate);
  Method<CrawlControl, History() const>(&CrawlControl::history);
  Method<CrawlControl, Status() const>(&CrawlControl::status);
  Method<CrawlControl, void()>(&CrawlControl::Pause);
  Method<CrawlControl, void()>(&CrawlControl::Resume);
  Method<CrawlControl, void()>(&CrawlControl::Stop);

  // crawl/graph_source.h
  static_assert(std::is_convertible_v<GraphSource*, ListSource*>);
  Constructor<GraphSource, const Graph&, std::size_t, double>();
  Constructor<GraphSource, const Graph&, std::size_t>();
  Method<GraphSource, ListPtr(std::string_view)>(&GraphSource::Request);
  Method<GraphSource, ListPtr(const NeighborList&, std::size_t)>(&GraphSource::RequestListed);
  Method<GraphSource, ListPtr(AccountKey)>(&GraphSource::Get);
  Method<GraphSource, bool() const>(&GraphSource::symmetric);
  Method<GraphSource, void(CrawlPlan&, bool) const>(&GraphSource::Complete);
  Method<GraphSource, Graph(const CrawlPlan&) const>(&GraphSource::Measured);

  // crawl/plan.h
  static_assert(Numbered<std::uint8_t>(
      {Design::kRandomWalk, Design::kMetropolis, Design::kUniform, Design::kWeighted}));
  static_assert(Numbered<std::uint8_t>({Unit::kEgo, Unit::kTie}));
  static_assert(Numbered<std::uint8_t>(
      {Estimator::kAuto, Estimator::kCds, Estimator::kCc, Estimator::kHarvest}));
  Fields<SamplingPlan, Design, Unit, std::uint64_t, std::vector<std::string>, std::uint32_t,
         std::uint32_t, std::optional<std::uint64_t>, std::optional<std::uint64_t>,
         std::optional<std::uint64_t>, bool, std::shared_ptr<const Frame>,
         std::optional<std::pair<std::uint64_t, std::uint64_t>>>(
      &SamplingPlan::design, &SamplingPlan::unit, &SamplingPlan::seed, &SamplingPlan::start,
      &SamplingPlan::random_starts, &SamplingPlan::chains, &SamplingPlan::burn_in,
      &SamplingPlan::thin, &SamplingPlan::lag, &SamplingPlan::replacement, &SamplingPlan::frame,
      &SamplingPlan::id_range);
  Fields<ImportedSample, bool, bool>(&ImportedSample::labeled,
                                     &ImportedSample::inclusion_probabilities);
  Fields<StopRules, std::optional<double>, std::optional<std::uint64_t>,
         std::optional<std::uint64_t>>(&StopRules::relative_error, &StopRules::draws,
                                       &StopRules::lists);
  Fields<CrawlPlan, SamplingPlan, std::optional<ImportedSample>, CountOptions, Estimator,
         unsigned int, double, std::optional<double>, std::optional<double>, StopRules,
         std::vector<Notice>, bool>(
      &CrawlPlan::sampling, &CrawlPlan::imported, &CrawlPlan::counting, &CrawlPlan::estimator,
      &CrawlPlan::threads, &CrawlPlan::confidence, &CrawlPlan::population, &CrawlPlan::ties,
      &CrawlPlan::stop, &CrawlPlan::warnings, &CrawlPlan::saturation);
  Constant<std::uint32_t>(kMaxChains);
  static_assert(kMaxChains >= 1024);
  Function<std::string_view(Design)>(&NameOf);
  Function<std::string_view(Unit)>(&NameOf);
  Function<std::string_view(Estimator)>(&NameOf);
  Function<std::string_view(CliqueKind)>(&NameOf);
  Function<bool(Design)>(&IsWalk);
  Function<std::string_view(const CrawlPlan&)>(&ObstacleToCc);
  Function<void(const CrawlPlan&)>(&Validate);
  static_assert(IsWalk(Design::kMetropolis));

  // crawl/sampler.h
  Method<Sampler, std::optional<Turn>()>(&Sampler::Next);
  Method<Sampler, bool() const>(&Sampler::finished);
  Function<std::unique_ptr<Sampler>(const CrawlPlan&, ListSource&, const SavedState*)>(
      &MakeSampler);

  // crawl/saved_state.h
  Constant<char>(kTurnPrefix);
  static_assert(kTurnPrefix == 'd');
  Constant<char>(kSamplerPrefix);
  static_assert(kSamplerPrefix == 's');
  Constant<char>(kTallyPrefix);
  static_assert(kTallyPrefix == 't');
  Fields<StateChange, std::string, std::string>(&StateChange::key, &StateChange::value);
  static_assert(
      std::is_same_v<SavedState::Visitor, std::function<bool(std::string_view, std::string_view)>>);
  Method<SavedState, std::optional<std::string>(std::string_view) const>(&SavedState::Get);
  Method<SavedState, void(std::string_view, std::string_view, const SavedState::Visitor&) const>(
      &SavedState::Scan);
  Method<SavedState, std::uint64_t() const>(&SavedState::committed_turns);

  // crawl/simulation.h
  Fields<Look, std::string, std::optional<std::uint64_t>, bool>(&Look::budget, &Look::size,
                                                                &Look::population_hidden);
  Fields<SimulationPlan, CrawlPlan, bool, bool, std::size_t, double, std::size_t,
         std::optional<std::uint64_t>, std::vector<Look>>(
      &SimulationPlan::crawl, &SimulationPlan::know_population, &SimulationPlan::also_unknown,
      &SimulationPlan::max_neighbors, &SimulationPlan::hidden_share, &SimulationPlan::page_size,
      &SimulationPlan::max_requests, &SimulationPlan::sweep);
  static_assert(std::is_same_v<Simulation::Visitor,
                               std::function<void(std::uint64_t, const std::vector<Estimate>&)>>);
  Constructor<Simulation, const Graph&, SimulationPlan>();
  Method<Simulation, const std::vector<Look>&() const>(&Simulation::looks);
  Method<Simulation, ExactCounts() const>(&Simulation::CountTruth);
  Method<Simulation, void(std::uint64_t, std::uint64_t, const Simulation::Visitor&)>(
      &Simulation::Run);

  // crawl/status.h
  Fields<Status, std::string, std::optional<std::string>, std::optional<std::string>,
         std::optional<Status::Wait>, std::string, std::string, std::uint64_t, double,
         std::uint64_t, std::uint64_t, std::uint64_t, std::uint64_t, std::uint64_t, std::uint64_t,
         std::uint64_t, std::optional<std::uint64_t>, Status::Rates, Status::Allowance,
         Status::Budgets, Status::Forecast, bool, std::optional<WalkSummary>, Precision>(
      &Status::state, &Status::stop_reason, &Status::error, &Status::wait, &Status::source,
      &Status::attribute, &Status::max_neighbors, &Status::elapsed_seconds, &Status::draws,
      &Status::lists, &Status::requests, &Status::lists_fetched, &Status::retries,
      &Status::rate_limited, &Status::in_flight, &Status::store_bytes, &Status::rates,
      &Status::allowance, &Status::budgets, &Status::forecast, &Status::provisional, &Status::walk,
      &Status::precision);
  Fields<Status::Wait, std::string, std::string, std::optional<double>>(
      &Status::Wait::cause, &Status::Wait::message, &Status::Wait::until);
  Fields<Status::Rates, double, double, double>(&Status::Rates::requests_per_second,
                                                &Status::Rates::lists_per_second,
                                                &Status::Rates::draws_per_second);
  Fields<Status::Allowance, std::optional<double>, std::optional<std::uint64_t>,
         std::optional<std::uint64_t>, std::optional<double>>(
      &Status::Allowance::requests_per_second, &Status::Allowance::limit,
      &Status::Allowance::remaining, &Status::Allowance::resets_at);
  Fields<Status::Budgets, std::optional<std::uint64_t>, std::optional<std::uint64_t>,
         std::optional<std::uint64_t>, std::optional<double>>(
      &Status::Budgets::draws, &Status::Budgets::lists, &Status::Budgets::requests,
      &Status::Budgets::seconds);
  Fields<Status::Forecast, std::optional<double>, std::optional<double>>(
      &Status::Forecast::requests, &Status::Forecast::seconds);

  // crawl/tally.h
  Constructor<Tally, const CrawlPlan&, ListSource&, Categories&, const SavedState*,
              std::shared_ptr<EgoCache>>();
  Constructor<Tally, const CrawlPlan&, ListSource&, Categories&, const SavedState*>();
  Method<Tally, void(std::span<const Turn>)>(&Tally::Prepare);
  Method<Tally, void(Turn)>(&Tally::Apply);
  Method<Tally, void(const Egonet&)>(&Tally::Apply);
  Method<Tally, std::vector<StateChange>()>(&Tally::TakeChanges);
  Method<Tally, std::optional<std::string>()>(&Tally::StopReason);
  Method<Tally, Estimate(bool) const>(&Tally::Summarize);
  Links([] { Any<Tally&>().Summarize(); });
  Method<Tally, void(std::optional<double>)>(&Tally::SetPopulation);
  Method<Tally, std::uint64_t() const>(&Tally::turns);
  Method<Tally, std::uint64_t() const>(&Tally::draws);
  Method<Tally, std::uint64_t() const>(&Tally::lists);
  Method<Tally, bool() const>(&Tally::all_lists_in);
  Method<Tally, bool() const>(&Tally::exhausted);
  Function<Estimate(std::span<const Tally* const>)>(&Pool);
  Function<Egonet(const Turn&, ListSource&, const Categories&, bool)>(&EgonetOf);

  // crawl/turn.h
  Fields<Turn, std::uint64_t, std::optional<AccountKey>, double, std::vector<AccountKey>,
         std::uint64_t, double, std::uint32_t, std::uint64_t, std::optional<AccountKey>, Stretch,
         Pace, std::optional<AccountKey>, double, std::vector<StateChange>>(
      &Turn::index, &Turn::ego, &Turn::weight, &Turn::new_lists, &Turn::frame_size,
      &Turn::frame_weight, &Turn::chain, &Turn::step, &Turn::start, &Turn::stretch, &Turn::pace,
      &Turn::partner, &Turn::chance, &Turn::changes);
  Function<StateChange(const Turn&)>(&RecordOf);
  Function<void(const SavedState&, std::uint64_t, const std::function<bool(Turn)>&)>(&ReadTurns);
}

}  // namespace
}  // namespace cliqued::released
