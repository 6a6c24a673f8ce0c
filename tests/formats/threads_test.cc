#include <gtest/gtest.h>

#include <string>
#include <utility>

#include "base/random.h"
#include "formats/graphs.h"

namespace cliqued {
namespace {

// Links in no order, with loops and repeats.
std::string ManyLinks(int lines, std::uint64_t seed, const std::string& tail = "") {
  Random random(seed);
  std::string text;
  for (int line = 0; line < lines; ++line) {
    text += std::to_string(100000 + random.Below(5000)) + ' ';
    text += std::to_string(100000 + random.Below(5000)) + tail + '\n';
  }
  return text;
}

TEST_F(Graphs, AreTheSameOnAnyThreads) {
  const std::string start = ManyLinks(150'000, 1);
  const std::string end = ManyLinks(30'000, 2);
  const std::vector<std::string> texts = {
      start + "7 8", start + "# A remark\n" + end, start + "name 99999999999\n" + end,
      ManyLinks(100'000, 3, " 1.5") + "1 2 0\n" + ManyLinks(30'000, 4, " 2")};
  for (const std::string& text : texts) {
    const std::string path = File(text);
    const bool directed = text.ends_with('8');
    const Graph serial = ReadGraph(path, {.directed = directed}, options_);
    const std::string notes = std::exchange(notes_, "");
    const Graph parallel = ReadGraph(path, {.directed = directed, .threads = 3}, options_);
    EXPECT_TRUE(parallel.ids == serial.ids);
    EXPECT_TRUE(parallel.lists.offsets == serial.lists.offsets);
    EXPECT_TRUE(parallel.lists.targets == serial.lists.targets);
    EXPECT_EQ(std::exchange(notes_, ""), notes);
  }
  EXPECT_REFUSED(
      ReadGraph(File(start + "5\n" + end), {.format = GraphFormat::kEdgeList, .threads = 3}),
      "150001");
}

}  // namespace
}  // namespace cliqued
