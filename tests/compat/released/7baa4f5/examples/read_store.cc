// Estimates the number of triangles from a crawl's store, and prints the estimate as CSV.

#include <cliqued/read.h>
#include <cliqued/report.h>

#include <iostream>

int main(int argc, char** argv) try {
  if (argc != 2) throw cliqued::InputError("usage: read_store STORE");
  cliqued::StoredCrawl stored(argv[1]);
  cliqued::CountOptions& counting = stored.analysis().plan.counting;
  counting.kind = cliqued::CliqueKind::kAll;
  counting.max_order = 3;
  std::cout << cliqued::Render(stored.Report().estimate, cliqued::Format::kCsv);
} catch (const cliqued::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
