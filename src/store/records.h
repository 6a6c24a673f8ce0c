#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cliqued/graph/category.h"
#include "cliqued/graph/egonet.h"
#include "graph/list_source.h"
#include "store/store.h"

namespace cliqued {

// The first byte of a key says what it holds. The engine's are in crawl/saved_state.h.
inline constexpr char kAttributePrefix = 'a';      // The attribute table, in pieces.
inline constexpr char kOwnAttributesPrefix = 'b';  // Those that the source gave, by account.
inline constexpr char kPartialPrefix = 'c';      // Partial lists, by the tie that they lie around.
inline constexpr char kEgonetPrefix = 'e';       // Imported egonets, in order.
inline constexpr char kFramePrefix = 'f';        // sampling.frame, in pieces.
inline constexpr char kListedIndexPrefix = 'g';  // The index of the source's frame, in pieces.
inline constexpr char kListedIdPrefix = 'h';     // The ids of that frame, by account.
inline constexpr char kListPrefix = 'l';         // Whole lists, by account.
inline constexpr char kMetaPrefix = 'm';         // A few named records about the whole crawl.
inline constexpr char kFetchPrefix = 'p';        // The pages of unfinished lists, and waits.
// The lists of accounts that failed at first, while the draws still take them to be missing.
inline constexpr char kLateListPrefix = 'r';
inline constexpr char kProfilePrefix = 'u';  // The answers to look-ups, by account.
inline constexpr char kErasedPrefix = 'x';   // Digests of the accounts that were erased.

bool HoldsAny(const Store& store, char prefix);

// The prefix, then the number in eight bytes, so that keys sort as numbers do.
std::string NumberedKey(char prefix, std::uint64_t number);

void PutList(Batch& batch, const NeighborList& list, const Categories& categories);
std::optional<NeighborList> GetList(const Store& store, AccountKey key, Categories& categories);

// Names and values.
using Attributes = std::vector<std::pair<std::string, std::string>>;

// Writes nothing if there are none.
void PutAttributes(Batch& batch, AccountKey key, const Attributes& attributes);
Attributes DecodeAttributes(std::string_view bytes);

void PutProfile(Batch& batch, AccountKey key, const Profile& profile);
std::optional<Profile> GetProfile(const Store& store, AccountKey key);

std::string EncodeEgonet(const Egonet& egonet);
// Throws Error if the bytes are damaged.
Egonet DecodeEgonet(std::string_view bytes);

// A value too long for one record, under all the keys of a prefix. Missing reads as empty.
void PutInPieces(Batch& batch, char prefix, std::string_view bytes);
std::string GetPieces(const Store& store, char prefix);

}  // namespace cliqued
