#include "fetch/harness.h"

#include <algorithm>
#include <vector>

#include "fetch/world.h"
#include "support/process.h"

namespace cliqued {

FetchOptions QuickOptions(const std::string& plugin, const std::string& url) {
  return {.plugin = CLIQUED_PLUGINS "/" + plugin + ".so",
          .plugin_settings = {{"url", url}, {"attribute", "year"}},
          .connections = 8,
          .requests_per_second = 0,
          .max_neighbors = World::kCap,
          .retry_delay_seconds = 0.0001};
}

Harness::Harness(const FetchOptions& options, FetchJournal* journal)
    : fetcher_(options, categories_, journal,
               {.on_list =
                    [this](const ListPtr& list, const Attributes&) {
                      const std::lock_guard lock(mutex_);
                      lists_[list->id()] = list;
                    },
                .on_fatal =
                    [this](const std::string& message) {
                      const std::lock_guard lock(mutex_);
                      fatal_ = message;
                    },
                .on_budget_spent =
                    [this] {
                      const std::lock_guard lock(mutex_);
                      budget_spent_ = true;
                    }}) {}

ListPtr Harness::Find(const std::string& id) const {
  const std::lock_guard lock(mutex_);
  return lists_.contains(id) ? lists_.at(id) : nullptr;
}

ListPtr Harness::Await(const std::string& id) {
  WaitUntil([&] { return Find(id) || !fatal().empty() || budget_spent(); });
  return Find(id);
}

ListPtr Harness::Get(const std::string& id) {
  fetcher_.Fetch(id);
  return Await(id);
}

std::size_t Harness::delivered() const {
  const std::lock_guard lock(mutex_);
  return lists_.size();
}

std::size_t Harness::excluded() const {
  const std::lock_guard lock(mutex_);
  return std::ranges::count_if(lists_, [](const auto& entry) { return !entry.second->visible(); });
}

std::string Harness::fatal() const {
  const std::lock_guard lock(mutex_);
  return fatal_;
}

bool Harness::budget_spent() const {
  const std::lock_guard lock(mutex_);
  return budget_spent_;
}

void Harness::FetchWorld(const IdOf& id_of) {
  id_of_ = id_of;
  for (int account = 0; account < World::kAccounts; ++account) {
    if (!Find(id_of(account))) fetcher_.Fetch(id_of(account));
  }
}

testing::AssertionResult Harness::HasWorld(bool lists_name_hidden) {
  for (int account = 0; account < World::kAccounts; ++account) {
    const ListPtr list = Await(id_of_(account));
    auto failure = testing::AssertionFailure() << "account " << account << " ";
    if (!list) return failure << "never came: " << fatal();
    if (list->standing() != TheWorld().StandingOf(account)) {
      return failure << "has standing " << static_cast<int>(list->standing());
    }
    if (!list->visible()) continue;
    std::vector<AccountKey> keys;
    for (const int other : TheWorld().Follows(account)) {
      if (lists_name_hidden || !World::Hidden(other)) keys.push_back(KeyOf(id_of_(other)));
    }
    std::ranges::sort(keys);
    if (!std::ranges::equal(keys, list->keys())) return failure << "has the wrong list";
    if (list->size() > 0 && CategoryOf(list) != std::to_string(World::Year(account))) {
      return failure << "has the category " << CategoryOf(list);
    }
  }
  return testing::AssertionSuccess();
}

}  // namespace cliqued
