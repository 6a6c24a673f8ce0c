#include "cli/dry_run/dry_run.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <condition_variable>
#include <future>
#include <map>
#include <mutex>

#include "base/random.h"
#include "cli/dry_run/crawl_cost.h"
#include "cli/settings/fetch_from_settings.h"
#include "cli/settings/load_graph.h"
#include "cli/settings/plan_from_settings.h"
#include "cli/settings/settings.h"
#include "cliqued/base/error.h"
#include "crawl/live/rate_limits.h"
#include "fetch/fetcher.h"
#include "formats/sampling_frame.h"

namespace cliqued {
namespace {

using Clock = std::chrono::steady_clock;

constexpr int kProbes = 8;
constexpr std::uint64_t kRequestsForProbes = 16;  // No probe begins past this many.
constexpr std::uint64_t kMostRequestsPerList = 100;
constexpr double kCheaperShare = 0.8;
constexpr double kMoreAccountsThanAny = 3e9;
constexpr auto kLongestWait = std::chrono::seconds(10);

// A fetcher that keeps nothing, used one list at a time.
class Prober {
 public:
  explicit Prober(const FetchOptions& options)
      : fetcher_(
            options, categories_, nullptr,
            {.on_list = [this](ListPtr list,
                               const Attributes&) { Change([&] { lists_[list->id()] = list; }); },
             .on_fatal = [this](const std::string& cause) { Change([&] { failure_ = cause; }); },
             .on_budget_spent = [this] { Change([&] { failure_ = kTooLong; }); },
             .on_frame = [this](const FramePage& page) { Keep(page); }}) {}

  Fetcher& fetcher() { return fetcher_; }

  ListPtr Start(const std::string& name) {
    const std::string id = fetcher_.Resolve(name);
    const std::lock_guard lock(mutex_);
    return lists_.at(id);
  }

  ListPtr Get(const std::string& id) {
    std::unique_lock lock(mutex_);
    if (!lists_.contains(id)) fetcher_.Fetch(id);
    changed_.wait(lock, [&] { return lists_.contains(id) || !failure_.empty(); });
    if (!lists_.contains(id)) throw Error(failure_);
    return lists_.at(id);
  }

  // The first page of the plugin's frame that has any ids, without listing the rest.
  FramePage Frame() {
    fetcher_.ListFrame();
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return frame_ || !failure_.empty(); });
    if (!frame_) throw Error(failure_);
    return *frame_;
  }

  // Ends Start, Get and Frame.
  void Abandon(const std::string& cause) {
    Change([&] { failure_ = cause; });
    fetcher_.Stop();
  }

  std::string failure() {
    const std::lock_guard lock(mutex_);
    return failure_;
  }

  std::size_t lists() {
    const std::lock_guard lock(mutex_);
    return lists_.size();
  }

 private:
  static constexpr const char* kTooLong =
      "the dry run gave up: its lists took too many requests; consider source.max_neighbors";

  void Keep(const FramePage& page) {
    if (page.ids.empty() && !page.id_range && !page.last) return;
    fetcher_.Pause();
    Change([&] { frame_ = frame_.value_or(page); });
  }

  void Change(const std::function<void()>& change) {
    const std::lock_guard lock(mutex_);
    change();
    changed_.notify_all();
  }

  Categories categories_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::map<std::string, ListPtr> lists_;
  std::optional<FramePage> frame_;
  std::string failure_;
  Fetcher fetcher_;
};

std::size_t CommonNeighbors(const NeighborList& first, const NeighborList& second) {
  return std::ranges::count_if(first.keys(), [&](AccountKey key) { return second.Lists(key); });
}

// Runs `probe`, but does not sit out a long wait.
auto Briefly(Prober& prober, const auto& probe) {
  auto probing = std::async(std::launch::async, probe);
  while (probing.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) {
    const auto wait = prober.fetcher().Status().wait;
    if (wait && wait->until - std::chrono::system_clock::now() > kLongestWait) {
      prober.Abandon("the dry run gave up: a crawl would now be waiting for " + wait->cause);
    }
  }
  try {
    return probing.get();
  } catch (const Interrupted&) {
    throw Error(prober.failure());
  }
}

