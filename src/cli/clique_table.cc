#include "cli/clique_table.h"

#include <algorithm>
#include <string>
#include <vector>

#include "cliqued/base/error.h"
#include "text/csv.h"

namespace cliqued {

void WriteCliqueTable(StoredCrawl& crawl, std::uint64_t count, Pseudonyms* pseudonyms,
                      std::ostream& out) {
  const std::vector<WeightedClique> cliques = crawl.SampleCliques(count);
  std::vector<std::string> header = {"clique", "size", "weight", "group", "id"};
  const auto add_column = [&header](std::string name) {
    while (std::ranges::count(header, CsvText(name)) > 0) name += "_attribute";
    header.push_back(CsvText(name));
  };
  const std::string& first = crawl.analysis().attribute;
  const bool has_first =
      !first.empty() || std::ranges::any_of(cliques, [](const WeightedClique& clique) {
        return std::ranges::count(clique.categories, "") < std::ssize(clique.categories);
      });
  if (has_first) add_column(first.empty() ? "category" : first);
  std::vector<NamedAttribute> others = crawl.analysis().more_attributes;
  for (const std::string& name : crawl.AttributeNames()) {
    if (name != first && std::ranges::count(others, name, &NamedAttribute::name) == 0) {
      others.push_back({name});
    }
  }
  for (auto& [name, table] : others) {
    add_column(name);
    if (!table) table = crawl.AttributeNamed(name);
    if (!table) throw InputError("the store holds no attribute named " + name);
  }
  out << CsvLine(header);

  for (std::size_t number = 0; number < cliques.size(); ++number) {
    const WeightedClique& clique = cliques[number];
    std::vector<std::vector<std::string>> rows;
    for (std::size_t member = 0; member < clique.members.size(); ++member) {
      const std::string& id = clique.members[member];
      std::vector<std::string>& row = rows.emplace_back(
          std::vector{std::to_string(number + 1), std::to_string(clique.members.size()),
                      CsvNumber(clique.weight), std::to_string(clique.group + 1),
                      CsvText(pseudonyms != nullptr ? pseudonyms->NameOf(id) : id)});
      if (has_first) row.push_back(CsvText(clique.categories[member]));
      for (const auto& other : others) row.push_back(CsvText(other.table->CategoryOf(KeyOf(id))));
    }
    if (pseudonyms != nullptr) std::ranges::sort(rows);  // The order would tell of the ids.
    for (const std::vector<std::string>& row : rows) out << CsvLine(row);
  }
}

}  // namespace cliqued
