#include <fmt/format.h>

#include <set>

#include "documents.h"
#include "text.h"
#include "words.h"

namespace cliqued {
namespace {

constexpr std::string_view kProgram = "cliqued " CLIQUED_VERSION;

std::string Subject(const std::string& cliques, const ReportContext& context, bool composed) {
  std::string text = cliques + " by size";
  if (composed) {
    text += " and by composition";
    if (!context.attribute.empty()) text += " (" + context.attribute + ")";
  }
  return context.source.empty() ? text : text + " in " + context.source;
}

std::string Population(const Estimate& estimate) {
  std::string text = "The population is the set from which the sample was drawn";
  if (estimate.walk) {
    text =
        "The population is the connected component that the walks could reach, in which two "
        "accounts are tied when each lists the other";
  }
  if (estimate.population_known) {
    return fmt::format("{}; its size was taken to be {}.", text,
                       Number(estimate.population.estimate));
  }
  if (!estimate.population.estimate) return text + "; its size could not be estimated.";
  return fmt::format(
      "{}; its size was estimated from the sample as {}, and the intervals include "
      "that uncertainty.",
      text, IntervalInWords(estimate.population, estimate.confidence));
}

std::string Exclusions(const Estimate& estimate, const ReportContext& context) {
  const std::string met = ExcludedInWords(estimate.excluded);
  const std::string cap =
      context.max_neighbors == 0
          ? ""
          : " or listed more than " + Integer(context.max_neighbors) + " others";
  if (met.empty() && cap.empty()) return "No account was excluded.";
  return fmt::format("Accounts that could not be read{} were excluded; the sample met {}.", cap,
                     met.empty() ? "none" : met);
}

std::string Walks(const WalkSummary& walk) {
  const std::string burn_in = walk.burn_in_measured
                                  ? "chosen from the measured mixing, during which draws count less"
                                  : "discarded";
  return fmt::format("{}, a draw every {}, and a burn-in of {} a chain, {}",
                     Counted(walk.chains, "chain"), Counted(walk.thin, "step"),
                     Counted(walk.burn_in, "step"), burn_in);
}

std::string Sample(const Estimate& estimate) {
  const std::string draws = DrawsInWords(estimate.draws, estimate.unit);
  const std::string design = DesignInWords(estimate.design);
  const char* replacement = estimate.replacement ? "with replacement" : "without replacement";
  if (estimate.seeds.empty()) {
    return fmt::format("We imported {}, treated as drawn by {} {}.", draws, design, replacement);
  }
  return fmt::format(
      "We drew {} by {} ({}; random seed{} {}), which needed the neighbour lists of {}.", draws,
      design, estimate.walk ? Walks(*estimate.walk) : replacement,
      estimate.seeds.size() == 1 ? "" : "s", fmt::join(estimate.seeds, ", "),
      Counted(estimate.lists, "account"));
}

std::string Dates(const Estimate& estimate) {
  const std::string dates = FetchedInWords(estimate);
  return dates.empty() ? "" : fmt::format("The lists were fetched {}.", dates);
}

std::string Stopping(const Estimate& estimate) {
  if (estimate.state != "stopped") return "Sampling had not ended.";
  if (!estimate.stop_reason) return "";
  if (estimate.stop_reason == "precision" && estimate.precision.target) {
    return fmt::format(
        "Sampling stopped once the interval of the total was within {} of its "
        "estimate.",
        Level(*estimate.precision.target));
  }
  if (estimate.stop_reason == "exhausted") return "Sampling stopped with nothing left to fetch.";
  if (estimate.stop_reason == "failed_accounts" || estimate.stop_reason == "lists_cut") {
    return "Sampling stopped short of its target, because too many lists could not be read whole.";
  }
  if (estimate.stop_reason == "user") return "Sampling was stopped by hand.";
  if (estimate.stop_reason == "duration") return "Sampling stopped at a preset time limit.";
  for (const char* budget : {"draws", "lists", "requests"}) {
    if (estimate.stop_reason == budget) {
      return fmt::format("Sampling stopped at a preset number of {}.", budget);
    }
  }
  return "";
}

std::string EstimatorInWords(const std::string& estimator) {
  constexpr std::string_view kPaper = "of Gjoka, Smith and Butts";
  if (estimator == "cds") return fmt::format("the clique degree sum (CDS) estimator {}", kPaper);
  if (estimator == "cc") return fmt::format("the distinct clique (CC) estimator {}", kPaper);
  if (estimator != "harvest") return "the " + estimator + " estimator";
  return fmt::format(
      "the harvest estimator, which counts the cliques among the fetched lists "
      "exactly and estimates the rest by the clique degree sums {}",
      kPaper);
}

std::string Result(const Estimate& estimate) {
  if (!estimate.total.estimate) return "The total could not be estimated.";
  return fmt::format("The {} total is {}.", estimate.provisional ? "provisional" : "estimated",
                     IntervalInWords(estimate.total, estimate.confidence));
}

std::string Warnings(const Estimate& estimate) {
  std::vector<std::string_view> codes;
  codes.reserve(estimate.warnings.size());
  for (const Notice& warning : estimate.warnings) codes.push_back(warning.code);
  return codes.empty() ? "" : fmt::format("The diagnostics raised: {}.", fmt::join(codes, ", "));
}

std::string Estimators(const Accuracy& accuracy) {
  std::set<std::string> estimators;
  std::set<std::string_view, std::greater<>> populations;
  for (const AccuracyPoint& point : accuracy.points) {
    estimators.insert(EstimatorInWords(point.estimator));
    populations.insert(point.population_known ? "known" : "estimated");
  }
  if (estimators.empty()) return "";
  return fmt::format("We used {}, with the population's size {}.", fmt::join(estimators, " or "),
                     fmt::join(populations, " and, separately, "));
}

std::string Paragraph(std::vector<std::string> sentences) {
  std::erase(sentences, "");
  return Printable(fmt::to_string(fmt::join(sentences, " ")));
}

}  // namespace

std::string MethodsParagraph(const Estimate& estimate, const ReportContext& context) {
  const std::string subject = Subject(CliquesInWords(estimate.cliques, estimate.max_order), context,
                                      !estimate.by_composition.empty());
  return Paragraph({
      fmt::format("We estimated the number of {} with {}.", subject, kProgram),
      Population(estimate),
      Exclusions(estimate, context),
      Sample(estimate),
      Dates(estimate),
      Stopping(estimate),
      fmt::format("We used {}.", EstimatorInWords(estimate.estimator)),
      estimate.walk ? "Intervals rest on the spread between independent chains." : "",
      Result(estimate),
      Warnings(estimate),
  });
}

std::string MethodsParagraph(const ExactCounts& counts, const ReportContext& context) {
  const std::string subject = Subject(CliquesInWords(KindName(counts.kind), counts.max_order),
                                      context, !counts.by_composition.empty());
  return Paragraph({
      fmt::format("We counted the {}, exactly, with {}.", subject, kProgram),
      fmt::format("The graph has {} and {}.", Counted(counts.nodes, "node"),
                  Counted(counts.ties, "tie")),
      counts.over_cap == 0 ? ""
                           : fmt::format("It leaves out {} with too many neighbours.",
                                         Counted(counts.over_cap, "node")),
      counts.part ? fmt::format("These counts are only {}.", ShardInWords(counts.part->shard))
                  : fmt::format("The total is {}.", GroupDigits(counts.total)),
  });
}

std::string MethodsParagraph(const Accuracy& accuracy) {
  return Paragraph({
      fmt::format("With {}, we simulated {} of {} ({}, {} {}), drawing {} by {}, with consecutive "
                  "random seeds from {}.",
                  kProgram, Counted(accuracy.replicates, "crawl"), accuracy.graph,
                  Counted(accuracy.population, "node"), Number(accuracy.total),
                  CliquesInWords(accuracy.cliques, 0), accuracy.unit == "tie" ? "ties" : "egonets",
                  DesignInWords(accuracy.design), accuracy.seed + accuracy.first_replicate),
      Estimators(accuracy),
      "The normalized mean absolute error (NMAE) is the sum of the absolute errors over all clique "
      "sizes or compositions, divided by the true total.",
      fmt::format("Coverage is the share of crawls whose {} interval held the exact count.",
                  Level(accuracy.confidence)),
  });
}

}  // namespace cliqued
