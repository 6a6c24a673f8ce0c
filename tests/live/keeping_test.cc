// What a user has paid for or must protect stays as it is: tables, files with ids, and qualifiers.

#include <sys/stat.h>

#include <csignal>
#include <regex>

#include "flaky_service.h"
#include "system/crawls.h"

namespace cliqued {
namespace {

namespace fs = std::filesystem;

class Keeping : public CrawlTest {
 protected:
  std::string Export(const std::string& store, const Words& flags = {}) const {
    return OutputOf(On("export", store) + flags);
  }
  Outcome Import(const std::string& store, const std::string& lines, const Words& more = {}) const {
    return RunCliqued(On("import", store) + Words{"-"} + more, {.input = lines});
  }
};

TEST_F(Keeping, AResumedCrawlKeepsItsAttributeTable) {
  const GraphServer server({graph_});
  int store = 0;
  for (const Words& source : {FromFile(), From(server)}) {
    const std::string name = std::to_string(++store);
    const Words with_table = {"source.attributes=" + table_};
    OutputOf(Crawl(name, source, with_table + Words{"stop.draws=10"}));
    EXPECT_EQ(Results(JsonOf(Crawl(name, source, {"stop.draws=20"}))),
              Results(JsonOf(Crawl(name + "whole", source, with_table + Words{"stop.draws=20"}))));
  }
}

TEST_F(Keeping, AnInterruptedCommandLeavesNoScratchStore) {
  OutputOf(Crawl("a", FromFile(), {"estimate.estimator=cc", "stop.draws=30000"}));
  const TempFolder scratch;
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    Process check(Cliqued(On("check", "a")), {.environment = {"TMPDIR=" + scratch.path()}});
    check.Await([&] {
      return !fs::is_empty(scratch.path()) &&
             fs::exists(fs::directory_iterator(scratch.path())->path() / "CURRENT");
    });
    EXPECT_EQ(check.Stop(signal).status, 128 + signal);
    EXPECT_TRUE(fs::is_empty(scratch.path()));
  }
}

TEST_F(Keeping, FilesWithIdsAreForTheirOwnerAlone) {
  const mode_t before = umask(022);
  OutputOf(Crawl("a", FromFile(), {"stop.draws=10"}));
  const std::string people = folder_.Write("people.csv", "id,name,sex\n1,Ann,f\n2,Ann,\n");
  const std::string out = folder_ / "out";
  const auto is_private = [&] { return fs::status(out).permissions() == fs::perms(0600); };
  for (const Words& command : {On("export", "a"), On("export", "a") + Words{"--graph"},
                               On("report", "a") + Words{"--format", "json"},
                               Words{"impute", people, "--attribute", "sex"}}) {
    for (const bool exists : {false, true}) {
      exists ? fs::permissions(out, fs::perms(0644)) : void(fs::remove(out));
      OutputOf(command + Words{"-o", out});
      EXPECT_TRUE(is_private()) << command.front();
    }
    fs::remove(out);
    RunProcess(Words{"sh", "-c", "\"$@\" > \"$0\"", out} + Cliqued(command));
    EXPECT_TRUE(is_private() && fs::file_size(out) > 0) << command.front();
  }
  fs::remove(out);
  OutputOf(On("report", "a") + Words{"-o", out});
  EXPECT_FALSE(is_private());
  umask(before);
}

TEST_F(Keeping, ExportsThatNameOnePersonDifferentlyCannotShareAStore) {
  for (const std::string seed : {"1", "2"}) {
    OutputOf(
        Crawl(seed, FromFile(), {"sampling.design=uis", "sampling.seed=" + seed, "stop.draws=30"}));
  }
  const std::string one = Export("1", {"--pseudonyms"});
  const std::string other = Export("2", {"--pseudonyms"});
  EXPECT_TRUE(Refused(Import("joined", one + other), "--pseudonyms"));
  const std::size_t half = one.find('\n', one.size() / 2) + 1;
  ASSERT_EQ(Import("a", one.substr(0, half)).status, 0);
  EXPECT_EQ(Import("a", one.substr(half)).status, 0);
  EXPECT_TRUE(Refused(Import("a", other), "--pseudonyms"));
  EXPECT_TRUE(Refused(Import("a", Export("2")), "--pseudonyms"));
  ASSERT_EQ(Import("again", Export("a")).status, 0);
  EXPECT_TRUE(Refused(Import("again", Export("2")), "--pseudonyms"));

  const std::regex stated(R"(, "pseudonyms": "[a-z]+")");
  ASSERT_EQ(Import("released", std::regex_replace(one, stated, "")).status, 0);
  EXPECT_TRUE(Refused(Import("released", std::regex_replace(other, stated, "")), "--pseudonyms"));
  ASSERT_EQ(Import("plain", Export("1")).status, 0);
  EXPECT_EQ(Import("plain", Export("2")).status, 0);
}

TEST_F(Keeping, WhatQualifiesAResultTravelsThroughExportAndImport) {
  FlakyService service(graph_);
  service.SetFault([](int account, int) {
    return account % 20 == 7 ? std::optional(ServerResponse{.status = 503}) : std::nullopt;
  });
  const Json crawled =
      JsonOf(Crawl("0", service.source(),
                   {"sampling.design=uis", "sampling.id_range=[0,999]", "source.max_neighbors=30",
                    "source.attributes=" + table_, "stop.draws=40"}));
  for (const std::string store : {"1", "2"}) {
    ASSERT_EQ(Import(store, Export(store == "1" ? "0" : "1", {"--pseudonyms"})).status, 0);
    const Json imported = JsonOf(On("report", store));
    for (const char* code : {"failed_accounts", "frame_incomplete"}) {
      EXPECT_TRUE(Warns(crawled, code) && Warns(imported, code)) << code;
    }
    for (const char* field : {"excluded", "fetched", "attribute"}) {
      EXPECT_EQ(imported[field], crawled[field]) << field;
    }
    EXPECT_TRUE(Contains(Export(store), R"("max_neighbors": "30")"));
  }
}

// Each ego is in one triangle and no other clique, so there are a third as many as people.
TEST_F(Keeping, ASurveyWithTooFewRepeatsIsTakenForOneWithoutReplacement) {
  const auto survey = [](int egos, int repeats) {
    std::string lines;
    for (int draw = 0; draw < egos + repeats; ++draw) {
      lines +=
          fmt::format(R"({{"ego": {}, "alters": ["a", "b"], "ties": [["a", "b"]]}})", draw % egos) +
          '\n';
    }
    return lines;
  };
  const Words people = {"sampling.population=300"};
  for (const int repeats : {0, 2}) {
    const std::string store = std::to_string(repeats);
    ASSERT_EQ(Import(store, survey(200, repeats), {"--unlabeled"}).status, 0);
    const Json result = JsonOf(On("report", store, people));
    EXPECT_NEAR(result["total"]["estimate"], 100, 1e-6);
    EXPECT_EQ(result["replacement"], false);
    EXPECT_TRUE(Warns(result, "no_repeats"));
  }
  EXPECT_EQ(JsonOf(On("report", "0", people + Words{"sampling.replacement=true"}))["replacement"],
            true);
  ASSERT_EQ(Import("often", survey(146, 54), {"--unlabeled"}).status, 0);
  EXPECT_EQ(JsonOf(On("report", "often", people))["replacement"], true);
}

}  // namespace
}  // namespace cliqued