// Ids to try where there is no start account: the user's frame, or the beginning of the plugin's.
FramePage FindFrame(const Settings& settings, const FetchOptions& options, NetworkGuess& network) {
  if (settings.Has("sampling.id_range")) return {.id_range = settings.Range("sampling.id_range")};
  if (settings.Has("sampling.frame"))
    return {ReadSamplingFrame(settings.Text("sampling.frame"), ReadOptionsFrom(settings)).ids};
  const FrameKind offered = FrameOfferedBy(options);
  const DesignTraits& design = TraitsOf(DesignFrom(settings));
  if (design.chains && offered == FrameKind::kNone)
    settings.Reject("sampling.start", "must name an account at which the walks begin");
  if (!design.chains && (offered != FrameKind::kAccounts || !design.walks))
    settings.Reject("sampling.design", "needs sampling.frame or sampling.id_range to draw from");
  Prober prober(options);
  FramePage page = Briefly(prober, [&] { return prober.Frame(); });
  if (page.ids.empty() && !page.id_range) throw Error("the service lists no accounts to draw from");
  const FetchStatus status = prober.fetcher().Status();
  network.requests_to_list_frame =
      static_cast<double>(status.requests + status.frame_requests_left);
  return page;
}

// Checks the start accounts or tries ids of the frame, and then takes a few steps of a walk.
void Explore(Prober& prober, const Settings& settings, const FramePage& frame,
             NetworkGuess& network, std::ostream& out) {
  ListPtr here;
  double length = 0;
  double visible = 0;
  for (const std::string& name : settings.List("sampling.start")) {
    here = prober.Start(name);
    if (here->size() == 0) settings.Reject("sampling.start", "has " + name + ", who lists nobody");
    out << fmt::format("Start account   {} lists {} accounts\n", name, here->size());
    length += static_cast<double>(here->size());
    ++visible;
  }

  Random random(settings.Integer("sampling.seed"));
  const auto probe = [&](const auto& next_id, const auto& take) {
    const std::uint64_t budget = prober.fetcher().Status().requests + kRequestsForProbes;
    for (int i = 0; i < kProbes && prober.fetcher().Status().requests < budget; ++i) {
      const ListPtr list = prober.Get(next_id());
      length += static_cast<double>(list->size());
      visible += list->size() > 0 ? 1 : 0;
      take(list);
    }
  };
  if (!here) {
    int tried = 0;
    const auto from_frame = [&] {
      ++tried;
      if (!frame.id_range) return frame.ids[random.Below(frame.ids.size())];
      const auto [first, last] = *frame.id_range;
      return std::to_string(first + random.Below(last - first + 1));
    };
    probe(from_frame, [&](const ListPtr& list) {
      if (list->size() > (here ? here->size() : 0)) here = list;
    });
    out << fmt::format("Frame           {} of {} ids tried are accounts that list somebody\n",
                       visible, tried);
    network.listing_share = (visible + 0.5) / (tried + 1);
  }
  double ties = 0;
  double common = 0;
  if (here && TraitsOf(DesignFrom(settings)).walks) {
    probe([&] { return here->IdAt(random.Below(here->size())); },
          [&](const ListPtr& list) {
            if (!list->Lists(here->key())) return;
            common += static_cast<double>(CommonNeighbors(*here, *list));
            ++ties;
            here = list;
          });
  }
  network.list_length = std::max(1.0, length / std::max(visible, 1.0));
  network.common_neighbors = common / std::max(ties, 1.0);
}

// To two significant digits.
std::string Roughly(double value) {
  if (value < 10) return fmt::format("{:.2g}", value);
  const double unit = std::pow(10, std::floor(std::log10(value)) - 1);
  return fmt::format("{}", fmt::group_digits(std::llround(std::round(value / unit) * unit)));
}

