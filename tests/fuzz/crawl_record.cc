#include "crawl/stored/scopes.h"
#include "fuzz.h"
#include "store/records.h"
#include "tally/tally.h"

namespace cliqued {
namespace {

class NoLists : public ListSource {
 public:
  ListPtr Request(std::string_view) override { return nullptr; }
  ListPtr Get(AccountKey) override { throw Error("no lists"); }
};

void Report(Analysis analysis) {
  Validate(analysis);
  TallySettings(analysis);
  if (analysis.table) analysis.table->CategoryOf(7);
  if (const auto& frame = analysis.plan.sampling.frame) frame->Fingerprint();
  analysis.plan.threads = 1;
  NoLists lists;
  Categories categories;
  Tally(analysis.plan, lists, categories, nullptr).Summarize();
}

}  // namespace

CLIQUED_FUZZ() {
  static Store store = Store::OpenScratch();
  Batch batch;
  for (const char* name : {"mcrawl", "mprogress", "mrequests", "mhistory"}) {
    batch.Put(name, std::string(input.Part()));
  }
  for (const char prefix : {kFramePrefix, kAttributePrefix})
    PutInPieces(batch, prefix, input.Part());
  store.Write(batch);
  Attempt<Error>([] { Report(GetRecord(store)->analysis); });
  Attempt<Error>([] { GetProgress(store); });
  Attempt<Error>([] { GetRequests(store); });
  Attempt<Error>([] { GetHistory(store); });
}

}  // namespace cliqued
