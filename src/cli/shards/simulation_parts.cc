#include "cli/shards/simulation_parts.h"

#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>
#include <utility>

#include "base/is.h"
#include "cliqued/report/render.h"
#include "cliqued/text/read_text.h"

namespace cliqued {
namespace {

using Json = nlohmann::ordered_json;

constexpr const char* kField = "simulation_shard";

// Each record is an array of its fields, in this order.
auto Fields(Is<Shard> auto& s) { return std::tie(s.index, s.count); }
auto Fields(Is<Look> auto& l) { return std::tie(l.budget, l.size, l.population_hidden); }
auto Fields(Is<TrueStatistic> auto& t) {
  return std::tie(t.statistic, t.sizes, t.category, t.truth, t.bin);
}
auto Fields(Is<Truth> auto& t) {
  return std::tie(t.population, t.total, t.by_size, t.statistics, t.commonest);
}
auto Fields(Is<StatisticScore> auto& s) { return std::tie(s.estimate, s.covered, s.few_draws); }
auto Fields(Is<Saturation> auto& s) {
  return std::tie(s.node_share, s.edge_share, s.average_edge_count, s.average_node_count);
}
auto Fields(Is<Accuracy> auto& a) {
  return std::tie(a.graph, a.design, a.unit, a.cliques, a.confidence, a.seed, a.first_replicate,
                  a.replicates, a.population, a.total, a.attribute);
}
auto Fields(Is<Score> auto& s) {
  return std::tie(s.estimator, s.population_known, s.draws, s.lists, s.requests, s.error, s.covered,
                  s.nmae_by_size, s.nmae_by_composition, s.by_size, s.size_covered,
                  s.population_error, s.population_covered, s.within_target, s.saturation,
                  s.warnings, s.shares_covered, s.statistics, s.by_composition);
}
auto Fields(Is<SimulationPart> auto& p) {
  return std::tie(p.shard, p.fingerprint, p.heading, p.truth, p.looks, p.scores);
}

template <typename T>
concept Record = requires(T record) { Fields(record); };
template <typename T>
concept Optional = std::same_as<T, std::optional<typename T::value_type>>;
template <typename T>
concept Vector = std::same_as<T, std::vector<typename T::value_type>>;

template <typename T>
Json ToJson(const T& value) {
  if constexpr (Record<T>) {
    return std::apply([](const auto&... fields) { return Json::array({ToJson(fields)...}); },
                      Fields(value));
  } else if constexpr (Optional<T>) {
    return value ? Json(*value) : Json();
  } else if constexpr (Vector<T>) {
    Json array = Json::array();
    for (const typename T::value_type& element : value) array.push_back(ToJson(element));
    return array;
  } else {
    return value;
  }
}

// A number where a count belongs is negative, too large or not whole.
struct NotACount {};

template <typename T>
void FromJson(const Json& json, T& value) {
  if constexpr (Record<T>) {
    std::size_t position = 0;
    // An earlier release's records end sooner. What they lack is empty.
    const auto read = [&]<typename Field>(Field& field) {
      constexpr bool kCanBeEmpty = Optional<Field> || requires { field.empty(); };
      if (!kCanBeEmpty || position < json.size()) FromJson(json.at(position++), field);
    };
    std::apply([&](auto&... fields) { (read(fields), ...); }, Fields(value));
  } else if constexpr (Optional<T>) {
    if (!json.is_null()) FromJson(json, value.emplace());
  } else if constexpr (Vector<T>) {
    for (const Json& item : json) {
      typename T::value_type element{};
      FromJson(item, element);
      value.push_back(std::move(element));
    }
  } else if constexpr (requires { typename T::mapped_type; }) {
    for (const Json& item : json) {
      typename T::key_type key{};
      FromJson(item.at(0), key);
      FromJson(item.at(1), value[key]);
    }
  } else {
    if constexpr (std::unsigned_integral<T> && !std::same_as<T, bool>) {
      if (!json.is_number_unsigned() || !std::in_range<T>(json.get<std::uint64_t>()))
        throw NotACount();
    }
    json.get_to(value);
  }
}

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
  const std::string refusal =
      path + " is not the whole output of simulate --shard I/K --format json";
  SimulationPart part;
  try {
    FromJson(Json::parse(ReadText(path)).at(kField), part);
  } catch (const Json::exception&) {
    throw InputError(refusal);
  } catch (const NotACount&) {
    throw InputError(refusal);
  }
  if (!IsWhole(part)) throw InputError(refusal);
  return part;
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
  return document.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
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
