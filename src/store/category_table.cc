#include "cliqued/store/category_table.h"

#include <algorithm>
#include <map>

#include "base/bytes.h"

namespace cliqued {

CategoryTable::CategoryTable(std::span<const Row> rows, const Categories& names) {
  std::vector<std::vector<AccountKey>> members(names.size());
  for (const auto& [key, category] : rows) members[category].push_back(key);
  std::map<std::string, std::size_t> by_name;
  for (std::size_t category = kUnknownCategory + 1; category < members.size(); ++category) {
    if (!members[category].empty()) by_name[names.Name(category)] = category;
  }
  for (const auto& [name, category] : by_name) {
    for (const AccountKey key : members[category]) rows_.emplace_back(key, names_.size());
    names_.push_back(name);
  }
  std::sort(rows_.begin(), rows_.end());
}

std::string CategoryTable::Encode() const {
  ByteWriter out;
  out.Varint(names_.size());
  for (const std::string& name : names_) out.Text(name);
  out.Varint(rows_.size());
  AccountKey previous = 0;
  for (const auto& [key, name] : rows_) out.Varint(key - std::exchange(previous, key)).Varint(name);
  return out.Take();
}

CategoryTable CategoryTable::Decode(std::string_view bytes) {
  ByteReader in(bytes);
  CategoryTable table;
  table.names_.resize(in.Count());
  for (std::string& name : table.names_) name = in.Text();
  table.rows_.resize(in.Count());
  AccountKey previous = 0;
  for (auto& [key, name] : table.rows_) {
    key = previous += in.Varint();
    name = static_cast<std::uint32_t>(in.Varint());
    if (name >= table.names_.size()) throw DamagedRecord("the stored attribute table is damaged");
  }
  return table;
}

std::string_view CategoryTable::CategoryOf(AccountKey key) const {
  const auto row = std::lower_bound(rows_.begin(), rows_.end(), std::pair(key, std::uint32_t{0}));
  return row != rows_.end() && row->first == key ? names_[row->second] : std::string_view();
}

CategoryTable CategoryTable::Without(const std::function<bool(AccountKey)>& dropped) const {
  Categories names;
  std::vector<Row> rows;
  for (const auto& [key, name] : rows_) {
    if (!dropped(key)) rows.emplace_back(key, names.Intern(names_[name]));
  }
  return {rows, names};
}

}  // namespace cliqued
