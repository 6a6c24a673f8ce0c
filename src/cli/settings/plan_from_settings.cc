#include "cli/settings/plan_from_settings.h"

#include <fmt/format.h>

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

SamplingPlan SamplingFrom(const Settings& settings) {
  SamplingPlan plan{
      .design = DesignFrom(settings),
      .unit = UnitFrom(settings),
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

std::string TextOf(std::optional<std::uint64_t> steps) {
  return steps ? std::to_string(*steps) : "unset";
}

}  // namespace

CrawlPlan PlanFromSettings(const Settings& settings) {
  CrawlPlan plan{.sampling = SamplingFrom(settings),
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
                 .size_groups = SizeGroupsFrom(settings)};
  Validate(plan);
  const bool from_file = settings.OptionalText("source.plugin").value_or("file") == "file";
  if (TraitsOf(plan.sampling.design).chains && plan.sampling.chains == 1 && !plan.population &&
      (!from_file || IsEstimated(settings))) {
    settings.Reject("sampling.chains",
                    "must be 2 or more unless sampling.population is given: N is estimated from "
                    "where different chains meet");
  }
  return plan;
}

Design DesignFrom(const Settings& settings) {
  if (!settings.IsSet("sampling.design") && settings.List("sampling.start").empty() &&
      (settings.Has("sampling.frame") || settings.Has("sampling.id_range"))) {
    return Design::kMultistart;
  }
  return ChoiceFrom(settings, "sampling.design",
                    {Design::kRandomWalk, Design::kMetropolis, Design::kUniform, Design::kWeighted,
                     Design::kMultistart});
}

Unit UnitFrom(const Settings& settings) {
  if (!settings.IsSet("sampling.unit") && DesignFrom(settings) == Design::kMultistart)
    return Unit::kTie;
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
  const SamplingPlan& sampling = plan.sampling;
  std::map<std::string, std::string> values = {
      {"sampling.design", std::string(NameOf(sampling.design))},
      {"sampling.unit", std::string(NameOf(sampling.unit))},
      {"sampling.seed", std::to_string(sampling.seed)}};
  if (TraitsOf(sampling.design).chains) {
    values["sampling.start"] =
        fmt::format("[{}]", fmt::join(settings.List("sampling.start"), ", "));
    values["sampling.random_starts"] = std::to_string(sampling.random_starts);
    values["sampling.chains"] = std::to_string(sampling.chains);
    values["sampling.burn_in"] = TextOf(sampling.burn_in);
    values["sampling.thin"] = TextOf(sampling.thin);
    values["sampling.lag"] = TextOf(sampling.lag);
    return values;
  }
  const Frame* const frame =
      sampling.frame && !sampling.frame->by_length() ? sampling.frame.get() : nullptr;
  if (TraitsOf(sampling.design).walks) values["sampling.walk_steps"] = TextOf(sampling.walk_steps);
  values["sampling.replacement"] = sampling.replacement ? "true" : "false";
  values["sampling.frame"] = frame != nullptr ? fmt::format("{} ids with checksum {:016x}",
                                                            frame->size(), frame->Fingerprint())
                                              : "unset";
  values["sampling.id_range"] =
      sampling.id_range
          ? fmt::format("[{}, {}]", sampling.id_range->first, sampling.id_range->second)
          : "unset";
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
