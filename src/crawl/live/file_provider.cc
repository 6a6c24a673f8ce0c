#include <atomic>

#include "crawl/live/list_provider.h"
#include "store/crawl_record.h"
#include "store/records.h"

namespace cliqued::inline live {
namespace {

// Lists cost nothing to read again, so each is stored only with the first turn that needs it. It
// counts as one request.
class FileProvider final : public ListProvider {
 public:
  FileProvider(std::unique_ptr<GraphSource> source, const CrawlJob& job, const Store& store)
      : graph_(job.graph),
        source_(std::move(source)),
        max_requests_(job.max_requests),
        earlier_requests_(GetRequests(store)) {}

  ListSource& lists() override { return *source_; }
  Categories& categories() override { return *graph_->category_names; }

  void Keep(std::span<const AccountKey> new_lists, Batch& batch) override {
    if (new_lists.empty()) return;
    for (const AccountKey key : new_lists) PutList(batch, *source_->Get(key), categories());
    lists_kept_ += new_lists.size();
    PutRequests(batch, requests());
  }

  std::uint64_t requests() const override { return earlier_requests_ + lists_kept_; }
  bool spent() const override { return max_requests_ && requests() >= *max_requests_; }
  bool AtHand(const Turn&) override { return !spent(); }
  std::vector<RateLimit> Describe(Status& status) const override {
    status.lists_fetched = lists_kept_;
    return {};
  }

 private:
  const std::shared_ptr<const Graph> graph_;
  const std::unique_ptr<GraphSource> source_;
  const std::optional<std::uint64_t> max_requests_;
  const std::uint64_t earlier_requests_;
  std::atomic<std::uint64_t> lists_kept_ = 0;
};

}  // namespace

std::unique_ptr<ListProvider> MakeFileProvider(std::unique_ptr<GraphSource> source,
                                               const CrawlJob& job, const Store& store) {
  return std::make_unique<FileProvider>(std::move(source), job, store);
}

}  // namespace cliqued::inline live
