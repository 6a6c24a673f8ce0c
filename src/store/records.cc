#include "store/records.h"

#include "base/bytes.h"

namespace cliqued {
namespace {

constexpr std::size_t kPieceBytes = std::size_t{1} << 20;
constexpr std::uint64_t kHasWeight = 1;
constexpr std::uint64_t kHasInclusionProbability = 2;

}  // namespace

bool HoldsAny(const Store& store, char prefix) {
  bool found = false;
  store.Scan({&prefix, 1}, "", [&found](std::string_view, std::string_view) {
    found = true;
    return false;
  });
  return found;
}

std::string NumberedKey(char prefix, std::uint64_t number) {
  return prefix + ByteWriter().Fixed(number).Take();
}

void PutList(Batch& batch, const NeighborList& list, const Categories& categories) {
  batch.Put(NumberedKey(kListPrefix, list.key()), list.Encode(categories));
}

std::optional<NeighborList> GetList(const Store& store, AccountKey key, Categories& categories) {
  const std::optional<std::string> bytes = store.Get(NumberedKey(kListPrefix, key));
  if (!bytes) return std::nullopt;
  return NeighborList::Decode(*bytes, categories);
}

void PutAttributes(Batch& batch, AccountKey key, const Attributes& attributes) {
  if (attributes.empty()) return;
  ByteWriter out;
  for (const auto& [name, value] : attributes) out.Text(name).Text(value);
  batch.Put(NumberedKey(kOwnAttributesPrefix, key), out.Take());
}

Attributes DecodeAttributes(std::string_view bytes) {
  Attributes attributes;
  for (ByteReader in(bytes); !in.done();) {
    const std::string_view name = in.Text();
    attributes.emplace_back(name, in.Text());
  }
  return attributes;
}

void PutProfile(Batch& batch, AccountKey key, const Profile& profile) {
  ByteWriter out;
  out.Varint(static_cast<std::uint64_t>(profile.standing));
  if (profile.length) out.Varint(*profile.length);
  batch.Put(NumberedKey(kProfilePrefix, key), out.Take());
}

std::optional<Profile> GetProfile(const Store& store, AccountKey key) {
  const std::optional<std::string> bytes = store.Get(NumberedKey(kProfilePrefix, key));
  if (!bytes) return std::nullopt;
  ByteReader in(*bytes);
  Profile profile{
      static_cast<Standing>(in.VarintUpTo(static_cast<std::uint64_t>(Standing::kFailed)))};
  if (!in.done()) profile.length = in.Varint();
  return profile;
}

std::string EncodeEgonet(const Egonet& egonet) {
  ByteWriter out;
  out.Text(egonet.ego);
  out.Varint((egonet.weight ? kHasWeight : 0) |
             (egonet.inclusion_probability ? kHasInclusionProbability : 0));
  if (egonet.weight) out.Real(*egonet.weight);
  if (egonet.inclusion_probability) out.Real(*egonet.inclusion_probability);
  out.Texts(egonet.alters);
  out.Varint(egonet.ties.size());
  for (const auto& [first, second] : egonet.ties) out.Varint(first).Varint(second);
  out.Texts(egonet.categories);
  return out.Take();
}

Egonet DecodeEgonet(std::string_view bytes) {
  ByteReader in(bytes);
  Egonet egonet;
  egonet.ego = in.Text();
  const std::uint64_t flags = in.Varint();
  if (flags & kHasWeight) egonet.weight = in.Real();
  if (flags & kHasInclusionProbability) egonet.inclusion_probability = in.Real();
  egonet.alters = in.Texts();
  egonet.ties.resize(in.Count());
  bool sound = true;
  for (auto& [first, second] : egonet.ties) {
    first = static_cast<std::uint32_t>(in.Varint());
    second = static_cast<std::uint32_t>(in.Varint());
    sound = sound && first < egonet.alters.size() && second < egonet.alters.size();
  }
  egonet.categories = in.Texts();
  if (!sound || !in.done() ||
      (!egonet.categories.empty() && egonet.categories.size() != egonet.alters.size() + 1)) {
    throw DamagedRecord("a stored egonet is damaged");
  }
  return egonet;
}

void PutInPieces(Batch& batch, char prefix, std::string_view bytes) {
  for (std::size_t piece = 0; piece * kPieceBytes < bytes.size(); ++piece) {
    batch.Put(NumberedKey(prefix, piece + 1),
              std::string(bytes.substr(piece * kPieceBytes, kPieceBytes)));
  }
  batch.Put(NumberedKey(prefix, 0), ByteWriter().Varint(bytes.size()).Take());
}

std::string GetPieces(const Store& store, char prefix) {
  const std::optional<std::string> head = store.Get(NumberedKey(prefix, 0));
  const std::uint64_t size = head ? ByteReader(*head).Varint() : 0;
  std::string bytes;
  for (std::uint64_t piece = 1; bytes.size() < size; ++piece) {
    const std::optional<std::string> next = store.Get(NumberedKey(prefix, piece));
    if (!next) throw DamagedRecord("a stored table is incomplete");
    bytes += *next;
  }
  return bytes;
}

}  // namespace cliqued
