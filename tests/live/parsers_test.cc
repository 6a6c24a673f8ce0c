#include "support/expectations.h"

namespace cliqued {
namespace {

std::string Repeated(std::string_view text, int times) {
  std::string whole;
  while (times-- > 0) whole += text;
  return whole;
}

// Each of these would take minutes if its time grew as the square of its length.
TEST(LongInput, RunsOfCombiningMarksAreRead) {
  const TempFolder folder;
  for (const char* marks : {"\u0301\u0316", "\u0f73\u0f71", "\u0301\uff9e"}) {
    const std::string run = Repeated(marks, 100'000);
    const std::string graph = folder.Write("graph", "e\u0301 2 x" + run + "\n\u00e9 3 y\n2 3 z\n");
    const std::string table = folder.Write("table.csv", "id,kind,x" + run + "\n2,a,b\n");
    const Words exact = {"exact", graph, "--format", "json"};
    EXPECT_TRUE(Contains(OutputOf(exact), "\"nodes\": 3"));
    EXPECT_LE(
        RunCliqued(exact + Set({"source.attributes=" + table, "source.attribute=kind"})).status, 2);
  }
}

TEST(LongInput, AKeyOfVeryManyPartsIsRefused) {
  const TempFolder folder;
  const std::string key = Repeated("a.", 100'000) + "a";
  for (const std::string& line :
       {"[" + key + "]", "[[" + key + "]]", key + " = 1", "x = {" + key + " = 1}",
        "[" + Repeated("\"=,#\\\"\" . ", 100'000) + "a]",
        "x = ['''a''''', \"\"\"b\"\"\"\", {" + key + " = 1}]"}) {
    EXPECT_TRUE(Refused(RunCliqued({"run", folder.Write("deep.toml", "# it's\n" + line + "\n")}),
                        "deep.toml:2: a key has more than 16 parts"));
  }
  EXPECT_TRUE(
      Refused(RunCliqued({"run", "--set", "stop={" + key.substr(100'000) + "=1}"}), "stop"));
}

TEST(LongInput, DotsInTextsCommentsAndNumbersAreNoKeys) {
  const TempFolder folder;
  const std::string dots = Repeated("a.", 100);
  const std::string settings =
      folder.Write("dots.toml", "# " + dots + "\nsampling.start = ['" + dots + "', \"\"\"\n" +
                                    dots + "\"\"\", " + Repeated("1.50, ", 100'000) + "]\n");
  EXPECT_TRUE(Refused(RunCliqued({"run", settings}), "store.path"));
}

}  // namespace
}  // namespace cliqued
