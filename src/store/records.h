#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "cliqued/graph/category.h"
#include "cliqued/graph/egonet.h"
#include "graph/neighbor_list.h"
#include "store/store.h"

namespace cliqued {

// The first byte of a key says what it holds. The engine's are in crawl/saved_state.h.
inline constexpr char kAttributePrefix = 'a';  // The attribute table, in pieces.
inline constexpr char kPartialPrefix = 'c';    // Partial lists, by the tie that they lie around.
inline constexpr char kEgonetPrefix = 'e';     // Imported egonets, in order.
inline constexpr char kFramePrefix = 'f';      // The sampling frame, in pieces.
inline constexpr char kListPrefix = 'l';       // Whole lists, by account.
inline constexpr char kMetaPrefix = 'm';       // A few named records about the whole crawl.
inline constexpr char kFetchPrefix = 'p';      // The pages of unfinished lists, and waits.

// The prefix, then the number in eight bytes, so that keys sort as numbers do.
std::string NumberedKey(char prefix, std::uint64_t number);

void PutList(Batch& batch, const NeighborList& list, const Categories& categories);
std::optional<NeighborList> GetList(const Store& store, AccountKey key, Categories& categories);

std::string EncodeEgonet(const Egonet& egonet);
// Throws Error if the bytes are damaged.
Egonet DecodeEgonet(std::string_view bytes);

// A value too long for one record, under all the keys of a prefix. Missing reads as empty.
void PutInPieces(Batch& batch, char prefix, std::string_view bytes);
std::string GetPieces(const Store& store, char prefix);

}  // namespace cliqued
