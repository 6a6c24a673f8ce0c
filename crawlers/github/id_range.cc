#include "github/id_range.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace cliqued::github {
namespace {

constexpr std::size_t kAccountsOfPage = 100;
constexpr std::uint64_t kGrowth = 16;

struct Search {
  static Search Decode(std::string_view text) {
    const auto fields = kit::Split(text, 3);
    return {kit::Count(fields[0]), kit::Count(fields[1]), kit::Count(fields[2])};
  }
  std::string Encode() const {
    return kit::Join({std::to_string(since), std::to_string(found), std::to_string(bound)});
  }

  std::uint64_t since = 0;
  std::uint64_t found = 0;  // The greatest id so far.
  std::uint64_t bound = 0;  // No id is greater; 0 until that is known.
};

}  // namespace

std::string RangeQuery(const kit::Call& call) {
  return "/users?per_page=" + std::to_string(kAccountsOfPage) +
         "&since=" + std::to_string(Search::Decode(call.cursor()).since);
}

int ReadRange(kit::Call& call, const kit::Json& page) {
  if (!page.is_array()) throw kit::BadReply("the reply is not a list of users");
  Search search = Search::Decode(call.cursor());
  const std::vector<kit::Json> users = page.Items();
  for (const kit::Json& user : users)
    search.found = std::max(search.found, kit::Count(user["id"].Id()));
  if (users.empty()) search.bound = search.since;
  if (search.found == 0) return call.Because(CLIQUED_GONE, "it lists no user");
  if (!users.empty() && search.found <= search.since)
    throw kit::BadReply("the server ignores `since`");
  if (search.bound != 0 && search.found >= search.bound) {
    call.SetIdRange(1, search.found);
    return CLIQUED_DONE;
  }
  search.since = search.bound == 0 ? kGrowth * search.found : (search.found + search.bound) / 2;
  // A short page is probably the last.
  if (!users.empty() && users.size() < kAccountsOfPage) search.since = search.found;
  return call.ContinueAt(search.Encode());
}

}  // namespace cliqued::github
