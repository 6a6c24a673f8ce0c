#pragma once

#include <optional>
#include <span>
#include <vector>

#include "graph/list_source.h"
#include "tally/account_marks.h"

namespace cliqued {

// Tells when the turns have needed every list that a walk can reach. It holds a few accounts that
// prove otherwise, and searches again only when all of those have been needed.
class ExhaustionCheck {
 public:
  ExhaustionCheck(ListSource& lists, MarksTable& marks) : lists_(lists), marks_(marks) {}

  // The accounts tied to `starts`, however remotely, if no list of or from them is missing.
  std::optional<std::vector<AccountKey>> WholeComponent(std::span<const AccountKey> starts);

 private:
  ListSource& lists_;
  MarksTable& marks_;
  std::vector<AccountKey> witnesses_;
};

}  // namespace cliqued
