#include <gtest/gtest.h>

#include <algorithm>
#include <memory>
#include <vector>

#include "graph/account_cache.h"

namespace cliqued {
namespace {

using Value = std::shared_ptr<const AccountKey>;

// Has room for 100 values.
class Cache : public testing::Test {
 protected:
  void Put(AccountKey key) {
    put_.emplace_back(cache_.Put(key, std::make_shared<AccountKey>(key)));
  }

  AccountCache<Value> cache_{1000, [](const Value&) -> std::size_t { return 10; }};
  std::vector<std::weak_ptr<const AccountKey>> put_;
};

TEST_F(Cache, HoldsTheLatestValuesInBoundedMemory) {
  for (AccountKey key = 0; key < 500; ++key) {
    Put(key);
    const auto held = [](const auto& value) { return !value.expired(); };
    ASSERT_LE(std::ranges::count_if(put_, held), 102);  // A generation may go one over.
    ASSERT_TRUE(std::all_of(put_.end() - std::min<int>(50, put_.size()), put_.end(), held));
  }
  EXPECT_EQ(cache_.Find(0), nullptr);
}

TEST_F(Cache, AValueInUseStays) {
  for (AccountKey key = 0; key < 500; ++key) {
    Put(key);
    if (key % 40 != 39) continue;
    const Value value = cache_.Find(7);
    ASSERT_NE(value, nullptr) << key;
    EXPECT_EQ(*value, 7);
  }
}

TEST_F(Cache, ANewValueHidesTheOldInEitherGeneration) {
  for (AccountKey key = 0; key < 60; ++key) Put(key);
  for (const AccountKey key : {0, 59}) {
    cache_.Put(key, std::make_shared<AccountKey>(1000));
    EXPECT_EQ(*cache_.Find(key), 1000);
  }
}

}  // namespace
}  // namespace cliqued
