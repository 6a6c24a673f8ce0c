// Uses every declaration that release 0.1.0 gave with cliqued::estimate. No line may change.

#include <cliqued/estimate/accuracy.h>
#include <cliqued/estimate/cells.h>
#include <cliqued/estimate/degree_sums.h>
#include <cliqued/estimate/diagnosis.h>
#include <cliqued/estimate/distinct_cliques.h>
#include <cliqued/estimate/distinct_counter.h>
#include <cliqued/estimate/estimate.h>
#include <cliqued/estimate/forecast.h>
#include <cliqued/estimate/history.h>
#include <cliqued/estimate/inclusion.h>
#include <cliqued/estimate/ledger.h>
#include <cliqued/estimate/mixing.h>
#include <cliqued/estimate/moments.h>
#include <cliqued/estimate/persistent.h>
#include <cliqued/estimate/saturation.h>
#include <cliqued/estimate/score.h>
#include <cliqued/estimate/stretch.h>
#include <cliqued/estimate/summary.h>
#include <cliqued/estimate/walk_sums.h>

#include "uses.h"

namespace cliqued::released {
namespace {

struct OwnPersistent : Persistent {
  void SaveChanges(const Emit&) override {}
  void Restore(std::string_view, std::string_view) override {}
};

[[gnu::constructor]] void UseDeclarations() {
  Implements<OwnPersistent, Persistent>();

  // estimate/accuracy.h
  Fields<Quartiles, double, double, double>(&Quartiles::q1, &Quartiles::median, &Quartiles::q3);
  Fields<SizeAccuracy, std::uint32_t, double, double, Quartiles, double>(
      &SizeAccuracy::size, &SizeAccuracy::truth, &SizeAccuracy::mean, &SizeAccuracy::estimate,
      &SizeAccuracy::coverage);
  Fields<AccuracyPoint, std::string, std::optional<std::uint64_t>, std::string, bool, std::uint64_t,
         std::uint64_t, Quartiles, Quartiles, Quartiles, std::optional<Quartiles>,
         std::optional<Quartiles>, std::optional<double>, std::optional<double>,
         std::optional<double>, std::optional<double>, std::optional<double>, std::uint64_t,
         std::optional<double>, Saturation, std::vector<SizeAccuracy>,
         std::vector<std::pair<std::string, double>>>(
      &AccuracyPoint::budget, &AccuracyPoint::budget_size, &AccuracyPoint::estimator,
      &AccuracyPoint::population_known, &AccuracyPoint::replicates, &AccuracyPoint::estimated,
      &AccuracyPoint::draws, &AccuracyPoint::lists, &AccuracyPoint::requests,
      &AccuracyPoint::nmae_by_size, &AccuracyPoint::nmae_by_composition, &AccuracyPoint::bias,
      &AccuracyPoint::coverage, &AccuracyPoint::coverage_by_size, &AccuracyPoint::population_bias,
      &AccuracyPoint::population_coverage, &AccuracyPoint::precision_stops,
      &AccuracyPoint::within_target, &AccuracyPoint::saturation, &AccuracyPoint::by_size,
      &AccuracyPoint::warnings);
  Fields<Accuracy, std::string, std::string, std::string, std::string, double, std::uint64_t,
         std::uint64_t, std::uint64_t, std::uint64_t, double, std::vector<AccuracyPoint>>(
      &Accuracy::graph, &Accuracy::design, &Accuracy::unit, &Accuracy::cliques,
      &Accuracy::confidence, &Accuracy::seed, &Accuracy::first_replicate, &Accuracy::replicates,
      &Accuracy::population, &Accuracy::total, &Accuracy::points);

  // estimate/cells.h
  static_assert(std::is_same_v<Cell, std::uint64_t>);
  Constant<Cell>(kNodesCell);
  static_assert(kNodesCell == 0);
  Constant<Cell>(kTotalCell);
  static_assert(kTotalCell == 1);
  Constant<Cell>(kLastCell);
  static_assert(kLastCell == std::numeric_limits<Cell>::max());
  Function<Cell(std::uint32_t)>(&SizeCell);
  Function<Cell(std::uint32_t)>(&LargestCell);
  Function<bool(Cell)>(&IsSizeCell);
  Function<bool(Cell)>(&IsLargestCell);
  Function<bool(Cell)>(&IsCompositionCell);
  Function<bool(Cell)>(&CountsNodes);
  Constant<Cell>(kLastSizeCell);
  static_assert(kLastSizeCell == LargestCell(0) - 1);
  Fields<CellCount, Cell, double, double>(&CellCount::cell, &CellCount::cliques, &CellCount::share);
  Constructor<CellBook, const CellBook&>();
  static_assert(std::is_convertible_v<CellBook*, Persistent*>);
  Constructor<CellBook, const Categories&>();
  Method<CellBook, std::vector<CellCount>(const CliqueCounts&, std::uint32_t, std::uint32_t)>(
      &CellBook::Split);
  Method<CellBook, Cell(const Composition&)>(&CellBook::CellOf);
  Method<CellBook, const NamedComposition&(Cell) const>(&CellBook::CompositionOf);
  Method<CellBook, void(const Persistent::Emit&)>(&CellBook::SaveChanges);
  Method<CellBook, void(std::string_view, std::string_view)>(&CellBook::Restore);
  static_assert(IsSizeCell(SizeCell(3)) && IsLargestCell(LargestCell(3)));
  static_assert(CountsNodes(kNodesCell) && !IsCompositionCell(kTotalCell));

  // estimate/degree_sums.h
  Copies<DegreeSums>();
  Fields<DegreeSums::Design, Inclusion, bool, bool, double, double>(
      &DegreeSums::Design::inclusion, &DegreeSums::Design::uniform, &DegreeSums::Design::normalized,
      &DegreeSums::Design::population, &DegreeSums::Design::rejected);
  Constructor<DegreeSums>();
  Method<DegreeSums, void(std::span<const CellCount>, double)>(&DegreeSums::AddEgo);
  Method<DegreeSums, Summary(const std::optional<DegreeSums::Design>&, Cell) const>(
      &DegreeSums::Summarize);
  Method<DegreeSums, double(const Inclusion&) const>(&DegreeSums::Nodes);
  Method<DegreeSums, std::vector<Persistent*>()>(&DegreeSums::parts);

  // estimate/diagnosis.h
  Fields<Evidence, double, double, double, std::uint64_t, bool, bool, bool, bool, bool,
         std::optional<Moments>, std::optional<double>, std::optional<double>, bool, bool>(
      &Evidence::least_draws, &Evidence::hubs_drawn, &Evidence::hubs_seen, &Evidence::least_steps,
      &Evidence::mixed, &Evidence::stranded_chain, &Evidence::batched, &Evidence::all_lists_in,
      &Evidence::exact, &Evidence::walk_population, &Evidence::given_population,
      &Evidence::steady_error, &Evidence::lacks_repeats, &Evidence::outside_frame);
  Function<void(const Evidence&, Estimate&)>(&Diagnose);
  Function<void(Estimate&)>(&WarnOfFewDraws);
  Function<std::optional<double>(const Interval&)>(&RelativeError);
  Function<bool(const Estimate&)>(&PrecisionIsOutOfReach);

  // estimate/distinct_cliques.h
  Fields<WeighedCliques, Cell, double, double>(&WeighedCliques::cell, &WeighedCliques::cliques,
                                               &WeighedCliques::weight);
  Constant<int>(kCliqueWeightBits);
  Copies<DistinctCliques>();
  Constructor<DistinctCliques, std::uint32_t, bool>();
  Method<DistinctCliques, void(std::span<const WeighedCliques>, std::uint32_t)>(
      &DistinctCliques::AddNew);
  Method<DistinctCliques, void(std::span<const WeighedCliques>, std::uint32_t)>(
      &DistinctCliques::Share);
  Method<DistinctCliques, void(const Inclusion&, std::span<const Inclusion>, double, Summary&)
                              const>(&DistinctCliques::Replace);
  Method<DistinctCliques, std::vector<Persistent*>()>(&DistinctCliques::parts);

  // estimate/distinct_counter.h
  Copies<DistinctCounter>();
  static_assert(std::is_convertible_v<DistinctCounter*, Persistent*>);
  Constructor<DistinctCounter>();
  Method<DistinctCounter, void(std::uint64_t)>(&DistinctCounter::Add);
  Method<DistinctCounter, double() const>(&DistinctCounter::count);
  Method<DistinctCounter, void(const Persistent::Emit&)>(&DistinctCounter::SaveChanges);
  Method<DistinctCounter, void(std::string_view, std::string_view)>(&DistinctCounter::Restore);

  // estimate/estimate.h
  Fields<Interval, std::optional<double>, std::optional<double>, std::optional<double>,
         std::optional<double>>(&Interval::estimate, &Interval::low, &Interval::high,
                                &Interval::standard_error);
  Method<Interval, bool(const Interval&) const>(&Interval::operator==);
  Fields<CellEstimate, std::uint32_t, NamedComposition, Interval, std::optional<double>,
         std::uint64_t, bool>(&CellEstimate::size, &CellEstimate::composition, &CellEstimate::count,
                              &CellEstimate::share, &CellEstimate::draws, &CellEstimate::few_draws);
  Method<CellEstimate, bool(const CellEstimate&) const>(&CellEstimate::operator==);
  Fields<Saturation, std::optional<double>, std::optional<double>, std::optional<double>,
         std::optional<double>>(&Saturation::node_share, &Saturation::edge_share,
                                &Saturation::average_edge_count, &Saturation::average_node_count);
  Method<Saturation, bool(const Saturation&) const>(&Saturation::operator==);
  Fields<Excluded, std::uint64_t, std::uint64_t, std::uint64_t, std::uint64_t>(
      &Excluded::hidden, &Excluded::gone, &Excluded::over_cap, &Excluded::failed);
  Method<Excluded, Excluded&(const Excluded&)>(&Excluded::operator+=);
  Method<Excluded, bool(const Excluded&) const>(&Excluded::operator==);
  Fields<Notice, std::string, std::string>(&Notice::code, &Notice::message);
  Method<Notice, bool(const Notice&) const>(&Notice::operator==);
  Fields<WalkSummary, std::uint32_t, std::uint64_t, std::uint64_t, bool, std::uint64_t,
         std::uint64_t, std::optional<double>, std::optional<double>>(
      &WalkSummary::chains, &WalkSummary::steps, &WalkSummary::burn_in,
      &WalkSummary::burn_in_measured, &WalkSummary::thin, &WalkSummary::lag,
      &WalkSummary::mixing_steps, &WalkSummary::r_hat);
  Method<WalkSummary, bool(const WalkSummary&) const>(&WalkSummary::operator==);
  Fields<Precision, std::optional<double>, std::optional<double>, std::vector<Notice>,
         std::optional<double>, std::optional<double>>(
      &Precision::target, &Precision::relative_error, &Precision::missing, &Precision::draws_to_go,
      &Precision::lists_to_go);
  Method<Precision, bool(const Precision&) const>(&Precision::operator==);
  Fields<Estimate, std::string, std::optional<std::string>, std::uint64_t, std::string, std::string,
         std::string, std::string, std::string, std::uint32_t, double, bool,
         std::vector<std::uint64_t>, std::uint64_t, std::uint64_t, bool, std::optional<WalkSummary>,
         Interval, bool, Interval, std::optional<double>, std::vector<CellEstimate>,
         std::vector<CellEstimate>, std::vector<CellEstimate>, Saturation, Excluded, Precision,
         std::vector<Notice>>(
      &Estimate::state, &Estimate::stop_reason, &Estimate::requests, &Estimate::design,
      &Estimate::unit, &Estimate::estimator, &Estimate::estimator_reason, &Estimate::cliques,
      &Estimate::max_order, &Estimate::confidence, &Estimate::replacement, &Estimate::seeds,
      &Estimate::draws, &Estimate::lists, &Estimate::provisional, &Estimate::walk,
      &Estimate::population, &Estimate::population_known, &Estimate::total,
      &Estimate::known_cliques, &Estimate::by_size, &Estimate::by_composition,
      &Estimate::largest_clique_by_node, &Estimate::saturation, &Estimate::excluded,
      &Estimate::precision, &Estimate::warnings);
  Method<Estimate, bool(const Estimate&) const>(&Estimate::operator==);

  // estimate/forecast.h
  Copies<Forecast>();
  Constructor<Forecast>();
  Method<Forecast, void(std::uint64_t, std::uint64_t)>(&Forecast::Add);
  Method<Forecast, void(double, double, double, Estimate&) const>(&Forecast::Fill);
  Method<Forecast, std::vector<Persistent*>()>(&Forecast::parts);

  // estimate/history.h
  Fields<HistoryPoint, std::uint64_t, std::uint64_t, std::uint64_t, std::optional<double>, Interval,
         bool>(&HistoryPoint::draws, &HistoryPoint::lists, &HistoryPoint::requests,
               &HistoryPoint::elapsed_seconds, &HistoryPoint::total, &HistoryPoint::provisional);
  Method<HistoryPoint, bool(const HistoryPoint&) const>(&HistoryPoint::operator==);
  static_assert(std::is_same_v<History, std::vector<HistoryPoint>>);
  Constant<std::size_t>(kMaxHistoryPoints);
  static_assert(kMaxHistoryPoints >= 256);
  Function<void(History&, const HistoryPoint&)>(&AddToHistory);

  // estimate/inclusion.h
  Fields<Inclusion, Inclusion::Rule, double, double>(&Inclusion::rule, &Inclusion::draws,
                                                     &Inclusion::total_weight);
  static_assert(Numbered<std::uint8_t>(
      {Inclusion::Rule::kWithReplacement, Inclusion::Rule::kWithoutReplacement,
       Inclusion::Rule::kProportional, Inclusion::Rule::kSuccessive}));
  Method<Inclusion, double(double) const>(&Inclusion::Chance);
  Method<Inclusion, double() const>(&Inclusion::PairFactor);
  Function<std::uint64_t(double, int)>(&WeightBin);

  // estimate/ledger.h
  Copies<Ledger>();
  static_assert(std::is_convertible_v<Ledger*, Persistent*>);
  static_assert(std::is_same_v<Ledger::Key, std::pair<std::uint64_t, std::uint64_t>>);
  Constructor<Ledger, std::size_t>();
  Method<Ledger, std::span<double>(std::uint64_t, std::uint64_t)>(&Ledger::Edit);
  Links([] { Any<Ledger&>().Edit(Any<std::uint64_t>()); });
  Method<Ledger, std::span<const double>(std::uint64_t, std::uint64_t) const>(&Ledger::Read);
  Links([] { Any<Ledger&>().Read(Any<std::uint64_t>()); });
  Method<Ledger, void(const Persistent::Emit&)>(&Ledger::SaveChanges);
  Method<Ledger, void(std::string_view, std::string_view)>(&Ledger::Restore);
  Links([] {
    Any<const Ledger&>().ForEach(0, 1, [](const Ledger::Key&, std::span<const double>) {});
  });

  // estimate/mixing.h
  Copies<MixingMeter>();
  Constructor<MixingMeter>();
  Method<MixingMeter, void(std::uint64_t, bool, double)>(&MixingMeter::Add);
  Method<MixingMeter, std::optional<std::uint64_t>(std::uint32_t, std::uint64_t) const>(
      &MixingMeter::Steps);
  Method<MixingMeter, void(ByteWriter&) const>(&MixingMeter::Encode);
  Method<MixingMeter, void(ByteReader&)>(&MixingMeter::Decode);

  // estimate/moments.h
  Fields<Moments, double, double, double, double, double, std::optional<double>>(
      &Moments::estimate, &Moments::variance, &Moments::skewness, &Moments::freedom,
      &Moments::floor, &Moments::design_variance);
  Function<Moments(double)>(&Moments::Exact);
  Function<Interval(const Moments&, double)>(&IntervalOf);
  Function<Moments(std::span<const Moments>, std::span<const double>)>(&Blend);
  Copies<Spread>();
  Constructor<Spread, double, std::vector<double>>();
  Function<Spread(double, std::size_t)>(&Spread::Fixed);
  Function<Spread(std::span<const double>, std::span<const double>)>(&Spread::Ratio);
  Function<Spread(double, std::span<const double>)>(&Spread::Jackknife);
  Method<Spread, Spread(double) const>(&Spread::WithSharedError);
  Method<Spread, Spread(const Spread&) const>(&Spread::operator+);
  Method<Spread, Spread(const Spread&) const>(&Spread::operator*);
  Method<Spread, double() const>(&Spread::value);
  Method<Spread, double(std::size_t) const>(&Spread::Without);
  Method<Spread, Moments() const>(&Spread::ToMoments);

  // estimate/persistent.h
  static_assert(
      std::is_same_v<Persistent::Emit, std::function<void(std::string_view, std::string)>>);
  Method<Persistent, void(const Persistent::Emit&)>(&Persistent::SaveChanges);
  Method<Persistent, void(std::string_view, std::string_view)>(&Persistent::Restore);

  // estimate/saturation.h
  Copies<SaturationMeter>();
  Constructor<SaturationMeter, std::uint64_t>();
  Method<SaturationMeter, void(AccountKey, std::span<const AccountKey>, const Adjacency&)>(
      &SaturationMeter::Add);
  Method<SaturationMeter, Saturation(std::optional<double>, std::optional<double>) const>(
      &SaturationMeter::Summarize);
  Method<SaturationMeter, std::vector<Persistent*>()>(&SaturationMeter::parts);

  // estimate/score.h
  Fields<Truth, double, double, std::map<std::uint32_t, double>,
         std::map<NamedComposition, double>>(&Truth::population, &Truth::total, &Truth::by_size,
                                             &Truth::by_composition);
  Function<Truth(const ExactCounts&)>(&Truth::Of);
  Fields<Score, std::string, bool, double, double, double, std::optional<double>, bool, double,
         std::optional<double>, std::vector<double>, std::vector<bool>, std::optional<double>, bool,
         std::optional<bool>, Saturation, std::vector<std::string>>(
      &Score::estimator, &Score::population_known, &Score::draws, &Score::lists, &Score::requests,
      &Score::error, &Score::covered, &Score::nmae_by_size, &Score::nmae_by_composition,
      &Score::by_size, &Score::size_covered, &Score::population_error, &Score::population_covered,
      &Score::within_target, &Score::saturation, &Score::warnings);
  Function<Score(const Estimate&, const Truth&)>(&Score::Of);
  Function<AccuracyPoint(std::span<const Score>, const Truth&)>(&Assess);

  // estimate/stretch.h
  Fields<Recaptures, double, double>(&Recaptures::hits, &Recaptures::marks);
  Fields<Stretch, double, double, double, double, Recaptures, Recaptures, double>(
      &Stretch::steps, &Stretch::inverse_weight, &Stretch::log_length, &Stretch::log_length_squared,
      &Stretch::nearby, &Stretch::direct, &Stretch::marks_variance);
  Fields<Pace, std::uint64_t, std::uint64_t, std::uint64_t, std::uint64_t, double, double>(
      &Pace::mixing, &Pace::burn_in, &Pace::thin, &Pace::lag, &Pace::fade, &Pace::novelty);

  // estimate/summary.h
  Fields<CellSummary, std::optional<Moments>, double, double, double, bool, NamedComposition>(
      &CellSummary::count, &CellSummary::relative, &CellSummary::draws,
      &CellSummary::effective_draws, &CellSummary::exact, &CellSummary::composition);
  static_assert(std::is_same_v<Summary, std::map<Cell, CellSummary>>);
  Function<Summary(std::span<const Summary>, std::span<const double>)>(&Blend);
  Function<void(const Summary&, bool, Estimate&)>(&FillIntervals);

  // estimate/walk_sums.h
  Copies<WalkSums>();
  Constructor<WalkSums, std::uint32_t>();
  Method<WalkSums, void(std::uint32_t, const Stretch&, double, double)>(&WalkSums::AddDraw);
  Method<WalkSums, void(std::span<const CellCount>, double, bool)>(&WalkSums::AddCliques);
  Method<WalkSums, void(std::optional<Cell>, double, bool)>(&WalkSums::AddEgo);
  Method<WalkSums, void(std::span<const CellCount>)>(&WalkSums::AddKnown);
  Method<WalkSums, Summary(std::optional<double>, Cell) const>(&WalkSums::Summarize);
  Method<WalkSums, std::optional<Spread>(std::optional<double>) const>(&WalkSums::TotalWeight);
  Method<WalkSums, std::optional<Moments>() const>(&WalkSums::Population);
  Method<WalkSums, std::optional<double>() const>(&WalkSums::RHat);
  Method<WalkSums, bool() const>(&WalkSums::HasStrandedGroup);
  Method<WalkSums, double() const>(&WalkSums::IndependentError);
  Method<WalkSums, double(Cell) const>(&WalkSums::Known);
  Method<WalkSums, std::vector<double>() const>(&WalkSums::DrawsByGroup);
  Method<WalkSums, std::vector<Persistent*>()>(&WalkSums::parts);
}

}  // namespace
}  // namespace cliqued::released
