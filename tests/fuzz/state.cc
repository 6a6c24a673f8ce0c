#include <map>

#include "crawl/fixtures.h"
#include "fuzz.h"
#include "graph/generate.h"
#include "sampling/sampler.h"

namespace cliqued {
namespace {

constexpr std::uint64_t kSavedTurns = 24;
constexpr std::uint64_t kFurtherTurns = 6;
constexpr std::size_t kSketchPageBytes = 1024;

const Graph& Network() {
  static const Graph graph =
      WithOneWayFollows(GenerateNetwork({.accounts = 150, .mean_degree = 6}), 0.9);
  return graph;
}

GraphSource& Lists() {
  static GraphSource source(Network(), 0);
  return source;
}

struct SavedCrawl {
  CrawlPlan plan;
  MemoryState state;
  // The keys of each kind of record, so that a kind with one record is hit as often as the rest.
  std::vector<std::vector<std::string>> keys;
};

SavedCrawl Begin(CrawlPlan plan, bool know_population) {
  plan.threads = 1;
  plan.counting.by_composition = true;
  plan.sampling.random_starts = 1;
  plan.stop.relative_error = 0.01;
  Lists().Complete(plan, know_population);
  SavedCrawl crawl{plan};
  Tally tally(plan, Lists(), *Network().category_names, &crawl.state);
  Drive(plan, Lists(), &crawl.state, tally, kSavedTurns);
  crawl.state.Commit(tally);
  // The sketches' pages are slow to read and all alike, so only the first is kept.
  std::erase_if(crawl.state.records, [](const auto& record) {
    return record.second.size() == kSketchPageBytes && record.first.back() != 0;
  });
  std::map<std::string, std::vector<std::string>> by_kind;
  for (const auto& [key, value] : crawl.state.records) {
    by_kind[key.substr(0, key[0] == kTallyPrefix && key[1] != 'a' ? 3 : 2)].push_back(key);
  }
  for (auto& [kind, keys] : by_kind) crawl.keys.push_back(std::move(keys));
  return crawl;
}

const std::vector<SavedCrawl>& Crawls() {
  static const std::vector<SavedCrawl> crawls = {
      Begin({.sampling = {.chains = 4}}, false),
      Begin({.sampling = {.chains = 4, .thin = 300}}, false),  // Long enough for a census.
      Begin({.sampling = {.unit = Unit::kTie, .chains = 2}, .counting = {.kind = CliqueKind::kAll}},
            true),
      Begin({.sampling = {.design = Design::kMetropolis, .chains = 4}, .estimator = Estimator::kCc},
            true),
      Begin({.sampling = {.design = Design::kUniform, .replacement = false}}, true),
      Begin({.sampling = {.design = Design::kWeighted}, .estimator = Estimator::kCc}, false),
      Begin({.sampling = {.design = Design::kWeighted, .replacement = false}}, true)};
  return crawls;
}

// Six bytes say which record is changed, how and where. The new bytes follow.
void Harm(const SavedCrawl& crawl, FuzzInput& input, MemoryState& state) {
  const std::vector<std::string>& keys = crawl.keys[input.Byte() % crawl.keys.size()];
  auto record = state.records.extract(keys[input.Byte() % keys.size()]);
  const std::uint8_t how = input.Byte();
  if (record.empty() || how == 255) return;
  std::string& bytes = how == 254 ? record.key() : record.mapped();
  const std::size_t low = input.Byte();
  const std::size_t position = (input.Byte() * 256 + low) % (bytes.size() + 1);
  const std::string_view patch = input.Bytes(input.Byte() % 12);
  bytes.replace(position, how % 2 == 0 ? patch.size() : how / 2 % 12, patch);
  state.records.insert(std::move(record));
}

void Resume(const CrawlPlan& plan, const MemoryState& state) {
  Tally tally(plan, Lists(), *Network().category_names, &state);
  tally.Summarize();
  const auto sampler = MakeSampler(plan, Lists(), &state);
  for (std::uint64_t tries = 0; tries < kFurtherTurns && !tally.StopReason(); ++tries) {
    if (std::optional<Turn> turn = sampler->Next()) tally.Apply(std::move(*turn));
  }
  tally.Summarize();
  tally.TakeChanges();
}

void Recount(const CrawlPlan& plan, const MemoryState& state) {
  Tally tally(plan, Lists(), *Network().category_names, nullptr);
  ReadTurns(state, 0, [&](Turn turn) {
    tally.Apply(std::move(turn));
    return true;
  });
  tally.Summarize();
}

}  // namespace

// Changes a few records of a sound crawl's draws, walks and sums, and then goes on from them.
CLIQUED_FUZZ() {
  const SavedCrawl& crawl = Crawls()[input.Byte() % Crawls().size()];
  MemoryState state = crawl.state;
  for (int changes = 0; changes < 4 && !input.done(); ++changes) Harm(crawl, input, state);
  Attempt<Error>([&] { input.Choose() ? Recount(crawl.plan, state) : Resume(crawl.plan, state); });
}

}  // namespace cliqued
