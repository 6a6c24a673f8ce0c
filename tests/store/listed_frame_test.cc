#include "store/listed_frame.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "store/erased_accounts.h"

namespace cliqued {
namespace {

std::multiset<std::string> IdsOf(const ListedFrame& frame) {
  std::multiset<std::string> ids;
  for (std::uint64_t position = 0; position < frame.size(); ++position)
    ids.insert(frame.IdAt(position));
  return ids;
}

TEST(ListedFrames, HoldEachIdOnceAndKeepTheirSizeWhenSomeAreErased) {
  std::vector<std::string> ids;
  ids.reserve(500);
  for (int i = 0; i < 500; ++i) ids.push_back((i % 2 == 0 ? "did:" : "") + std::to_string(i));
  Store store = Store::OpenScratch();
  Batch batch;
  ListedFrame::AddIds(batch, ids);
  ListedFrame::AddIds(batch, std::span(ids).last(100));
  store.Write(batch);
  const ListedFrame frame(store);
  std::multiset<std::string> wanted(ids.begin(), ids.end());
  EXPECT_EQ(IdsOf(frame), wanted);
  EXPECT_TRUE(frame.Holds(KeyOf("did:2")));
  EXPECT_FALSE(frame.Holds(KeyOf("2")));

  // The first id, a whole block with its neighbours, and all from the last block's first on.
  std::vector<AccountKey> keys;
  for (std::uint64_t position = 0; position < frame.size(); ++position) {
    if (position != 0 && (position < 60 || position > 130) && position < 448) continue;
    keys.push_back(KeyOf(frame.IdAt(position)));
    wanted.erase(frame.IdAt(position));
    wanted.insert(kErasedId);
  }
  Batch erasure;
  ListedFrame::Erase(store, keys, erasure);
  store.Write(erasure);
  EXPECT_EQ(IdsOf(ListedFrame(store)), wanted);
}

}  // namespace
}  // namespace cliqued
