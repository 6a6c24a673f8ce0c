#include "store/records.h"

#include "fetch/notes.h"
#include "fuzz.h"
#include "sampling/turn.h"

namespace cliqued {
namespace {

class OneNote : public FetchJournal {
 public:
  OneNote(std::string_view key, std::string_view value) { notes_.emplace(key, value); }

  std::map<std::string, std::string> LoadNotes() override { return notes_; }
  void PutNote(std::string_view, std::string_view) override {}
  void EraseNote(std::string_view) override {}
  std::uint64_t LoadRequests() override { return 0; }
  void SaveRequests(std::uint64_t) override {}

 private:
  std::map<std::string, std::string> notes_;
};

class OneTurn : public SavedState {
 public:
  explicit OneTurn(std::string_view value) : value_(value) {}

  std::optional<std::string> Get(std::string_view) const override { return std::nullopt; }
  void Scan(std::string_view, std::string_view from, const Visitor& visit) const override {
    visit(from, value_);
  }
  std::uint64_t committed_turns() const override { return 1; }

 private:
  std::string_view value_;
};

void DecodeList(std::string_view bytes) {
  Categories categories;
  const NeighborList list = NeighborList::Decode(bytes, categories);
  for (std::size_t index = 0; index < list.size(); ++index) {
    Require(KeyOf(list.IdAt(index)) == list.keys()[index], "each id has its key");
    Require(list.Lists(list.keys()[index]), "the keys are in order");
  }
}

void DecodeImported(std::string_view bytes) {
  const Egonet egonet = DecodeEgonet(bytes);
  const std::size_t alters = egonet.alters.size();
  for (const auto& [from, to] : egonet.ties) Require(std::max(from, to) < alters, "ties are valid");
  Require(egonet.categories.empty() || egonet.categories.size() == alters + 1,
          "each member has a category");
}

}  // namespace

CLIQUED_FUZZ() {
  Attempt<Error>([&] {
    if (input.Choose()) return DecodeList(input.Rest());
    if (input.Choose()) return DecodeImported(input.Rest());
    if (input.Choose()) return ReadTurns(OneTurn(input.Rest()), 0, [](auto&&) { return true; });
    const std::string_view key = input.Part();
    OneNote journal(key, input.Rest());
    const fetch::Notes notes(&journal);
  });
}

}  // namespace cliqued
