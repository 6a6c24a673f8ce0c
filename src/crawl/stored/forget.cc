#include "crawl/stored/forget.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "crawl/stored/damage.h"
#include "crawl/stored/forget_draws.h"
#include "crawl/stored/recount.h"
#include "fetch/notes.h"
#include "results/warnings.h"
#include "store/listed_frame.h"
#include "store/records.h"

namespace cliqued::inline stored {
namespace {

constexpr const char* kUncompactedKey = "muncompacted";
constexpr const char* kErasedAfterDrawsKey = "merased";

// Makes one batch that takes the accounts out of every record.
class Erasure {
 public:
  Erasure(Store& store, std::span<const std::string> ids)
      : store_(store), ids_(ids), erased_(store) {
    for (const std::string& id : ids) keys_.push_back(KeyOf(id));
    std::ranges::sort(keys_);
    for (const AccountKey key : keys_) erased_.Add(key, batch_);
  }

  // Returns the accounts that the store held.
  std::set<AccountKey> Apply() {
    std::optional<CrawlRecord> record = GetRecord(store_);
    if (!record) throw InputError("the store " + store_.folder().string() + " holds no sample yet");
    RefuseAnonymous(store_, *record, "it has no account to forget");
    CrawlPlan& plan = record->analysis.plan;
    FromLists(kListPrefix);
    FromLists(kLateListPrefix);
    FromPartialLists();
    FromFetchersNotes();
    for (const AccountKey key : keys_) {
      for (const char prefix : {kOwnAttributesPrefix, kProfilePrefix, kListedIdPrefix}) {
        if (store_.Get(NumberedKey(prefix, key))) held_.insert(key);
        batch_.Erase(NumberedKey(prefix, key));
      }
    }
    ListedFrame::Erase(store_, keys_, batch_);
    plan.imported ? FromEgonets(plan.imported->labeled) : FromDraws(*record);
    if (plan.population) plan.population = std::max(1.0, *plan.population - members_);
    LeaveOut(erased_, record->analysis);
    for (const char prefix : {kAttributePrefix, kFramePrefix, kTallyPrefix})
      batch_.EraseAll(prefix);
    PutRecord(batch_, *record, erased_);
    PutHistory(batch_, {});
    batch_.Put(kUncompactedKey, "");
    batch_.Put(kErasedAfterDrawsKey, "");
    store_.Write(batch_);
    return held_;
  }

 private:
  bool IsErased(AccountKey key) {
    if (!erased_.Has(key)) return false;
    held_.insert(key);
    return true;
  }

  // Empty for the list of an erased account.
  std::optional<NeighborList> Cleaned(std::string_view bytes) {
    NeighborList list = NeighborList::Decode(bytes, categories_);
    if (IsErased(list.key())) return std::nullopt;
    if (std::ranges::none_of(list.keys(), [this](AccountKey key) { return erased_.Has(key); })) {
      return list;
    }
    std::vector<std::string> listed;
    for (std::size_t i = 0; i < list.size(); ++i) {
      if (!IsErased(list.keys()[i])) listed.push_back(list.IdAt(i));
    }
    return NeighborList(list.id(), listed, list.category());
  }

  void FromLists(char prefix) {
    store_.Scan({&prefix, 1}, "", [&](std::string_view key, std::string_view bytes) {
      const std::optional<NeighborList> list = Cleaned(bytes);
      if (!list) {
        members_ += NeighborList::Decode(bytes, categories_).visible() ? 1 : 0;
        batch_.Erase(std::string(key));
      } else if (std::string cleaned = list->Encode(categories_); cleaned != bytes) {
        if (list->size() == 0) emptied_.insert(list->key());
        batch_.Put(std::string(key), std::move(cleaned));
      }
      return true;
    });
  }

  void FromPartialLists() {
    store_.Scan({&kPartialPrefix, 1}, "", [&](std::string_view key, std::string_view bytes) {
      std::vector<std::string> lists;
      for (const std::string& partial : ByteReader(bytes).Texts()) {
        if (const auto list = Cleaned(partial)) lists.push_back(list->Encode(categories_));
      }
      if (ByteReader ends(key.substr(1)); IsErased(ends.Fixed()) || IsErased(ends.Fixed())) {
        batch_.Erase(std::string(key));
      } else if (std::string cleaned = ByteWriter().Texts(lists).Take(); cleaned != bytes) {
        batch_.Put(std::string(key), std::move(cleaned));
      }
      return true;
    });
  }

  void FromFetchersNotes() {
    store_.Scan({&kFetchPrefix, 1}, "", [&](std::string_view key, std::string_view value) {
      const std::optional<std::string> note = fetch::NoteWithout(ids_, key.substr(1), value);
      note ? batch_.Put(std::string(key), *note) : batch_.Erase(std::string(key));
      return true;
    });
  }

