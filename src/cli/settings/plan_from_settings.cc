#include "cli/settings/plan_from_settings.h"

#include <fmt/format.h>

#include "cli/settings/fetch_from_settings.h"
#include "cli/settings/load_graph.h"
#include "cli/settings/settings.h"
#include "formats/sampling_frame.h"
#include "results/composition/recoder.h"
#include "results/size_groups.h"

namespace cliqued {
namespace {

// The settings have checked that the name is one of these.
template <typename Choice>
Choice ChoiceFrom(const Settings& settings, std::string_view key,
                  std::initializer_list<Choice> choices) {
  const std::string name = settings.Text(key);
  return *std::find_if(choices.begin(), choices.end(),
                       [&](Choice choice) { return NameOf(choice) == name; });
}

SamplingPlan SamplingFrom(const Settings& settings, Design design) {
  SamplingPlan plan{
      .design = design,
      .unit = UnitFrom(settings, design),
      .seed = settings.Integer("sampling.seed"),
      .start = settings.List("sampling.start"),
      .random_starts = static_cast<std::uint32_t>(settings.Integer("sampling.random_starts")),
      .chains = static_cast<std::uint32_t>(settings.Integer("sampling.chains")),
      .burn_in = settings.OptionalInteger("sampling.burn_in"),
      .thin = settings.OptionalInteger("sampling.thin"),
      .lag = settings.OptionalInteger("sampling.lag"),
      .walk_steps = settings.OptionalInteger("sampling.walk_steps"),
      .replacement = settings.Bool("sampling.replacement")};
  if (settings.Has("sampling.id_range")) plan.id_range = settings.Range("sampling.id_range");
  if (settings.Has("sampling.frame")) {
    SamplingFrame frame =
        ReadSamplingFrame(settings.Text("sampling.frame"), ReadOptionsFrom(settings));
    plan.frame = std::make_shared<const Frame>(std::move(frame.ids), frame.weights);
  }
  return plan;
}

bool NamesFile(const Settings& settings) {
  return settings.OptionalText("source.plugin").value_or("file") == "file";
}

bool IsEstimated(const Settings& settings) {
  return settings.OptionalText("sampling.population") == "estimate";
}

// What `read` makes of a setting. It throws the rest of a sentence about that setting.
auto ReadSetting(const Settings& settings, std::string_view key, const auto& read) {
  try {
    return read();
  } catch (const InputError& error) {
    settings.Reject(key, error.what());
  }
}

// As stores hold it.
std::string SampleValueOf(const Key& key, const Settings& settings, const SamplingPlan& plan) {
  if (key.name == "sampling.design") return std::string(NameOf(plan.design));
  if (key.name == "sampling.unit") return std::string(NameOf(plan.unit));
  if (key.type == KeyType::kList || (key.type == KeyType::kRange && settings.Has(key.name))) {
    return fmt::format("[{}]", fmt::join(settings.List(key.name), ", "));
  }
  if (key.name == "sampling.frame" && plan.frame && !plan.frame->by_length()) {
    return fmt::format("{} ids with checksum {:016x}", plan.frame->size(),
                       plan.frame->Fingerprint());
  }
  if (!settings.Has(key.name)) return "unset";
  return key.type == KeyType::kInteger ? std::to_string(settings.Integer(key.name))
                                       : settings.Text(key.name);
}

}  // namespace

CrawlPlan PlanFromSettings(const Settings& settings, bool of_graph) {
  CrawlPlan plan{.sampling = SamplingFrom(settings, DesignFrom(settings, of_graph)),
                 .counting = CountOptionsFrom(settings),
                 .estimator = EstimatorFrom(settings),
                 .threads = CountThreadsFrom(settings),
                 .confidence = settings.Number("estimate.confidence"),
                 .population = PopulationFrom(settings),
                 .stop = {.relative_error = settings.OptionalNumber("stop.relative_error"),
                          .draws = settings.OptionalInteger("stop.draws"),
                          .lists = settings.OptionalInteger("stop.lists"),
                          .sizes = StopSizesFrom(settings),
                          .margin = settings.OptionalNumber("stop.margin")},
                 .size_groups = SizeGroupsFrom(settings),
                 .baseline = settings.Text("estimate.baseline"),
                 .drop_ties = settings.Number("estimate.drop_ties")};
  Validate(plan);
  if (TraitsOf(plan.sampling.design).chains && plan.sampling.chains == 1 && !plan.population &&
      (!NamesFile(settings) || IsEstimated(settings))) {
    settings.Reject("sampling.chains",
                    "must be 2 or more unless sampling.population is given: N is estimated from "
                    "where different chains meet");
  }
  return plan;
}

Design DesignFrom(const Settings& settings, bool of_graph) {
  const auto has_frame = [&] {
    if (settings.Has("sampling.frame") || settings.Has("sampling.id_range")) return true;
    return !of_graph && !NamesFile(settings) && FrameOfferedBy(settings) == FrameKind::kAccounts;
  };
  if (!settings.IsSet("sampling.design") && settings.List("sampling.start").empty() && has_frame())
    return Design::kMultistart;
  return ChoiceFrom(settings, "sampling.design",
                    {Design::kRandomWalk, Design::kMetropolis, Design::kUniform, Design::kWeighted,
                     Design::kMultistart});
}

Unit UnitFrom(const Settings& settings, Design design) {
  if (!settings.IsSet("sampling.unit") && design == Design::kMultistart) return Unit::kTie;
  return ChoiceFrom(settings, "sampling.unit", {Unit::kEgo, Unit::kTie});
}

Estimator EstimatorFrom(const Settings& settings) {
  return ChoiceFrom(settings, "estimate.estimator",
                    {Estimator::kAuto, Estimator::kCds, Estimator::kCc, Estimator::kHarvest});
}

std::vector<SizeRange> SizeGroupsFrom(const Settings& settings) {
  constexpr std::string_view kKey = "estimate.size_groups";
  return ReadSetting(settings, kKey, [&] { return ParseSizeGroups(settings.List(kKey)); });
}

std::optional<SizeRange> StopSizesFrom(const Settings& settings) {
  constexpr std::string_view kKey = "stop.sizes";
  if (!settings.Has(kKey)) return std::nullopt;
  return ReadSetting(settings, kKey, [&] { return ParseSizeRange(settings.Text(kKey)); });
}

std::optional<Recoding> RecodingFrom(const Settings& settings) {
  constexpr std::string_view kKey = "estimate.recode";
  const auto lists = settings.Lists(kKey);
  if (!lists) return std::nullopt;
  Recoding recoding(lists->begin(), lists->end());
  ReadSetting(settings, kKey, [&] { return Recoder(recoding); });
  return recoding;
}

std::optional<double> PopulationFrom(const Settings& settings) {
  return IsEstimated(settings) ? std::nullopt : settings.OptionalNumber("sampling.population");
}

bool KnowsPopulationFromFile(const Settings& settings) {
  return !settings.Has("sampling.population");
}

std::map<std::string, std::string> SampleDefiningSettings(const Settings& settings,
                                                          const CrawlPlan& plan) {
  std::map<std::string, std::string> values;
  for (const auto& [name, key] : AllKeys()) {
    const bool applies =
        key.designs.empty() || std::ranges::count(key.designs, NameOf(plan.sampling.design)) > 0;
    if (key.scope == Scope::kSample && applies) {
      values.emplace(name, SampleValueOf(key, settings, plan.sampling));
    }
  }
  return values;
}

CountOptions CountOptionsFrom(const Settings& settings) {
  return {.kind = settings.Text("cliques.kind") == "all" ? CliqueKind::kAll : CliqueKind::kMaximal,
          .max_order = static_cast<std::uint32_t>(settings.Integer("cliques.max_order")),
          .work_limit = settings.Integer("cliques.work_limit"),
          .kernel = settings.Text("cliques.kernel"),
          .sample_above = settings.Integer("cliques.sample_above")};
}

unsigned CountThreadsFrom(const Settings& settings) { return settings.Integer("cliques.threads"); }

}  // namespace cliqued
