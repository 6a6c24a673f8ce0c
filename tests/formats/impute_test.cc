#include "formats/impute/impute.h"

#include <sstream>

#include "base/random.h"
#include "cliqued/formats/attribute_table.h"
#include "formats/reading.h"

namespace cliqued {
namespace {

class Imputing : public Reading {
 protected:
  ImputeOptions impute_ = {
      .name_tables = {File("Mary,F,90\nMary,M,10\nRobin,F,52\nRobin,M,48\nJose,M,9\n", "names")}};

  Imputation Fill(std::string_view table) { return Impute(File(table), impute_, options_); }
  std::string Csv(std::string_view table) {
    std::ostringstream out;
    WriteImputedTable(Fill(table), out);
    return out.str();
  }
};

TEST_F(Imputing, EachSourceIsTriedInTurn) {
  const std::string table =
      "id,name,gender\n1,Mary,male\n2,Zork,female\n3,🌻 Dr. MARY Lee,\n4,\"Ruiz, José\",NA\n"
      "5,zork,\n6,Robin,\n7,,\n8,M. Mary,\n";
  EXPECT_EQ(Csv(table),
            "id,gender,method,confidence\n1,male,declared,1.000\n2,female,declared,1.000\n"
            "3,female,name_table,0.900\n4,male,name_table,1.000\n5,female,namesakes,0.750\n"
            "6,unknown,unknown,\n7,unknown,unknown,\n8,unknown,unknown,\n");
  impute_.min_confidence = 0.5;
  EXPECT_TRUE(Contains(Csv(table), "6,female,name_table,0.520"));
}

// Names end in -a or -o. If `telling`, that gives the category; if not, nothing does.
std::string InventedAccounts(bool telling) {
  Random random(1);
  std::string table = "id,first_name,sex\nx,Qqqqqqqqa,\ny,Qqqqqqqqo,\n";
  for (int account = 0; account < 2000; ++account) {
    table += std::to_string(account) + ",";
    for (int letter = 0; letter < 7; ++letter) table += static_cast<char>('a' + random.Below(26));
    table += account % 2 ? "a," : "o,";
    table += (telling ? account : random.Bits()) % 2 ? "f\n" : "m\n";
  }
  return table;
}

TEST_F(Imputing, LettersDecideANewName) {
  impute_.name_tables.clear();
  const Imputation result = Fill(InventedAccounts(true));
  EXPECT_EQ(result.accounts[0].category, "f");
  EXPECT_EQ(result.accounts[1].category, "m");
  EXPECT_EQ(result.accounts[1].method, ImputeMethod::kLetters);
  const MethodTally& letters = result.methods[static_cast<int>(ImputeMethod::kLetters)];
  EXPECT_EQ(letters.held_out, 2000);
  EXPECT_EQ(letters.correct, 2000);
}

TEST_F(Imputing, HeldOutRowsDoNotVouchForThemselves) {
  impute_ = {.min_confidence = 0};
  const Imputation result = Fill(InventedAccounts(false));
  EXPECT_EQ(result.methods[static_cast<int>(ImputeMethod::kNamesakes)].held_out, 0);
  EXPECT_NEAR(result.methods[static_cast<int>(ImputeMethod::kLetters)].correct, 1000, 100);
}

TEST_F(Imputing, TheOutputIsSafeInASpreadsheetAndReadsBack) {
  impute_.name_tables.clear();
  const std::string csv = Csv("id,name,x\n@ann,Ann,=1+1\n\"#b,\"\"c\",Bo,<b>\n");
  EXPECT_TRUE(Contains(csv, "\n'@ann,'=1+1,declared"));
  Categories categories;
  const AttributeTable table({File(csv, "filled"), "x"}, categories);
  EXPECT_EQ(categories.Name(table.CategoryOf(KeyOf("@ann"))), "=1+1");
  EXPECT_EQ(categories.Name(table.CategoryOf(KeyOf("#b,\"c"))), "<b>");
}

TEST_F(Imputing, CategoriesThatDoNotMatchMustBeRenamed) {
  const std::string table = "id,name,sex\n1,Al,1\n2,Di,2\n3,Mary,\n";
  EXPECT_REFUSED(Fill(table), "match them with --rename");
  impute_.renamed = {{"F", "2"}, {"M", "1"}};
  EXPECT_EQ(Fill(table).accounts.back().category, "2");
  EXPECT_REFUSED(Fill("id,sex\n1,f\n"), "--name-column");
  EXPECT_REFUSED(Fill("id,name,sex\n1,Al,1\n1,Di,2\n"), "line 3: \"1\" has another category");
}

TEST_F(Imputing, ACrawlsNamesNeedNoCategories) {
  impute_.attribute = "sex";
  EXPECT_EQ(Csv("id,first_name\n\"7\",Mary\n\"7\",Mary\n"),
            "id,sex,method,confidence\n7,F,name_table,0.900\n");
  EXPECT_EQ(Csv("id,first_name,attribute\n7,Mary,m\n"),
            "id,sex,method,confidence\n7,m,declared,1.000\n");
}

}  // namespace
}  // namespace cliqued
