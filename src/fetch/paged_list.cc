#include "fetch/paged_list.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "base/hash.h"

namespace cliqued::fetch {
namespace {

// Pages in a row that add nothing: how many end a list at first, how many lists must have ended so
// before fewer do, and how many that is at least.
constexpr std::size_t kBarrenPagesAtFirst = 20;
constexpr int kBarrenEndsToBeUsual = 3;
constexpr std::size_t kLeastBarrenPages = 3;

bool IsUsualPageSize(std::size_t entries) {
  return entries >= 20 && (entries % 10 == 0 || entries % 25 == 0);
}

}  // namespace

void PagedList::Add(Page page, const std::string& owner) {
  const std::size_t ids_before = whole_.ids.size();
  for (std::string& id : page.ids) {
    if (!seen_.insert(KeyOf(id)).second || id == owner) continue;
    id_bytes_ += id.size();
    whole_.ids.push_back(std::move(id));
  }
  const bool grew = whole_.ids.size() > ids_before || page.min_length > whole_.min_length ||
                    (page.ids.empty() && page.skipped > 0);
  if (!grew) page.skipped = 0;  // They were counted when the page first came.
  barren_pages_ = grew ? 0 : barren_pages_ + 1;
  ++pages_;
  cursors_.insert(HashText(page.cursor));
  TakeFacts(page);
}

void PagedList::AddLast(Page page) {
  for (const std::string& id : page.ids) id_bytes_ += id.size();
  whole_.ids.insert(whole_.ids.end(), std::make_move_iterator(page.ids.begin()),
                    std::make_move_iterator(page.ids.end()));
  TakeFacts(page);
}

void PagedList::TakeFacts(Page& page) {
  if (page.ids.size() + page.skipped > 0) last_page_size_ = page.ids.size() + page.skipped;
  whole_.skipped += page.skipped;
  if (page.stated_length) whole_.stated_length = page.stated_length;
  whole_.cursor = std::move(page.cursor);
  whole_.min_length = std::max(whole_.min_length, page.min_length);
  if (!page.attribute.empty()) whole_.attribute = std::move(page.attribute);
  for (auto& attribute : page.attributes) {
    if (std::ranges::count(whole_.attributes, attribute.first, &Attributes::value_type::first) ==
        0) {
      whole_.attributes.push_back(std::move(attribute));
    }
  }
  if (!page.name.empty()) whole_.name = std::move(page.name);
}

bool PagedList::Repeats(const Page& page) const {
  return cursors_.contains(HashText(page.cursor)) &&
         std::ranges::all_of(page.ids,
                             [this](const auto& id) { return seen_.contains(KeyOf(id)); });
}

bool PagedList::TooLong(std::size_t most_ids) const {
  return whole_.ids.size() > most_ids || id_bytes_ > kMostIdBytesOfList;
}

std::uint64_t PagedList::min_length() const {
  return std::max<std::uint64_t>(whole_.min_length, whole_.ids.size());
}

bool ListEnds::EndsAtRepeat(const PagedList& list, const Page& page) {
  const std::size_t entries = page.ids.size() + page.skipped;
  const bool may_be_full = full_page_ > 0 ? entries >= full_page_ : IsUsualPageSize(entries);
  const bool has_all = list.whole().stated_length == list.whole().ids.size() + list.whole().skipped;
  if (page.cursor == list.whole().cursor && may_be_full && !has_all && !repeats_at_end_)
    return false;
  repeats_at_end_ = repeats_at_end_ || !page.ids.empty();
  return true;
}

void ListEnds::NoteMore(std::size_t page_before, std::size_t gap) {
  full_page_ = std::max(full_page_, page_before);
  longest_gap_ = std::max(longest_gap_, gap);
}

bool ListEnds::AddAndEnds(Page page, const std::string& owner, PagedList& list) {
  const std::size_t gap = list.barren_pages();
  const std::size_t page_before = list.last_page_size();
  list.Add(std::move(page), owner);
  if (list.barren_pages() == 0) NoteMore(page_before, gap);
  const std::size_t needed = barren_ends_ < kBarrenEndsToBeUsual ? kBarrenPagesAtFirst : 0;
  if (list.barren_pages() < std::max(needed, kLeastBarrenPages + 2 * longest_gap_)) return false;
  barren_ends_ = std::min(barren_ends_ + 1, kBarrenEndsToBeUsual);
  return true;
}

}  // namespace cliqued::fetch
