#include "cli/shards/simulation_parts.h"

#include <fmt/format.h>

#include <map>
#include <utility>

#include "cliqued/report/render.h"
#include "cliqued/text/read_text.h"
#include "results/json/estimate_fields.h"
#include "results/json/json_reader.h"
#include "results/json/json_writer.h"

namespace cliqued {
void Fields(Is<Look> auto& look, auto& field) {
  field("budget", look.budget);
  field("size", look.size);
  field("population_hidden", look.population_hidden);
}

void Fields(Is<TrueStatistic> auto& truth, auto& field) {
  field("statistic", truth.statistic);
  field("sizes", truth.sizes);
  field("category", truth.category);
  field("truth", truth.truth);
  field("bin", truth.bin);
}

void Fields(Is<StatisticScore> auto& score, auto& field) {
  field("estimate", score.estimate);
  field("covered", score.covered);
  field("few_draws", score.few_draws);
}

void Fields(Is<Score> auto& score, auto& field) {
  field("estimator", score.estimator);
  field("population_known", score.population_known);
  field("draws", score.draws);
  field("lists", score.lists);
  field("requests", score.requests);
  field("error", score.error);
  field("covered", score.covered);
  field("nmae_by_size", score.nmae_by_size);
  field("nmae_by_composition", score.nmae_by_composition);
  field("by_size", score.by_size);
  field("size_covered", score.size_covered);
  field("population_error", score.population_error);
  field("population_covered", score.population_covered);
  field("within_target", score.within_target);
  field("saturation", score.saturation);
  field("warnings", score.warnings);
  field("shares_covered", score.shares_covered);
  field("statistics", score.statistics);
  field("by_composition", score.by_composition);
}

// A size or a composition, and its true count.
void Fields(auto& cell, auto& field)
  requires requires { cell.second + 0.0; }
{
  field("cell", cell.first);
  field("count", cell.second);
}

void Fields(Is<Truth> auto& truth, auto& field) {
  field("population", truth.population);
  field("total", truth.total);
  std::vector<std::pair<std::uint32_t, double>> sizes(truth.by_size.begin(), truth.by_size.end());
  field("by_size", sizes);
  if constexpr (!kWriting<decltype(truth)>) truth.by_size = {sizes.begin(), sizes.end()};
  field("statistics", truth.statistics);
  field("commonest", truth.commonest);
}

void Fields(Is<SimulationPart> auto& part, auto& field) {
  field("index", part.shard.index);
  field("count", part.shard.count);
  field("fingerprint", part.fingerprint);
  field("graph", part.heading.graph);
  field("design", part.heading.design);
  field("unit", part.heading.unit);
  field("cliques", part.heading.cliques);
  field("max_order", part.heading.max_order);
  field("confidence", part.heading.confidence);
  field("seed", part.heading.seed);
  field("first_replicate", part.heading.first_replicate);
  field("replicates", part.heading.replicates);
  field("population", part.heading.population);
  field("total", part.heading.total);
  field("attribute", part.heading.attribute);
  field("truth", part.truth);
  field("looks", part.looks);
  field("scores", part.scores);
}

namespace {

constexpr const char* kField = "simulation_shard";

struct ShardDocument {
  SimulationPart part;
};

void Fields(Is<ShardDocument> auto& document, auto& field) { field(kField, document.part); }

bool IsWhole(const SimulationPart& part) {
  const auto fits = [&](const Score& score) {
    const std::size_t sizes = score.error ? part.truth.by_size.size() : 0;
    return score.by_size.size() == sizes && score.size_covered.size() == sizes &&
           score.statistics.size() == part.truth.statistics.size() &&
           score.by_composition.size() == (score.error ? part.truth.commonest.size() : 0);
  };
  return part.shard.index < part.shard.count && part.scores.size() == part.looks.size() &&
         std::all_of(part.scores.begin(), part.scores.end(), [&](const std::vector<Score>& scores) {
           return !scores.empty() && scores.size() == part.heading.replicates &&
                  std::all_of(scores.begin(), scores.end(), fits);
         });
}

SimulationPart ReadPart(const std::string& path) {
  constexpr std::size_t kMostBytes = std::size_t{2} << 30;
  const std::string text = ReadText(path, {}, kMostBytes);
  try {
    SimulationPart part = ParseJson<ShardDocument>(text, {kField}).part;
    if (IsWhole(part)) return part;
  } catch (const InputError&) {
    // The cause would name fields that are no concern of the user's.
  }
  throw InputError(path +
                   " is not the whole output of this release's simulate --shard I/K --format json");
}

}  // namespace

Accuracy SimulationPart::Assess() const {
  Accuracy accuracy = heading;
  for (std::size_t i = 0; i < looks.size(); ++i) {
    AccuracyPoint& point = accuracy.points.emplace_back(cliqued::Assess(scores[i], truth));
    point.budget = looks[i].budget;
    point.budget_size = looks[i].size;
    point.population_known = point.population_known && !looks[i].population_hidden;
  }
  return accuracy;
}

std::string SimulationPart::Render() const {
  Json document = Json::parse(cliqued::Render(Assess(), Format::kJson));
  document[kField] = ToJson(*this);
  return Dump(document, /*one_line=*/true);
}

bool IsSimulationPart(std::string_view json) {
  return json.find(fmt::format("\"{}\":", kField)) != json.npos;
}

Accuracy MergeSimulationFiles(std::span<const std::string> paths) {
  SimulationPart whole = ReadPart(paths.front());
  std::map<std::uint32_t, std::pair<std::string, SimulationPart>> parts;
  for (const std::string& path : paths) {
    SimulationPart part = ReadPart(path);
    if (part.fingerprint != whole.fingerprint || part.shard.count != whole.shard.count ||
        part.looks.size() != whole.looks.size() || part.truth.by_size != whole.truth.by_size ||
        part.truth.statistics != whole.truth.statistics ||
        part.truth.commonest != whole.truth.commonest) {
      throw InputError(
          fmt::format("{} and {} were made from other data or settings", paths.front(), path));
    }
    const std::uint32_t index = part.shard.index;
    if (const auto [other, added] = parts.try_emplace(index, path, std::move(part)); !added) {
      throw InputError(
          fmt::format("shard {} is repeated, in {} and {}", index, other->second.first, path));
    }
  }
  whole.heading.first_replicate = whole.heading.replicates = 0;
  whole.scores.assign(whole.looks.size(), {});
  for (std::uint32_t index = 0; index < whole.shard.count; ++index) {
    if (!parts.contains(index))
      throw InputError(fmt::format("shard {} of {} is missing", index, whole.shard.count));
    const SimulationPart& part = parts.at(index).second;
    whole.heading.replicates += part.heading.replicates;
    for (std::size_t i = 0; i < part.scores.size(); ++i) {
      whole.scores[i].insert(whole.scores[i].end(), part.scores[i].begin(), part.scores[i].end());
    }
  }
  return whole.Assess();
}

}  // namespace cliqued
