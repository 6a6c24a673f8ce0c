#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "fetch/audit/cut.h"

namespace cliqued::fetch {

// Finds cut lists by holding each list against the length that the service states.
//
// Stated lengths often exceed their lists a little, since they count blocked or suspended accounts.
// That drift falls on lists of every length. A cut does not: it ends lists after a full page or at
// one greatest length, or takes much of a few. So each such group is held against the other lists.
class StatedLengths {
 public:
  struct List {
    std::uint64_t entries = 0;
    std::uint64_t last_page = 0;  // The entries of the last page that had any.
    std::optional<std::uint64_t> stated;
  };

  // Throws DamagedRecord. No bytes are an audit of no lists.
  static StatedLengths Decode(std::string_view bytes);
  std::string Encode() const;

  void Add(const List& list);
  std::optional<Cut> FindCut() const;
  std::uint64_t lists() const { return all_.lists; }

 private:
  struct Group {
    void Add(const List& list, std::uint64_t lacking);
    // Keeps only the lists with the greatest `measure`.
    void AddIfGreatest(std::uint64_t measure, const List& list, std::uint64_t lacking);

    std::uint64_t greatest = 0;
    std::uint64_t lists = 0;
    std::uint64_t unused = 0;  // Keeps its place in the stored bytes.
    std::uint64_t short_lists = 0;
    std::uint64_t entries = 0;
    std::uint64_t missing = 0;
    // Of the list that lacks the most.
    std::uint64_t example_entries = 0;
    std::uint64_t example_missing = 0;
  };

  static auto NumbersOf(auto& audit);
  bool StandsOut(const Group& group) const;

  Group all_;
  Group after_full_page_;
  Group longest_;
  Group far_short_;
  std::uint64_t unused_ = 0;
};

}  // namespace cliqued::fetch