std::string Span(double seconds) {
  if (seconds < 120) return Roughly(seconds) + " seconds";
  if (seconds < 7200) return Roughly(seconds / 60) + " minutes";
  return seconds < 86400 ? Roughly(seconds / 3600) + " hours" : Roughly(seconds / 86400) + " days";
}

// The lowest of the limits on the rate, and what sets it.
std::pair<double, std::string> Rate(const NetworkDefaults& options, const FetchStatus& status,
                                    std::span<const RateLimit> limits, double seconds_taken) {
  const double one_at_a_time = static_cast<double>(status.requests) / seconds_taken;
  std::pair<double, std::string> rate = {one_at_a_time * static_cast<double>(options.connections),
                                         "the server's speed and source.connections"};
  if (options.requests_per_second > 0) {
    rate = std::min(rate, {options.requests_per_second, "source.requests_per_second"});
  }
  for (const RateLimit& limit : limits) {
    rate = std::min(
        rate, {limit.requests_per_second(),
               fmt::format("the server's allowance of {} {} in {}{}",
                           fmt::group_digits(std::llround(limit.requests)),
                           limit.name.empty() ? "requests" : limit.name,
                           limit.window_known ? "" : "at least ", Span(limit.window_seconds))});
  }
  return rate;
}

std::string Between(const std::string& low, const std::string& high) {
  return low == high ? "about " + low : low + " to " + high;
}

// Names the design and unit that would reach the target for far fewer requests, if any would.
void WriteCheaperMethod(const Settings& settings, Method method, const CostRange& cost,
                        const NetworkGuess& network, std::ostream& out) {
  const bool walks = TraitsOf(method.design).walks;
  const Method best{network.has_frame ? Design::kMultistart : Design::kRandomWalk, Unit::kTie};
  const CostRange other = *CostOfTarget(settings, best, network);
  // The lists that uniform draws have tried are shorter than those that a walk would meet.
  if (!walks || other.low * other.high > kCheaperShare * kCheaperShare * cost.low * cost.high)
    return;
  std::vector<std::string> changes;
  if (best.design != method.design)
    changes.push_back(fmt::format("sampling.design = \"{}\"", NameOf(best.design)));
  if (best.unit != method.unit) changes.emplace_back("sampling.unit = \"tie\"");
  out << fmt::format("Cheaper         {} requests with {}\n",
                     Between(Roughly(other.low), Roughly(other.high)), fmt::join(changes, " and "));
}

void WriteUnknownSize(const Settings& settings, bool has_target,
                      const std::optional<Budget>& budget, const NetworkGuess& network,
                      std::ostream& out) {
  if (has_target) {
    out << fmt::format(
        "Unknown size    the chains must find N, so the cost is for {} to {} accounts.\n"
        "                sampling.population, or a frame to draw from, saves that\n",
        Roughly(kFewAccounts), Roughly(kManyAccounts));
  }
  if (!budget) return;
  const double most = MostAccountsCounted(budget->cost.high, settings, network);
  if (most > kMoreAccountsThanAny) return;
  out << fmt::format(
      "No count        within {}, a network of over about {} accounts gives shares but no count\n",
      budget->setting, Roughly(std::max(most, budget->cost.high / network.requests_per_list)));
}