  void FromEgonets(bool labeled) {
    std::uint64_t kept = 0;
    batch_.EraseAll(kEgonetPrefix);
    ReadImported(store_, {}, GetProgress(store_).turns, [&](Egonet egonet) {
      IsErased(KeyOf(egonet.ego));
      for (const std::string& alter : egonet.alters) {
        if (labeled) IsErased(KeyOf(alter));
      }
      if (!LeaveOut(erased_, labeled, egonet)) return;
      batch_.Put(NumberedKey(kEgonetPrefix, kept++), EncodeEgonet(egonet));
    });
    PutProgress(batch_, {.turns = kept});
    members_ = static_cast<double>(held_.size());
  }

  void FromDraws(CrawlRecord& record) {
    const auto is_unfit = [this](AccountKey key) {
      return erased_.Has(key) || emptied_.contains(key);
    };
    const std::optional<AccountKey> other =
        ForgetInDraws(store_, record.analysis.plan, keys_, is_unfit, batch_);
    std::vector<std::string>& start = record.analysis.plan.sampling.start;
    if (std::erase_if(start, [&](const std::string& id) { return is_unfit(KeyOf(id)); }) == 0)
      return;
    if (start.empty() && other) start = {GetList(store_, *other, categories_).value().id()};
    record.sampling_settings["sampling.start"] = kErasedStart;
  }

  Store& store_;
  const std::span<const std::string> ids_;
  std::vector<AccountKey> keys_;
  ErasedAccounts erased_;
  Batch batch_;
  Categories categories_;
  std::set<AccountKey> held_;
  std::set<AccountKey> emptied_;  // They listed only erased accounts.
  double members_ = 0;            // Of the population, among the erased.
};

std::set<AccountKey> ForgetIn(const std::filesystem::path& path, std::span<const std::string> ids) {
  std::set<AccountKey> held;
  {
    Store store = Store::OpenToWrite(path);
    if (const auto previous = store.PreviousFolder()) {
      held = ForgetIn(*previous, ids);
    } else {
      store.DropPrevious();
    }
    held.merge(Erasure(store, ids).Apply());
    store.Compact();
  }
  Batch batch;
  batch.Erase(kUncompactedKey);
  Store::OpenToWrite(path).Write(batch);
  return held;
}

}  // namespace

std::vector<std::string> Forget(const std::filesystem::path& store,
                                std::span<const std::string> ids) {
  Store::OpenToRead(store);  // Refuses what is no store, where a writer would make one.
  const std::set<AccountKey> held = NamingDamage(store, [&] { return ForgetIn(store, ids); });
  std::vector<std::string> unknown;
  std::ranges::copy_if(ids, std::back_inserter(unknown),
                       [&](const std::string& id) { return !held.contains(KeyOf(id)); });
  return unknown;
}

bool MustForget(const Store& store, std::span<const std::string> ids) {
  const ErasedAccounts erased(store);
  return store.Get(kUncompactedKey) ||
         !std::ranges::all_of(ids, [&](const std::string& id) { return erased.Has(KeyOf(id)); });
}

bool TakeErasedAfterDraws(const Store& store, Batch& batch) {
  if (!store.Get(kErasedAfterDrawsKey)) return false;
  batch.Erase(kErasedAfterDrawsKey);
  return true;
}

void LeaveOut(const ErasedAccounts& erased, Analysis& analysis) {
  if (erased.size() == 0) return;
  if (analysis.table) {
    analysis.table = std::make_shared<CategoryTable>(
        analysis.table->Without([&](AccountKey key) { return erased.Has(key); }));
  }
  std::erase(analysis.plan.warnings, Warning::kAccountsErased);
  analysis.plan.warnings.push_back(NoticeOf(
      Warning::kAccountsErased,
      fmt::format("The result is for the network without the accounts that were erased or excluded "
                  "on request, {} in all.",
                  erased.size())));
}

bool LeaveOut(const ErasedAccounts& erased, bool labeled, Egonet& egonet) {
  if (erased.Has(KeyOf(egonet.ego))) return false;
  for (auto alter = static_cast<std::uint32_t>(egonet.alters.size()); labeled && alter-- > 0;) {
    if (!erased.Has(KeyOf(egonet.alters[alter]))) continue;
    egonet.alters.erase(egonet.alters.begin() + alter);
    if (!egonet.categories.empty()) egonet.categories.erase(egonet.categories.begin() + alter + 1);
    std::erase_if(egonet.ties, [&](auto tie) { return tie.first == alter || tie.second == alter; });
    for (auto& [one, other] : egonet.ties) {
      one -= one > alter ? 1 : 0;
      other -= other > alter ? 1 : 0;
    }
  }
  return true;
}

}  // namespace cliqued::inline stored
