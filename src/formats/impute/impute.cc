#include "formats/impute/impute.h"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "base/hash.h"
#include "cliqued/graph/account.h"
#include "formats/id_column.h"
#include "formats/impute/name_table.h"
#include "formats/tables/ids.h"
#include "text/csv.h"
#include "text/string_util.h"

namespace cliqued {
namespace {

constexpr std::size_t kFolds = 5;

struct Account {
  std::string id;
  FirstName name;
  CategoryId declared;
  std::size_t fold;
};

struct Columns {
  std::size_t id;
  std::size_t name;
  std::size_t category;  // Past the last column in a table of ids and names alone.
};

Columns FindColumns(const Table& table, const ImputeOptions& impute) {
  std::optional<std::size_t> name = table.FindAny(kNameColumns);
  if (!name || !impute.name_column.empty()) {
    name = table.Column(impute.name_column.empty() ? "name" : impute.name_column, "--name-column");
  }
  const std::size_t id = IdColumn(table, name);
  std::vector<std::size_t> others = ValueColumns(table, id);
  std::erase(others, *name);
  if (others.empty()) return {id, *name, table.width()};
  // A crawl's source.names_file has this heading, whatever its source.attribute.
  const bool from_crawl = others.size() == 1 && table.header()[others.front()] == "attribute";
  if (!impute.attribute.empty() && !from_crawl) {
    return {id, *name, table.Column(impute.attribute, "source.attribute")};
  }
  if (others.size() == 1) return {id, *name, others.front()};
  if (const auto category = table.FindAny(kCategoryColumns)) return {id, *name, *category};
  table.origin().Fail("set source.attribute to the column to fill, one of " +
                      QuoteAll(table.header()));
}

std::vector<Account> ReadAccounts(Table& table, const Columns& columns, Categories& categories) {
  std::vector<Account> accounts;
  std::unordered_map<AccountKey, std::size_t> positions;
  while (table.Next()) {
    const std::string& id = table.Id(columns.id);
    const std::string& text = table.Text(columns.category);
    if (const auto fault = CategoryFault(text)) table.Fail(*fault);
    const CategoryId declared = text == "NA" ? kUnknownCategory : categories.Intern(text);
    const auto [first, added] = positions.emplace(KeyOf(id), accounts.size());
    if (added) {
      accounts.push_back(
          {id, FirstNameOf(table.Text(columns.name)), declared, HashText(id) % kFolds});
    } else if (accounts[first->second].declared != declared) {
      table.Fail(Quote(id) + " has another category on an earlier line");
    }
  }
  NoteLookalikes(table.origin(), categories);
  if (accounts.empty()) table.origin().Fail("the table has no rows");
  return accounts;
}

CountsByName DeclaredNames(const std::vector<Account>& accounts, std::size_t held_out_fold) {
  CountsByName names;
  for (const Account& account : accounts) {
    if (account.declared == kUnknownCategory || account.name.empty()) continue;
    if (account.fold != held_out_fold) ++names[account.name][account.declared];
  }
  return names;
}

}  // namespace

std::string_view NameOf(ImputeMethod method) {
  constexpr std::string_view kNames[kImputeMethods] = {"declared", "name_table", "namesakes",
                                                       "letters", "unknown"};
  return kNames[static_cast<std::size_t>(method)];
}

Imputation Impute(const std::string& path, const ImputeOptions& impute,
                  const ReadOptions& options) {
  LineReader lines(path, options);
  Table table(lines, AccountHeader(impute.name_column.empty() ? "name" : impute.name_column));
  if (table.header().empty()) table.AssumeHeader();
  const Columns columns = FindColumns(table, impute);
  Categories categories;
  const std::vector<Account> accounts = ReadAccounts(table, columns, categories);
  const CountsByName name_table = ReadNameTables(impute, options, categories);
  if (categories.size() == 1) {
    table.origin().Fail("no account declares a category, so a table of names is needed (--names)");
  }
  LetterModel letters;
  for (const auto& [name, counts] : name_table) letters.Learn(name, counts);

  Imputation imputation{.attribute = impute.attribute, .methods = {}};
  if (impute.attribute.empty()) {
    imputation.attribute =
        columns.category < table.width() ? table.header()[columns.category] : "attribute";
  }
  const auto tally = [&](ImputeMethod method) -> MethodTally& {
    return imputation.methods[static_cast<std::size_t>(method)];
  };
  for (std::size_t fold = 0; fold < kFolds; ++fold) {
    const NameModel model(name_table, letters, DeclaredNames(accounts, fold));
    for (const Account& account : accounts) {
      if (account.declared == kUnknownCategory || account.fold != fold) continue;
      const Guess guess = model.GuessFor(account.name, impute.min_confidence);
      ++tally(guess.method).held_out;
      tally(guess.method).correct += guess.category == account.declared;
    }
  }
  const NameModel model(name_table, letters, DeclaredNames(accounts, kFolds));
  for (const Account& account : accounts) {
    const Guess guess = account.declared == kUnknownCategory
                            ? model.GuessFor(account.name, impute.min_confidence)
                            : Guess{account.declared, ImputeMethod::kDeclared, 1};
    ++tally(guess.method).accounts;
    imputation.accounts.push_back(
        {account.id, guess.category == kUnknownCategory ? "" : categories.Name(guess.category),
         guess.method, guess.confidence});
  }
  return imputation;
}

void WriteImputedTable(const Imputation& imputation, std::ostream& out) {
  out << "id," << CsvText(imputation.attribute) << ",method,confidence\n";
  for (const ImputedAccount& account : imputation.accounts) {
    const bool known = account.method != ImputeMethod::kUnknown;
    out << fmt::format("{},{},{},{}\n", CsvText(account.id),
                       known ? CsvText(account.category) : "unknown", NameOf(account.method),
                       known ? fmt::format("{:.3f}", account.confidence) : "");
  }
}

}  // namespace cliqued
