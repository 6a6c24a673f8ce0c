#include "cliqued/simulate/simulation.h"

#include <algorithm>
#include <map>
#include <mutex>

#include "cliqued/cliques/exact.h"
#include "sampling/graph_source/graph_source.h"
#include "sampling/sampler.h"
#include "simulate/metered_source.h"
#include "tally/ego_cache.h"
#include "tally/exact/exact_statistics.h"
#include "tally/tally.h"
#include "tally/targets.h"

namespace cliqued {
namespace {

// The replicates share the egos that they have counted. Among joined copies few are met twice.
constexpr std::size_t kEgoCacheBytes = std::size_t{2} << 30;
constexpr std::size_t kEgoCacheBytesOfCopies = std::size_t{16} << 20;

// REQUIRES: ten times `factor` fits in 64 bits.
void Multiply(std::string& digits, std::uint64_t factor) {
  std::uint64_t carry = 0;
  for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit) {
    carry += factor * static_cast<std::uint64_t>(*digit - '0');
    *digit = static_cast<char>('0' + carry % 10);
    carry /= 10;
  }
  if (carry > 0) digits.insert(0, std::to_string(carry));
}

// One crawl, run until it has been looked at in every way.
class SimulatedCrawl {
 public:
  SimulatedCrawl(const SimulationPlan& simulation, CrawlPlan plan, GraphSource& source,
                 Categories& categories, std::shared_ptr<EgoCache> egos)
      : simulation_(simulation),
        source_(source, simulation),
        population_(plan.population),
        target_(TargetOf(plan)),
        tally_(plan, source_, categories, nullptr, std::move(egos)) {
    plan.stop = {};
    sampler_ = MakeSampler(plan, source_, nullptr);
  }

  std::vector<Estimate> Run(const std::vector<Look>& looks) {
    std::vector<Estimate> estimates(looks.size());
    for (std::size_t left = looks.size(); left > 0;) {
      TakeTurn();
      for (std::size_t i = 0; i < looks.size(); ++i) {
        if (estimates[i].stop_reason) continue;
        tally_.SetPopulation(looks[i].population_hidden ? std::nullopt : population_);
        std::optional<std::string> reason = looks[i].size ? SweepReason(looks[i]) : StopReason();
        if (!reason) continue;
        estimates[i] = tally_.Summarize();
        if (reason == "precision") estimates[i].stop_target = target_;
        estimates[i].stop_reason = std::move(reason);
        estimates[i].requests = source_.requests();
        --left;
      }
    }
    return estimates;
  }

 private:
  void TakeTurn() {
    Turn turn = sampler_->Next().value();
    source_.Charge(turn);
    tally_.Apply(std::move(turn));
  }

  std::optional<std::string> StopReason() {
    std::optional<std::string> reason = tally_.StopReason();
    if (!reason && simulation_.max_requests && source_.requests() >= *simulation_.max_requests)
      return "requests";
    return reason;
  }

  std::optional<std::string> SweepReason(const Look& look) {
    const bool draws = look.budget == "draws";
    // More draws cost nothing once every list is in, and may still tell something.
    if (draws ? tally_.exhausted() : tally_.all_lists_in()) return "exhausted";
    const std::uint64_t spent = draws                    ? tally_.draws()
                                : look.budget == "lists" ? tally_.lists()
                                                         : source_.requests();
    return spent >= *look.size ? std::optional(look.budget) : std::nullopt;
  }

  const SimulationPlan& simulation_;
  MeteredSource source_;
  const std::optional<double> population_;
  const StopTarget target_;
  Tally tally_;
  std::unique_ptr<Sampler> sampler_;
};

}  // namespace

