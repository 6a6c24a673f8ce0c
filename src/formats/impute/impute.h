#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "cliqued/text/read_text.h"

namespace cliqued {

// How a category was obtained, in the order in which they are tried.
enum class ImputeMethod : std::uint8_t { kDeclared, kNameTable, kNamesakes, kLetters, kUnknown };
inline constexpr std::size_t kImputeMethods = 5;

std::string_view NameOf(ImputeMethod method);

struct ImputeOptions {
  std::string attribute;    // The column to fill. May be empty if the table leaves no doubt.
  std::string name_column;  // Likewise.
  std::vector<std::string> name_tables;        // Paths of tables of first name, category and count.
  std::map<std::string, std::string> renamed;  // From their categories to the accounts'.
  double min_confidence = 0.6;
};

struct ImputedAccount {
  std::string id;
  std::string category;  // Empty for unknown.
  ImputeMethod method = ImputeMethod::kUnknown;
  double confidence = 0;
};

struct MethodTally {
  std::size_t accounts = 0;
  // Of the declared accounts, each guessed without the fifth of them that it belongs to.
  std::size_t held_out = 0;
  std::size_t correct = 0;
};

struct Imputation {
  std::string attribute;
  std::vector<ImputedAccount> accounts;             // In the table's order.
  std::array<MethodTally, kImputeMethods> methods;  // By ImputeMethod.
};

// Fills the gaps in a table of ids, names and categories, as Gjoka, Smith and Butts did for gender
// on Facebook.
Imputation Impute(const std::string& path, const ImputeOptions& impute,
                  const ReadOptions& options = {});

// As CSV that AttributeTable reads and that a spreadsheet takes as text.
void WriteImputedTable(const Imputation& imputation, std::ostream& out);

}  // namespace cliqued
