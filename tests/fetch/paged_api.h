#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>

#include "fetch/mock_server.h"

namespace cliqued {

enum class Paging : std::uint8_t {
  kCursorEndingInZero,
  kTokenWithoutEmptyArrays,  // A full last page has a token too, and an empty one has only a count.
  kNumber,
  kNumberRepeatingTheLast,
  kNumberRefusedPastTheLast,
  kNumberWithoutEmptyPages,  // It gives a 400 for one, even for the first.
  kOffset,
  kCursorBackToTheFirst,
  kCursorsWithoutEnd,
  kLinkToInnerHost,  // As behind a proxy.
};
inline constexpr int kPagings = 10;

// TheWorld() at /users/{id}/friends, paged as one of the APIs in the wild does it.
struct PagedApi {
  static constexpr std::size_t kPage = 20;

  ServerResponse operator()(const ServerRequest& request) const;
  // For the http plugin, named as under `source.`.
  std::map<std::string, std::string> Settings(const MockServer& server) const;

  Paging paging = Paging::kNumber;
  bool states_total = false;    // In X-Total-Count.
  bool untidy = false;          // A list of one is an object, and a list of seven ends in a null.
  std::size_t most = SIZE_MAX;  // Lists are cut here.
  std::string description;      // Goes between quotes as it is, in a field that is not read.
};

}  // namespace cliqued
