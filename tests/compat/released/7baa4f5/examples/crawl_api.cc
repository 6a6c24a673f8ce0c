// Crawls an API, such as that of `cliqued serve-graph`, into a store, and prints the estimate.

#include <cliqued/crawl.h>
#include <cliqued/report.h>

#include <iostream>

int main(int argc, char** argv) try {
  if (argc != 5) throw cliqued::InputError("usage: crawl_api PLUGIN URL START STORE");
  cliqued::CrawlJob job;
  job.fetch.plugin = argv[1];
  job.fetch.plugin_settings["url"] = argv[2];
  job.analysis.plan.sampling.start = {argv[3]};
  job.analysis.plan.stop.draws = 200;
  job.store = argv[4];
  // A later run on this store is refused if it gives other values here.
  job.source_settings = {{"source.plugin", argv[1]}, {"source.url", argv[2]}};
  job.sampling_settings = {{"sampling.start", argv[3]}};

  cliqued::LiveCrawl crawl(job);
  crawl.Run();
  std::cout << cliqued::Render(*crawl.estimate(), cliqued::Format::kTable);
} catch (const cliqued::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
