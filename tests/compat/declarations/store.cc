// Uses every declaration that release 0.1.0 gave with cliqued::store. No line may change.

#include <cliqued/store/records.h>
#include <cliqued/store/store.h>

#include "uses.h"

namespace cliqued::released {
namespace {

[[gnu::constructor]] void UseDeclarations() {
  // store/records.h
  Constant<char>(kAttributePrefix);
  static_assert(kAttributePrefix == 'a');
  Constant<char>(kEgonetPrefix);
  static_assert(kEgonetPrefix == 'e');
  Constant<char>(kFramePrefix);
  static_assert(kFramePrefix == 'f');
  Constant<char>(kListPrefix);
  static_assert(kListPrefix == 'l');
  Constant<char>(kMetaPrefix);
  static_assert(kMetaPrefix == 'm');
  Constant<char>(kFetchPrefix);
  static_assert(kFetchPrefix == 'p');
  Function<std::string(char, std::uint64_t)>(&NumberedKey);
  Function<void(Batch&, const NeighborList&, const Categories&)>(&PutList);
  Function<std::optional<NeighborList>(const Store&, AccountKey, Categories&)>(&GetList);
  Function<std::string(const Egonet&)>(&EncodeEgonet);
  Function<Egonet(std::string_view)>(&DecodeEgonet);
  Function<void(Batch&, char, std::string_view)>(&PutInPieces);
  Function<std::string(const Store&, char)>(&GetPieces);

  // store/store.h
  Constant<unsigned int>(kStoreFormat);
  static_assert(kStoreFormat >= 1);
  Constant<std::chrono::seconds>(kStoreSyncInterval);
  Copies<Batch>();
  Constructor<Batch>();
  Method<Batch, void(std::string, std::string)>(&Batch::Put);
  Method<Batch, void(std::string)>(&Batch::Erase);
  Method<Batch, void(char)>(&Batch::EraseAll);
  Method<Batch, bool() const>(&Batch::empty);
  Method<Batch, std::size_t() const>(&Batch::bytes);
  static_assert(
      std::is_same_v<Store::Visitor, std::function<bool(std::string_view, std::string_view)>>);
  Function<Store(const std::filesystem::path&)>(&Store::OpenToWrite);
  Function<Store(const std::filesystem::path&)>(&Store::OpenToRead);
  Function<Store()>(&Store::OpenScratch);
  Constructor<Store, Store&&>();
  Method<Store, std::optional<std::string>(std::string_view) const>(&Store::Get);
  Method<Store, void(std::string_view, std::string_view, const Store::Visitor&) const>(
      &Store::Scan);
  Method<Store, void(const Batch&)>(&Store::Write);
  Method<Store, void()>(&Store::Sync);
  Method<Store, void(bool)>(&Store::WaitForRoom);
  Method<Store, bool() const>(&Store::waiting_for_room);
  Method<Store, void() const>(&Store::Verify);
  Method<Store, std::uint64_t(const std::filesystem::path&) const>(&Store::CopyTo);
  Method<Store, bool() const>(&Store::has_writer);
  Method<Store, std::uint64_t() const>(&Store::DiskBytes);
  Method<Store, const std::filesystem::path&() const>(&Store::folder);
}

}  // namespace
}  // namespace cliqued::released
