#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "sampling/saved_state.h"
#include "sampling/turn.h"
#include "sampling/walker.h"

namespace cliqued {

// Gets the lists of a walk's proposals in few requests, where the source has batches.
//
// The seed fixes what a chain will propose for as long as it stays put, so those accounts can share
// a request. Where ties can be checked, a one-way follow needs no list at all: that is screening.
// Neither changes a chain's path.
class Proposals {
 public:
  Proposals(ListSource& lists, std::uint32_t chains, const SavedState* saved);

  // As Walker::Advance. A proposal that was screened out has an empty list in place of its own.
  // Nothing is asked for beyond the walk's `steps_left`.
  std::optional<Step> Advance(Walker& walker, std::size_t steps_left = SIZE_MAX);

  // How far each chain should walk ahead of its turns, so that it does not wait for the others.
  std::uint64_t steps_ahead() const;

  // Call for each step in the order of the turns. Returns whether the proposal's list is part of
  // the sample, which depends on the steps so far and never on what happens to have been fetched.
  bool Take(const Step& step, bool is_new);

  // Call after a turn's `steps`, with the sum over them of the share of the list stepped from that
  // other walks had visited.
  void AddMeetings(double steps, double met);

  // Whether to check the pairs among a tie's `common` neighbours, in place of fetching the
  // `missing` lists. That too depends only on the steps so far.
  bool ChecksPairs(const Step& tie, std::size_t common, std::size_t missing) const;

  void EndTurn(Turn& turn) const;

 private:
  // Sums over the steps, in which older ones count for less.
  struct Sums {
    double tied = 0;
    double tied_new = 0;
    double untied = 0;
    double untied_new_pages = 0;
    double met = 0;  // A mean: the share of a list that other chains have visited.
  };

  static auto FieldsOf(auto& sums) {
    return std::array{&sums.tied, &sums.tied_new, &sums.untied, &sums.untied_new_pages, &sums.met};
  }
  bool HasBatches() const { return lists_.checks_ties() || lists_.lists_per_request() > 1; }
  bool MayCheck() const;
  bool Screens() const;
  std::size_t ListsAhead() const;

  ListSource& lists_;
  std::uint32_t chains_;
  Sums sums_;
};

}  // namespace cliqued
