#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "report/documents.h"
#include "report/findings.h"
#include "report/questions.h"
#include "report/text.h"
#include "report/words.h"
#include "results/warnings.h"

namespace cliqued {
namespace {

constexpr std::string_view kCitation =
    "Reference: Gjoka, M., Smith, E. and Butts, C. T. (2014). Estimating clique composition and "
    "size distributions from sampled network data. IEEE Conference on Computer Communications "
    "Workshops (INFOCOM WKSHPS), Toronto. doi:10.1109/INFCOMW.2014.6849339.";

std::string Subject(const Findings& findings) {
  std::string text = findings.cliques + " by size";
  if (!findings.attribute.empty()) text += " and by their members' " + findings.attribute;
  return findings.source.empty() ? text : text + " in " + findings.source;
}

std::string CliqueDefinition(bool maximal) {
  return fmt::format(
      "A clique is a set of accounts that are all tied to one another{}.",
      maximal ? ", and it is maximal if no other account is tied to all of them" : "");
}

std::string Recoded(const Recoding& recode) {
  return recode.empty() ? ""
                        : "Categories were pooled as follows: " + RecodingInWords(recode) + ".";
}

std::string Dropped(const Assumptions& assumptions) {
  if (assumptions.drop_ties == 0) return "";
  return fmt::format(
      "To test how far the findings rest on a few ties, each tie was dropped with a chance of {} "
      "before counting.",
      Percent(assumptions.drop_ties));
}

std::string Statistics(const Findings& findings) {
  std::vector<std::string> groups;
  for (const SizeGroup& group : findings.groups) {
    if (group.homogeneity) groups.push_back(SizesInWords(group.sizes));
  }
  if (groups.empty()) return "";
  const auto unknown =
      std::ranges::find(findings.accounts, kUnknownName, &CategoryEstimate::category);
  return fmt::format(
      "We grouped cliques by their number of members ({1}). The homogeneous share is the share of "
      "cliques whose members all have the same {0}, among those with no member of unknown {0}. "
      "The share of matching pairs is the mean, over cliques with at least two members of known "
      "{0}, of the share of those members' pairs that have the same {0}. A category's share of "
      "the members, which the histograms show, is likewise among the known members.{2} {3}",
      findings.attribute, fmt::join(groups, ", "),
      unknown == findings.accounts.end()
          ? ""
          : fmt::format(" The {} of {} of the accounts is unknown.", findings.attribute,
                        Percent(unknown->accounts.share)),
      AssumptionsInWords(findings));
}

std::string Population(const Estimate& estimate) {
  std::string text = "The population is the set from which the sample was drawn";
  if (estimate.walk) {
    text = fmt::format(
        "The population is only {} through ties, two accounts being tied when each lists the other",
        ReachInWords(estimate));
  } else if (estimate.frame) {
    text = fmt::format(
        "We count cliques of two or more, two accounts being tied when each lists the other. The "
        "population is the accounts that list anybody, within a frame of {}",
        Counted(estimate.frame->size, "id"));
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
  return fmt::format(
      "{}, a draw at every {}, and a burn-in of {} a chain, {}", Counted(walk.chains, "chain"),
      walk.thin == 1 ? "step" : Counted(walk.thin, "step"), Counted(walk.burn_in, "step"), burn_in);
}

std::string ShortWalks(const FrameSummary& frame) {
  return fmt::format(
      "{} were drawn uniformly, and walks of about {} began at their accounts in proportion to "
      "the lengths of their lists",
      Counted(frame.ids_drawn, "id"), Counted(frame.walk_steps, "step"));
}

std::string Sample(const Estimate& estimate) {
  const std::string draws =
      DrawsInWords(estimate.draws, estimate.unit) +
      (estimate.unit == "tie" ? ", each with its two accounts' common neighbours,"
                              : " (an account, its neighbours and the ties among them)");
  const std::string design = DesignInWords(estimate.design);
  const char* replacement = estimate.replacement ? "with replacement" : "without replacement";
  if (estimate.seeds.empty()) {
    return fmt::format("We imported {}, treated as drawn by {} {}.", draws, design, replacement);
  }
  return fmt::format(
      "We drew {} by {} ({}; random seed{} {}), which needed the neighbour lists of {}.", draws,
      design,
      estimate.walk    ? Walks(*estimate.walk)
      : estimate.frame ? ShortWalks(*estimate.frame)
                       : replacement,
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
  // A report may have another target, estimator or kind of clique, so only the crawl's own is told.
  if (estimate.stop_reason == "precision") {
    if (!estimate.stop_target) return "Sampling stopped at a preset precision.";
    return fmt::format("Sampling stopped once, by the crawl's own running estimate, {}.{}",
                       TargetInWords(*estimate.stop_target), WatchedInWords(estimate));
  }
  if (estimate.stop_reason == "exhausted") return "Sampling stopped with nothing left to fetch.";
  if (EffectOf({*estimate.stop_reason}) == Effect::kBiased) {
    return "Sampling stopped short of its target, because of faults in the lists or the frame.";
  }
  if (estimate.stop_reason == "unreachable") {
    return "Sampling stopped short of its target, which was about cliques that were not found.";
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
  constexpr std::string_view kAuthors = "of Gjoka, Smith and Butts (2014)";
  if (estimator == "cds") return fmt::format("the clique degree sum estimator {}", kAuthors);
  if (estimator == "cc") return fmt::format("the distinct clique estimator {}", kAuthors);
  if (estimator != "harvest") return "the " + estimator + " estimator";
  return fmt::format(
      "an estimator that counts the cliques among the fetched lists "
      "exactly and estimates the rest by the clique degree sums {}",
      kAuthors);
}

std::string Result(const Estimate& estimate) {
  if (!estimate.total.estimate) return "The total could not be estimated.";
  return fmt::format("The {} total is {}.", estimate.provisional ? "provisional" : "estimated",
                     IntervalInWords(estimate.total, estimate.confidence));
}

std::string Intervals(const Estimate& estimate) {
  return fmt::format(
      "{}Intervals are at the {} level, rest on the spread between independent {} and, for shares, "
      "come from linearizing each ratio.",
      estimate.sampled_draws == 0
          ? ""
          : fmt::format(
                "In {}, the cliques were too many to count and were estimated by sampling. ",
                Counted(estimate.sampled_draws, "draw")),
      Level(estimate.confidence),
      estimate.walk    ? "chains"
      : estimate.frame ? "groups of walks"
                       : "draws");
}

std::string Approximation(const Estimate& estimate) {
  const std::string graph = fmt::format(
      "The graph has {} nodes{}.", Number(estimate.population.estimate),
      estimate.excluded.over_cap == 0
          ? ""
          : ", without " + Integer(estimate.excluded.over_cap) + " that have too many neighbours");
  if (estimate.total.low == estimate.total.high) return graph + " Every clique was counted.";
  return fmt::format(
      "{} The cliques of its sparse parts were counted, and those of its dense parts were "
      "estimated by {} "
      "(random seed {}). Intervals are at the {} level, and rest on the spread between independent "
      "replicates.",
      graph,
      estimate.cliques == "all" ? "sequential Monte Carlo (Del Moral, Doucet and Jasra 2006)"
                                : "stratified sampling of the search tree (Chen 1992)",
      fmt::join(estimate.seeds, ", "), Level(estimate.confidence));
}

std::string Limitations(const Estimate& estimate) {
  std::vector<std::string> sentences(estimate.warnings.size());
  std::ranges::transform(estimate.warnings, sentences.begin(), LimitationOf);
  std::erase(sentences, "");
  return sentences.empty() ? "" : fmt::format("Limitations: {}", fmt::join(sentences, " "));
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
  const Findings findings = FindingsOf(estimate);
  return Paragraph({
      fmt::format("We estimated the number of {} with {}.", Subject(findings),
                  "cliqued " + Version()),
      CliqueDefinition(estimate.cliques == "maximal"),
      estimate.design == "graph"
          ? Approximation(estimate)
          : Paragraph({Population(estimate), Exclusions(estimate, context), Sample(estimate),
                       Dates(estimate), Stopping(estimate),
                       fmt::format("We used {}.", EstimatorInWords(estimate.estimator)),
                       Intervals(estimate)}),
      Dropped(estimate.assumptions),
      Recoded(estimate.recode),
      Statistics(findings),
      Result(estimate),
      Headline(findings),
      Limitations(estimate),
      std::string(kCitation),
  });
}

std::string MethodsParagraph(const ExactCounts& counts) {
  const Findings findings = FindingsOf(counts);
  return Paragraph({
      fmt::format("We counted the {}, exactly, with {}.", Subject(findings),
                  "cliqued " + Version()),
      CliqueDefinition(counts.kind == CliqueKind::kMaximal),
      fmt::format("The graph has {} and {}.", Counted(counts.nodes, "node"),
                  Counted(counts.ties, "tie")),
      counts.over_cap == 0 ? ""
                           : fmt::format("It leaves out {} with too many neighbours.",
                                         Counted(counts.over_cap, "node")),
      Dropped(counts.assumptions),
      Recoded(counts.recode),
      Statistics(findings),
      counts.part ? fmt::format("These counts are only {}.", ShardInWords(counts.part->shard))
                  : fmt::format("The total is {}.", GroupDigits(counts.total)),
      Headline(findings),
      std::string(kCitation),
  });
}

std::string MethodsParagraph(const Accuracy& accuracy) {
  return Paragraph({
      fmt::format("With {}, we simulated {} of {} ({}, {} {}), drawing {} by {}, with consecutive "
                  "random seeds from {}.",
                  "cliqued " + Version(), Counted(accuracy.replicates, "crawl"), accuracy.graph,
                  Counted(accuracy.population, "node"), Number(accuracy.total),
                  CliquesInWords(accuracy.cliques, accuracy.max_order),
                  accuracy.unit == "tie" ? "ties" : "egonets", DesignInWords(accuracy.design),
                  accuracy.seed + accuracy.first_replicate),
      Estimators(accuracy),
      ("The normalized mean absolute error (NMAE) is the sum of the absolute errors over all "
       "clique sizes or compositions, divided by the true total."),
      fmt::format("Coverage is the share of crawls whose {} interval held the true value.",
                  Level(accuracy.confidence)),
      accuracy.attribute.empty() ? "" : "Compositions are by " + accuracy.attribute + ".",
      std::string(kCitation),
  });
}

}  // namespace cliqued