Simulation::Simulation(const Graph& graph, SimulationPlan plan)
    : graph_(graph),
      plan_(std::move(plan)),
      source_(std::make_shared<GraphSource>(graph, plan_.max_neighbors, plan_.hidden_share,
                                            plan_.copies, plan_.dead_share)),
      egos_(
          std::make_shared<EgoCache>(plan_.copies > 1 ? kEgoCacheBytesOfCopies : kEgoCacheBytes)) {
  plan_.crawl.counting.by_composition = !graph.categories.empty();
  Validate(PlanOf(0));
  ValidateTargets(plan_.crawl);
  if (plan_.crawl.drop_ties > 0)
    throw InputError("estimate.drop_ties is for exact and for crawls, and not for simulate");
  const SamplingPlan& sampling = plan_.crawl.sampling;
  if ((plan_.dead_share > 0 || plan_.lookup_size > 0) && sampling.design != Design::kMultistart)
    throw InputError("--dead and --lookup-size are for sampling.design = \"multistart\"");
  if (plan_.dead_share > 0 && (sampling.frame || sampling.id_range)) {
    throw InputError(
        "--dead adds ids to the graph's own frame; with sampling.frame or sampling.id_range, put "
        "the dead ids there");
  }
  const StopRules& stop = plan_.crawl.stop;
  const bool stops =
      stop.relative_error || stop.margin || stop.draws || stop.lists || plan_.max_requests;
  if (!stops && plan_.sweep.empty()) {
    throw InputError(
        "say how far each crawl goes: set stop.draws, stop.lists, stop.relative_error or "
        "stop.margin, or give --sweep");
  }
  for (const bool hidden : {false, true}) {
    if (hidden && !plan_.also_unknown) break;
    for (const Look& look : plan_.sweep) looks_.push_back({look.budget, look.size.value(), hidden});
    if (stops) looks_.push_back({"stop", std::nullopt, hidden});
  }
}

ExactCounts Simulation::CountTruth() const {
  const CrawlPlan& crawl = plan_.crawl;
  ExactOptions options{.count = crawl.counting, .threads = crawl.threads};
  options.count.work_limit = 0;
  ExactCounts counts = CountWithStatistics(
      source_->Measured(PlanOf(0)), options,
      {crawl.size_groups, TraitsOf(crawl.sampling.design).least_size, {crawl.baseline}});
  counts.largest_clique_by_node.reset();
  counts.nodes *= plan_.copies;
  counts.ties *= plan_.copies;
  Multiply(counts.total, plan_.copies);
  for (auto& cell : counts.by_size) Multiply(cell.count, plan_.copies);
  for (auto& cell : counts.by_composition) Multiply(cell.count, plan_.copies);
  const auto scale = [&](Interval& count) {
    const double all = count.estimate.value_or(0) * static_cast<double>(plan_.copies);
    count = {all, all, all, 0};
  };
  scale(counts.network.ties.interval);
  // The measured graph has only ties.
  if (!source_->symmetric()) counts.network.reciprocity = {};
  for (CategoryEstimate& row : counts.population_by_category) scale(row.accounts.count);
  for (SizeGroup& group : counts.by_size_group) {
    Multiply(group.count, plan_.copies);
    scale(group.cliques.count);
  }
  return counts;
}

void Simulation::Run(std::uint64_t first, std::uint64_t end, const Visitor& visit) {
  std::mutex mutex;
  std::map<std::uint64_t, std::vector<Estimate>> finished;
  std::uint64_t due = first;
  std::atomic<std::uint64_t> next = first;
  CliqueCounter pool({}, plan_.crawl.threads);
  // Each task takes the next number, so that few replicates wait for an earlier one.
  pool.ForEach(end - first, [&](std::size_t /*task*/) {
    const std::uint64_t replicate = next++;
    std::vector<Estimate> estimates = Replicate(replicate);
    const std::lock_guard lock(mutex);
    finished[replicate] = std::move(estimates);
    while (const auto entry = finished.extract(due)) visit(due++, entry.mapped());
  });
}

CrawlPlan Simulation::PlanOf(std::uint64_t replicate) const {
  CrawlPlan plan = plan_.crawl;
  plan.sampling.seed += replicate;
  plan.threads = 1;
  source_->Complete(plan, plan_.know_population);
  return plan;
}

std::vector<Estimate> Simulation::Replicate(std::uint64_t replicate) {
  return SimulatedCrawl(plan_, PlanOf(replicate), *source_, *graph_.category_names, egos_)
      .Run(looks_);
}

}  // namespace cliqued
