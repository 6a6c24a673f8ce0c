#include "fetch/paged_list.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "base/hash.h"

namespace cliqued::fetch {
namespace {

constexpr std::size_t kMaxPages = 100'000;
constexpr std::size_t kMaxBarrenPages = 100;

}  // namespace

void PagedList::Add(Page page, const std::string& owner) {
  const std::size_t ids_before = whole_.ids.size();
  for (std::string& id : page.ids) {
    if (!seen_.insert(KeyOf(id)).second || id == owner) continue;
    id_bytes_ += id.size();
    whole_.ids.push_back(std::move(id));
  }
  const bool grew = whole_.ids.size() > ids_before || page.min_length > whole_.min_length;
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
  if (!page.name.empty()) whole_.name = std::move(page.name);
}

bool PagedList::Repeats(const Page& page) const {
  return cursors_.contains(HashText(page.cursor)) &&
         std::ranges::all_of(page.ids,
                             [this](const auto& id) { return seen_.contains(KeyOf(id)); });
}

const char* PagedList::Endless() const {
  if (pages_ >= kMaxPages) return "its list has more than 100,000 pages";
  if (barren_pages_ >= kMaxBarrenPages) return "100 pages in a row added nothing to its list";
  return nullptr;
}

bool PagedList::TooLong(std::size_t most_ids) const {
  return whole_.ids.size() > most_ids || id_bytes_ > kMostIdBytesOfList;
}

std::uint64_t PagedList::min_length() const {
  return std::max<std::uint64_t>(whole_.min_length, whole_.ids.size());
}

}  // namespace cliqued::fetch
