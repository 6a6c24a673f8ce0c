#include "notes.h"

#include <utility>

#include "cliqued/graph/bytes.h"

namespace cliqued::fetch {
namespace {

using std::chrono::milliseconds;

// The first byte of a key. Notes of other kinds are a later version's, and are left alone.
constexpr char kPage = 'p';
constexpr char kWait = 'w';
constexpr char kWitnesses = 'k';

constexpr auto kLatestWait = std::chrono::floor<milliseconds>(WallClock::duration::max()).count();

std::string PageKey(const std::string& account, std::size_t index) {
  return kPage + ByteWriter().Text(account).Fixed(index).Take();
}

}  // namespace

Notes::Notes(FetchJournal* journal) : journal_(journal) {
  if (journal_ == nullptr) return;
  requests_ = journal_->LoadRequests();
  for (const auto& [key, value] : journal_->LoadNotes()) Load(key, value);
}

void Notes::Load(std::string_view key, std::string_view value) {
  ByteReader in(value);
  if (key.starts_with(kWitnesses)) {
    witnesses_ = in.Texts();
  } else if (key.starts_with(kWait)) {
    waits_[std::string(key.substr(1))] =
        WallClock::time_point(milliseconds(in.VarintUpTo(kLatestWait)));
  } else if (key.starts_with(kPage)) {
    ByteReader name(key.substr(1));
    const std::string account(name.Text());
    PagedList& list = lists_[account];
    if (name.Fixed() != list.pages()) {  // A crash came between the erasures.
      journal_->EraseNote(key);
      return;
    }
    Page page{.ids = in.Texts()};
    for (std::string* text : {&page.cursor, &page.attribute, &page.name}) *text = in.Text();
    page.min_length = in.Varint();
    list.Add(std::move(page), account);
  }
}

PagedList Notes::TakeList(const std::string& account) {
  auto saved = lists_.extract(account);
  return saved ? std::move(saved.mapped()) : PagedList();
}

void Notes::SavePage(const std::string& account, std::size_t index, const Page& page) {
  if (journal_ == nullptr) return;
  ByteWriter out;
  out.Texts(page.ids).Text(page.cursor).Text(page.attribute).Text(page.name);
  journal_->PutNote(PageKey(account, index), out.Varint(page.min_length).Take());
}

void Notes::ErasePages(const std::string& account, std::size_t pages) {
  if (journal_ == nullptr) return;
  for (std::size_t index = 0; index < pages; ++index) journal_->EraseNote(PageKey(account, index));
}

void Notes::SaveWait(const std::string& origin, WallClock::time_point end) {
  if (journal_ == nullptr) return;
  const auto since_1970 = std::chrono::ceil<milliseconds>(end.time_since_epoch());
  journal_->PutNote(kWait + origin, ByteWriter().Varint(since_1970.count()).Take());
}

void Notes::SaveWitnesses(const std::vector<std::string>& accounts) {
  if (journal_ == nullptr) return;
  ByteWriter out;
  journal_->PutNote(std::string(1, kWitnesses), out.Texts(accounts).Take());
}

void Notes::SaveRequests(std::uint64_t requests) {
  if (journal_ != nullptr && requests != requests_) journal_->SaveRequests(requests);
  requests_ = requests;
}

}  // namespace cliqued::fetch
