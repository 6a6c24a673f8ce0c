#include "formats/surveys/tie_counts.h"

#include <fmt/core.h>

#include <vector>

#include "text/numbers.h"
#include "text/string_util.h"

namespace cliqued::inline formats {

void TieCounts::Remember(std::string_view answer) {
  constexpr std::size_t kAnswersShown = 13;
  if (answers_.size() < kAnswersShown) answers_.emplace(answer);
}

bool TieCounts::Count(bool tie) {
  ++(tie ? ties_ : others_);
  return tie;
}

void TieCounts::Report(const Origin& origin, bool conditions, std::string_view unit) const {
  if (empty()) return origin.Note("there are no ties among the alters");
  const std::string answers = QuoteAll(std::vector(answers_.begin(), answers_.end()));
  if (ties_ == 0 && conditions) {
    origin.Fail(fmt::format("no {} meets --tie-if; the answers are {}", unit, answers));
  }
  if (!conditions && answers_.size() > 1) {
    origin.Note(fmt::format("the weights {} all count as ties; choose with --tie-if", answers));
  }
  if (others_ > 0) {
    origin.Note(
        fmt::format("found {} in {}", Counted(ties_, "tie"), Counted(ties_ + others_, unit)));
  }
}

}  // namespace cliqued::inline formats