void WriteCost(const Settings& settings, const NetworkGuess& network, std::ostream& out) {
  const Method method = MethodOf(settings);
  const std::optional<CostRange> target = CostOfTarget(settings, method, network);
  const std::optional<Budget> budget = FirstBudget(settings, network);
  for (const char* key : {"stop.margin", "stop.sizes"}) {
    if (!settings.Has(key)) continue;
    out << fmt::format("Not guessed     what {} costs; rare cliques can make that far more\n", key);
  }
  if (!target && !budget) {
    out << "Cost            no budget or stop.relative_error is set; a day takes about "
        << Roughly(network.requests_per_second * 86400) << " requests\n";
    return;
  }
  const auto in_words = [rate = network.requests_per_second](const CostRange& cost) {
    return fmt::format("{} requests, {}", Between(Roughly(cost.low), Roughly(cost.high)),
                       Between(Span(cost.low / rate), Span(cost.high / rate)));
  };
  out << fmt::format("Cost            {}, to reach {}\n", in_words(target ? *target : budget->cost),
                     target ? "stop.relative_error" : budget->setting);
  if (target && budget && budget->cost.high < target->high) {
    out << fmt::format("Budget          {} {} end the crawl before that, at {}\n", budget->setting,
                       budget->cost.low < target->low ? "will probably" : "may",
                       in_words(budget->cost));
  }
  if (NeedsMeetings(settings, method))
    WriteUnknownSize(settings, target.has_value(), budget, network, out);
  if (target) WriteCheaperMethod(settings, method, *target, network, out);
  out << "\nThis is a rough guess from a few lists. A small network costs less, since no list is\n"
         "fetched twice. Once the crawl runs, `cliqued status` gives a better forecast.\n";
}

}  // namespace

void DryRun(const Settings& settings, std::ostream& out) {
  if (settings.Text("source.plugin") == "file") {
    const Graph graph = LoadGraph(settings.Text("source.path"), settings);
    out << fmt::format("The file has {} accounts, and its crawl takes no requests.\n",
                       graph.size());
    return;
  }
  Categories categories;
  LoadAttributeTable(settings, categories);
  FetchOptions options = FetchOptionsFromSettings(settings);
  options.names_file.clear();
  options.max_requests = kMostRequestsPerList * (settings.List("sampling.start").size() + 1);

  NetworkGuess network;
  const bool has_start = !settings.List("sampling.start").empty();
  const FramePage frame = has_start ? FramePage{} : FindFrame(settings, options, network);
  Prober prober(options);
  const Clock::time_point began = Clock::now();
  Briefly(prober, [&] { Explore(prober, settings, frame, network, out); });
  const std::chrono::duration<double> taken = Clock::now() - began;
  prober.fetcher().Stop();
  const FetchStatus status = prober.fetcher().Status();
  const std::vector<RateLimit> limits = RateLimitsOf(status, status.requests, taken.count());
  const auto [rate, limited_by] = Rate(LimitsOf(options), status, limits, taken.count());
  network.requests_per_second = rate;
  network.has_frame =
      status.frame == FrameKind::kAccounts || !TraitsOf(DesignFrom(settings)).chains;
  network.lookups_per_request = static_cast<double>(status.lookups_per_request);
  network.requests_per_list =
      static_cast<double>(status.requests) / static_cast<double>(prober.lists());
  // The probes went one at a time, while each chain of a crawl puts a few lists in a batch.
  network.requests_per_list /= static_cast<double>(
      std::min<std::uint64_t>(status.lists_per_request, 2 * settings.Integer("sampling.chains")));

  out << fmt::format("Sign-in         {}\n", options.token.empty() ? "none" : "accepted")
      << fmt::format("Tried           {} lists in {} requests; about {} accounts in a list\n",
                     prober.lists(), status.requests, Roughly(network.list_length))
      << fmt::format("Rate            about {} requests a second, set by {}\n", Roughly(rate),
                     limited_by);
  if (network.requests_to_list_frame > 0) {
    out << fmt::format("Listing         about {} requests to find the accounts to draw from\n",
                       Roughly(network.requests_to_list_frame));
  }
  if (!std::ranges::all_of(limits, &RateLimit::window_known)) {
    out << "                The server does not say how long its window is, so the rate may be "
           "lower.\n";
  }
  for (const Notice& warning : status.warnings)
    out << "Warning         " << warning.message << "\n";
  WriteCost(settings, network, out);
}

}  // namespace cliqued
