#include <iostream>
#include <optional>

#include "base/log.h"
#include "cli/dry_run/dry_run.h"
#include "cli/framework/command.h"
#include "cli/framework/command_line.h"
#include "cli/graph_options.h"
#include "cli/print_result.h"
#include "cli/process/service_manager.h"
#include "cli/process/signal_thread.h"
#include "cli/settings/analysis_from_settings.h"
#include "cli/settings/attributes_from_settings.h"
#include "cli/settings/job_from_settings.h"
#include "cli/settings/plan_from_settings.h"
#include "cli/settings/table_fit.h"
#include "crawl/live/permanent_error.h"
#include "server/client/progress.h"

namespace cliqued {
namespace {

void Crawl(LiveCrawl& crawl, bool quiet) {
  if (const std::uint64_t draws = crawl.status().draws; draws > 0) {
    LogInfo("resuming at draw " + std::to_string(draws));
  }
  std::optional<ProgressDisplay> progress;
  if (!quiet) progress.emplace(crawl, [](const std::string& line) { LogInfo(line); });
  // systemd starts a crawl again after any status but that of a bad setting.
  const auto forbid_restart = [](const Error& error) {
    if (IsService()) throw InputError(error.what());
  };
  try {
    crawl.Run();
  } catch (const PermanentError& error) {
    forbid_restart(error);
    throw;
  } catch (const WorkLimitError& error) {
    forbid_restart(error);
    throw;
  }
}

// With the figures that take another reading of the draws, unless the user wants the crawl to end.
Estimate FinalEstimate(const LiveCrawl& crawl, const Analysis& asked, const std::string& store) {
  Estimate estimate = *crawl.estimate();
  if (estimate.draws == 0 || estimate.stop_reason == "user") return estimate;
  StoredCrawl stored(store);
  Analysis& analysis = stored.analysis();
  analysis.plan.threads = asked.plan.threads;
  analysis.more_attributes = asked.more_attributes;
  analysis.within = asked.within;
  analysis.top_accounts = true;
  Estimate full = stored.Report().estimate;
  estimate.by_size_group = std::move(full.by_size_group);
  estimate.homogeneity_by_size = std::move(full.homogeneity_by_size);
  estimate.more_attributes = std::move(full.more_attributes);
  estimate.assumptions = full.assumptions;
  return estimate;
}

void RunRun(const Arguments& arguments, const Settings& settings) {
  if (arguments.Has("--dry-run")) {
    PlanFromSettings(settings);  // Refuses what the crawl would.
    settings.TakeUnused();       // They are for the crawl itself.
    return DryRun(settings, std::cout);
  }
  SignalThread signals;
  settings.Text("store.path");  // Its absence is the first thing to report.
  const ServerOptions server_options = ServerOptionsFrom(settings);
  Validate(server_options);
  CrawlJob job = JobFromSettings(settings);
  job.source_moved = arguments.Has("--source-moved");
  job.retry_failed = arguments.Has("--retry-failed");
  job.recount = arguments.Has("--recount");
  UseFurtherAttributes(settings, settings.OptionalText("source.path"), job.analysis);
  const Analysis analysis = job.analysis;
  const bool linger = settings.Bool("server.linger");
  WarnOfUnusedSettings(settings);

  LiveCrawl crawl(std::move(job));
  const SignalThread::Attachment attachment(signals, crawl);
  const Server server(server_options, crawl);
  if (!server.dashboard_url().empty()) LogInfo("the dashboard is at " + server.dashboard_url());
  NotifyReady();
  Crawl(crawl, arguments.Has("--quiet"));
  RequireFrameFits(settings, settings.Text("store.path"));
  RequireAttributesFit(settings, analysis, settings.Text("store.path"));

  PrintResult(FinalEstimate(crawl, analysis, settings.Text("store.path")), arguments,
              ContextOf(analysis, crawl.history()));
  if (linger) crawl.Linger();
}

const CommandRegistration kRunCommand({
    .name = "run",
    .summary = "Crawl a network and estimate its cliques",
    .description =
        "Crawls, estimates and serves the socket until a stop rule holds, then prints the "
        "estimate. SIGINT and SIGTERM stop it cleanly.\n\n"
        "On an existing store it resumes, with the same results as if it had never stopped. "
        "Budgets count from the start of the crawl and may be raised. Another estimator, kind of "
        "clique or attribute table makes it count the stored draws again first, at no cost in "
        "requests. A setting that would change the sample is refused.",
    .examples = {"cliqued run crawl.toml", "cliqued run crawl.toml --dry-run",
                 "cliqued run crawl.toml --set stop.relative_error=0.05"},
    .options = {StoreOption(),
                {.name = "--socket", .value_name = "PATH", .setting = "server.socket"},
                {.name = "--start", .value_name = "ACCOUNT", .setting = "sampling.start"},
                SeedOption(),
                AttributesOption(),
                AttributeOption(),
                ThreadsOption(),
                TieIfOption(),
                TieSourceOption(),
                TieTargetOption(),
                {.name = "--dry-run",
                 .help = "Check the settings, the sign-in and the start accounts with a few "
                         "requests, and say roughly what the crawl will cost"},
                {.name = "--source-moved",
                 .help = "Resume although source.url has changed: it is the same network"},
                {.name = "--retry-failed",
                 .help = "First ask again for the accounts that were left out as failed. If any "
                         "answers, the sample is drawn again, which on a large network can cost "
                         "as much again"},
                {.name = "--recount",
                 .help = "First rebuild the saved sums from the stored draws"}},
    .run = RunRun,
});

}  // namespace
}  // namespace cliqued
