#include "fetch/notes.h"

#include <algorithm>
#include <utility>

#include "base/bytes.h"

namespace cliqued::fetch {
namespace {

using std::chrono::milliseconds;

// The first byte of a key. Notes of other kinds are a later version's, and are left alone.
constexpr char kPage = 'p';
constexpr char kWait = 'w';
constexpr char kFindings = 'k';
constexpr char kFramePart = 'f';

constexpr std::uint64_t kNoLength = UINT64_MAX;

constexpr auto kLatestWait = std::chrono::floor<milliseconds>(WallClock::duration::max()).count();

std::string PageKey(const std::string& account, std::size_t index) {
  return kPage + ByteWriter().Text(account).Fixed(index).Take();
}

}  // namespace

std::optional<std::string> NoteWithout(std::span<const std::string> ids, std::string_view key,
                                       std::string_view value) {
  const auto is_erased = [ids](std::string_view id) { return std::ranges::count(ids, id) > 0; };
  if (key.starts_with(kPage)) return std::nullopt;
  if (key.starts_with(kOtherIdNote) && (is_erased(key.substr(1)) || is_erased(value))) {
    return std::nullopt;
  }
  ByteReader in(value);
  // The value with what was just read, whose bytes are `before`, in another form.
  const auto replaced = [&](ByteWriter before, ByteWriter after) {
    return after.Take().append(value.substr(before.Take().size()));
  };
  if (key.starts_with(kFindings)) {
    const std::vector<std::string> witnesses = in.Texts();
    std::vector<std::string> kept = witnesses;
    std::erase_if(kept, is_erased);
    return replaced(ByteWriter().Texts(witnesses), ByteWriter().Texts(kept));
  }
  if (!key.starts_with(kFramePart)) return std::string(value);
  // A listing whose cursor names an account begins again.
  const std::string_view cursor = in.Text();
  const bool names = std::ranges::any_of(ids, [&](const std::string& id) {
    return !IsNumericKey(KeyOf(id)) && cursor.find(id) != std::string_view::npos;
  });
  return replaced(ByteWriter().Text(cursor), ByteWriter().Text(names ? "" : cursor));
}

Notes::Notes(FetchJournal* journal) : journal_(journal) {
  if (journal_ == nullptr) return;
  requests_ = journal_->LoadRequests();
  for (const auto& [key, value] : journal_->LoadNotes()) Load(key, value);
}

void Notes::Load(std::string_view key, std::string_view value) {
  ByteReader in(value);
  if (key.starts_with(kFindings)) {
    witnesses_ = in.Texts();
    audit_.Decode(in);
  } else if (key.starts_with(kOtherIdNote)) {
    ++other_ids_;
  } else if (key.starts_with(kFramePart)) {
    frame_parts_[std::string(key.substr(1))] = {std::string(in.Text()), in.Varint(),
                                                in.Varint() != 0};
  } else if (key.starts_with(kWait)) {
    const std::size_t space = std::min(key.find(' '), key.size());
    Wait& wait = waits_.emplace_back(Wait{.origin = std::string(key.substr(1, space - 1))});
    if (space < key.size()) wait.route = key.substr(space + 1);
    wait.end = WallClock::time_point(milliseconds(in.VarintUpTo(kLatestWait)));
    if (in.done()) return;
    wait.length =
        std::min<WallClock::duration>(wait.length, milliseconds(in.VarintUpTo(kLatestWait)));
    wait.identity = in.Varint();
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
    if (!in.done()) page.skipped = in.Varint();
    if (!in.done()) page.stated_length = in.Varint();
    if (page.stated_length == kNoLength) page.stated_length.reset();
    while (!in.done()) page.attributes.push_back({std::string(in.Text()), std::string(in.Text())});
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
  out.Varint(page.min_length).Varint(page.skipped).Varint(page.stated_length.value_or(kNoLength));
  for (const auto& [name, category] : page.attributes) out.Text(name).Text(category);
  journal_->PutNote(PageKey(account, index), out.Take());
}

void Notes::ErasePages(const std::string& account, std::size_t pages) {
  if (journal_ == nullptr) return;
  for (std::size_t index = 0; index < pages; ++index) journal_->EraseNote(PageKey(account, index));
}

void Notes::SaveWait(const Wait& wait) {
  if (journal_ == nullptr) return;
  ByteWriter out;
  out.Varint(std::chrono::ceil<milliseconds>(wait.end.time_since_epoch()).count());
  out.Varint(std::chrono::ceil<milliseconds>(wait.length).count()).Varint(wait.identity);
  journal_->PutNote(kWait + wait.origin + (wait.route.empty() ? "" : " " + wait.route), out.Take());
}

void Notes::SaveFindings(const std::vector<std::string>& witnesses, const ListAudit& audit) {
  if (journal_ == nullptr) return;
  ByteWriter out;
  audit.Encode(out.Texts(witnesses));
  journal_->PutNote(std::string(1, kFindings), out.Take());
}

void Notes::SaveOtherId(const std::string& asked, const std::string& answered) {
  constexpr std::size_t kMostOtherIds = 100'000;
  if (journal_ != nullptr && ++other_ids_ <= kMostOtherIds) {
    journal_->PutNote(kOtherIdNote + asked, answered);
  }
}

void Notes::SaveFramePart(const std::string& name, FramePart part) {
  ByteWriter out;
  out.Text(part.cursor).Varint(part.requests_left).Varint(part.done ? 1 : 0);
  if (journal_ != nullptr) journal_->PutNote(kFramePart + name, out.Take());
  frame_parts_[name] = std::move(part);
}

void Notes::EraseFramePart(const std::string& name) {
  if (journal_ != nullptr) journal_->EraseNote(kFramePart + name);
  frame_parts_.erase(name);
}

void Notes::SaveRequests(std::uint64_t requests) {
  if (journal_ != nullptr && requests != requests_) journal_->SaveRequests(requests);
  requests_ = requests;
}

}  // namespace cliqued::fetch
