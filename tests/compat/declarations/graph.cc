// Uses every declaration that release 0.1.0 gave with cliqued::graph. No line may change.

#include <cliqued/graph/account.h>
#include <cliqued/graph/bytes.h>
#include <cliqued/graph/category.h>
#include <cliqued/graph/circle.h>
#include <cliqued/graph/clique_counts.h>
#include <cliqued/graph/egonet.h>
#include <cliqued/graph/error.h>
#include <cliqued/graph/exact_counts.h>
#include <cliqued/graph/generate.h>
#include <cliqued/graph/graph.h>
#include <cliqued/graph/hash.h>
#include <cliqued/graph/list_source.h>
#include <cliqued/graph/neighbor_list.h>
#include <cliqued/graph/neighborhood.h>
#include <cliqued/graph/random.h>

#include "uses.h"

namespace cliqued::released {
namespace {

struct OwnListSource : ListSource {
  ListPtr Request(std::string_view) override { return {}; }
  ListPtr Get(AccountKey) override { return {}; }
};

struct OwnSymmetricSource : OwnListSource {
  ListPtr RequestListed(const NeighborList&, std::size_t) override { return {}; }
  bool symmetric() const override { return true; }
};

[[gnu::constructor]] void UseDeclarations() {
  Implements<OwnListSource, ListSource>();
  Implements<OwnSymmetricSource, ListSource>();

  // graph/account.h
  Constant<std::size_t>(kMaxIdBytes);
  static_assert(kMaxIdBytes >= 2048);
  static_assert(std::is_same_v<AccountKey, std::uint64_t>);
  Function<AccountKey(std::string_view)>(&KeyOf);
  Function<bool(AccountKey)>(&IsNumericKey);
  static_assert(Numbered<std::uint8_t>({Standing::kVisible, Standing::kHidden, Standing::kGone,
                                        Standing::kOverCap, Standing::kFailed}));
  static_assert(IsNumericKey(1));

  // graph/bytes.h
  Copies<ByteWriter>();
  Constructor<ByteWriter>();
  Method<ByteWriter, ByteWriter&(std::uint64_t)>(&ByteWriter::Varint);
  Method<ByteWriter, ByteWriter&(std::uint64_t)>(&ByteWriter::Fixed);
  Method<ByteWriter, ByteWriter&(double)>(&ByteWriter::Real);
  Method<ByteWriter, ByteWriter&(std::string_view)>(&ByteWriter::Text);
  Method<ByteWriter, ByteWriter&(const std::vector<std::string>&)>(&ByteWriter::Texts);
  Method<ByteWriter, std::string()>(&ByteWriter::Take);
  Copies<DamagedRecord>();
  static_assert(std::is_convertible_v<DamagedRecord*, Error*>);
  Constructor<DamagedRecord>();
  Copies<ByteReader>();
  Constructor<ByteReader, std::string_view>();
  Method<ByteReader, std::uint64_t()>(&ByteReader::Varint);
  Method<ByteReader, std::uint64_t(std::uint64_t)>(&ByteReader::VarintUpTo);
  Method<ByteReader, std::size_t()>(&ByteReader::Count);
  Method<ByteReader, std::uint64_t()>(&ByteReader::Fixed);
  Method<ByteReader, double()>(&ByteReader::Real);
  Method<ByteReader, std::string_view()>(&ByteReader::Text);
  Method<ByteReader, std::vector<std::string>()>(&ByteReader::Texts);
  Method<ByteReader, bool() const>(&ByteReader::done);
  Constructor<DamagedRecord, const std::string&>();

  // graph/category.h
  static_assert(std::is_same_v<CategoryId, std::uint16_t>);
  Constant<CategoryId>(kUnknownCategory);
  static_assert(kUnknownCategory == 0);
  Constant<std::size_t>(kMaxCategories);
  static_assert(kMaxCategories >= 65535);
  Constructor<Categories>();
  Method<Categories, CategoryId(std::string_view)>(&Categories::Intern);
  Method<Categories, const std::string&(CategoryId) const>(&Categories::Name);
  Method<Categories, std::size_t() const>(&Categories::size);
  static_assert(std::is_same_v<Composition, std::vector<std::pair<CategoryId, std::uint32_t>>>);
  static_assert(
      std::is_same_v<NamedComposition, std::vector<std::pair<std::string, std::uint32_t>>>);
  Function<NamedComposition(const Composition&, const Categories&)>(&Named);
  Function<std::uint32_t(const Composition&)>(&SizeOf);
  Function<std::uint32_t(const NamedComposition&)>(&SizeOf);

  // graph/circle.h
  Fields<Circle, std::vector<ListPtr>, std::vector<AccountKey>, std::vector<ListPtr>>(
      &Circle::root, &Circle::keys, &Circle::lists);
  Method<Circle, void(AccountKey, ListPtr)>(&Circle::Add);
  Function<std::vector<AccountKey>(std::span<const ListPtr>)>(&ListedByAll);
  Function<bool(const NeighborList&, std::span<const ListPtr>)>(&ListsBack);
  Function<Circle(std::vector<ListPtr>, ListSource&)>(&TiedCircle);
  Function<Adjacency(const Circle&)>(&LinksWithin);
  Function<Neighborhood(const Circle&, bool)>(&NeighborhoodOf);

  // graph/clique_counts.h
  static_assert(Numbered<std::uint8_t>({CliqueKind::kMaximal, CliqueKind::kAll}));
  Fields<CliqueCounts, std::vector<double>, std::vector<std::pair<Composition, double>>,
         std::uint32_t>(&CliqueCounts::by_size, &CliqueCounts::by_composition,
                        &CliqueCounts::largest);

  // graph/egonet.h
  Fields<Egonet, std::string, std::vector<std::string>,
         std::vector<std::pair<std::uint32_t, std::uint32_t>>, std::optional<double>,
         std::optional<double>, std::vector<std::string>>(
      &Egonet::ego, &Egonet::alters, &Egonet::ties, &Egonet::weight, &Egonet::inclusion_probability,
      &Egonet::categories);
  Method<Egonet, bool(const Egonet&) const>(&Egonet::operator==);

  // graph/error.h
  Copies<Error>();
  static_assert(std::is_convertible_v<Error*, std::runtime_error*>);
  Copies<InputError>();
  static_assert(std::is_convertible_v<InputError*, Error*>);
  Copies<Interrupted>();
  static_assert(std::is_convertible_v<Interrupted*, std::runtime_error*>);
  Constructor<Interrupted>();
  Constructor<Error, const std::string&>();
  Constructor<InputError, const char*>();

  // graph/exact_counts.h
  Fields<Shard, std::uint32_t, std::uint32_t>(&Shard::index, &Shard::count);
  Method<Shard, bool(const Shard&) const>(&Shard::operator==);
  Fields<ExactCounts, CliqueKind, std::uint32_t, std::uint64_t, std::uint64_t, std::uint64_t,
         std::string, std::vector<ExactCounts::SizeCell>, std::vector<ExactCounts::CompositionCell>,
         std::optional<std::vector<ExactCounts::SizeCell>>, std::optional<ExactCounts::Part>>(
      &ExactCounts::kind, &ExactCounts::max_order, &ExactCounts::nodes, &ExactCounts::ties,
      &ExactCounts::over_cap, &ExactCounts::total, &ExactCounts::by_size,
      &ExactCounts::by_composition, &ExactCounts::largest_clique_by_node, &ExactCounts::part);
  Fields<ExactCounts::SizeCell, std::uint32_t, std::string>(&ExactCounts::SizeCell::size,
                                                            &ExactCounts::SizeCell::count);
  Method<ExactCounts::SizeCell, bool(const ExactCounts::SizeCell&) const>(
      &ExactCounts::SizeCell::operator==);
  Fields<ExactCounts::CompositionCell, std::uint32_t, NamedComposition, std::string>(
      &ExactCounts::CompositionCell::size, &ExactCounts::CompositionCell::composition,
      &ExactCounts::CompositionCell::count);
  Method<ExactCounts::CompositionCell, bool(const ExactCounts::CompositionCell&) const>(
      &ExactCounts::CompositionCell::operator==);
  Fields<ExactCounts::Part, Shard, std::string, std::vector<std::uint32_t>>(
      &ExactCounts::Part::shard, &ExactCounts::Part::fingerprint,
      &ExactCounts::Part::largest_by_node);
  Method<ExactCounts::Part, bool(const ExactCounts::Part&) const>(&ExactCounts::Part::operator==);
  Method<ExactCounts, bool(const ExactCounts&) const>(&ExactCounts::operator==);

  // graph/generate.h
  Fields<NetworkShape, std::size_t, std::uint64_t, double>(
      &NetworkShape::accounts, &NetworkShape::seed, &NetworkShape::mean_degree);
  Function<Graph(const NetworkShape&)>(&GenerateNetwork);

  // graph/graph.h
  static_assert(std::is_same_v<Node, std::uint32_t>);
  Fields<Adjacency, std::vector<std::size_t>, std::vector<Node>>(&Adjacency::offsets,
                                                                 &Adjacency::targets);
  Method<Adjacency, std::size_t() const>(&Adjacency::size);
  Method<Adjacency, std::span<const Node>(std::size_t) const>(&Adjacency::operator[]);
  Function<Adjacency(std::size_t, std::span<const std::pair<Node, Node>>, bool)>(&BuildAdjacency);
  Function<Adjacency(const Adjacency&)>(&Transpose);
  Function<Adjacency(const Adjacency&)>(&MutualTies);
  Fields<Graph, std::vector<std::string>, Adjacency, bool, std::vector<CategoryId>,
         std::shared_ptr<Categories>>(&Graph::ids, &Graph::lists, &Graph::directed,
                                      &Graph::categories, &Graph::category_names);
  Method<Graph, std::size_t() const>(&Graph::size);

  // graph/hash.h
  Function<std::uint64_t(std::uint64_t)>(&Mix);
  Function<std::uint64_t(std::string_view)>(&HashText);
  static_assert(Mix(1) == 0x5692161d100b05e5);

  // graph/list_source.h
  Method<ListSource, ListPtr(std::string_view)>(&ListSource::Request);
  Method<ListSource, ListPtr(const NeighborList&, std::size_t)>(&ListSource::RequestListed);
  Method<ListSource, ListPtr(AccountKey)>(&ListSource::Get);
  Method<ListSource, bool() const>(&ListSource::symmetric);

  // graph/neighbor_list.h
  Copies<NeighborList>();
  Constructor<NeighborList, std::string, std::span<const std::string>, CategoryId>();
  Constructor<NeighborList, std::string, std::span<const std::string>>();
  Constructor<NeighborList, std::string, CategoryId, std::vector<AccountKey>>();
  Constructor<NeighborList, std::string, Standing>();
  Method<NeighborList, std::string(const Categories&) const>(&NeighborList::Encode);
  Function<NeighborList(std::string_view, Categories&)>(&NeighborList::Decode);
  Method<NeighborList, const std::string&() const>(&NeighborList::id);
  Method<NeighborList, AccountKey() const>(&NeighborList::key);
  Method<NeighborList, Standing() const>(&NeighborList::standing);
  Method<NeighborList, bool() const>(&NeighborList::visible);
  Method<NeighborList, CategoryId() const>(&NeighborList::category);
  Method<NeighborList, void(CategoryId)>(&NeighborList::set_category);
  Method<NeighborList, std::size_t() const>(&NeighborList::size);
  Method<NeighborList, std::span<const AccountKey>() const>(&NeighborList::keys);
  Method<NeighborList, std::string(std::size_t) const>(&NeighborList::IdAt);
  Method<NeighborList, bool(AccountKey) const>(&NeighborList::Lists);
  Method<NeighborList, std::size_t() const>(&NeighborList::MemoryBytes);
  static_assert(std::is_same_v<ListPtr, std::shared_ptr<const NeighborList>>);

  // graph/neighborhood.h
  Fields<Neighborhood, std::vector<CategoryId>, std::vector<CategoryId>, Adjacency>(
      &Neighborhood::root, &Neighborhood::categories, &Neighborhood::ties);
  static_assert(
      Numbered<std::uint8_t>({Role::kMember, Role::kWanted, Role::kBlocker, Role::kAbsent}));

  // graph/random.h
  Copies<Random>();
  Constructor<Random, std::uint64_t, std::uint64_t, std::uint64_t>();
  Constructor<Random, std::uint64_t>();
  Method<Random, std::uint64_t()>(&Random::Bits);
  Method<Random, std::uint64_t(std::uint64_t)>(&Random::Below);
  Method<Random, double()>(&Random::Unit);
}

}  // namespace
}  // namespace cliqued::released
