#include "cli/settings/settings.h"

#include <chrono>
#include <cstdlib>
#include <filesystem>

#include "cli/framework/command_line.h"
#include "cliqued/base/error.h"
#include "support/expectations.h"

namespace cliqued {
namespace {

using namespace std::chrono_literals;

Settings With(std::string_view key, std::string_view value) {
  Settings settings;
  settings.Set(key, value, "--set");
  return settings;
}

std::string Refusal(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(accepted)";
}

TEST(Settings, EveryDefaultIsValidAndEveryKeyExplained) {
  for (const auto& [name, key] : AllKeys()) {
    EXPECT_EQ(Settings().Has(name), !key.default_value.empty()) << name;
    EXPECT_FALSE(Settings().IsSet(name)) << name;
    EXPECT_TRUE(key.help.ends_with('.')) << name;
  }
}

TEST(Settings, TextKeepsItsSpelling) {
  for (const char* text :
       {"2020", "007", "1e3", "1_000", "0x10", "true", "2020-01-01", "a # b", "7 # b", "a=b"}) {
    EXPECT_EQ(With("source.attribute", text).Text("source.attribute"), text);
    EXPECT_EQ(With("sampling.start", text).List("sampling.start"), Words{text});
  }
  EXPECT_EQ(With("source.attribute", R"("a\tb")").Text("source.attribute"), "a\tb");
}

TEST(Settings, ArraysTakeNumbersAndBareWords) {
  const auto start = [](const char* value) {
    return With("sampling.start", value).List("sampling.start");
  };
  EXPECT_EQ(start(R"([7, "007"])"), (Words{"7", "007"}));
  EXPECT_EQ(start(R"(["é€", 1.50])"), (Words{"é€", "1.50"}));
  EXPECT_EQ(start("[ann, @bob]"), (Words{"ann", "@bob"}));
  EXPECT_EQ(start("[18446744073709551617]"), Words{"18446744073709551617"});
  EXPECT_EQ(start(R"(["a,b"])"), Words{"a,b"});
  EXPECT_EQ(With("sampling.id_range", "[1, 1e6]").Range("sampling.id_range").second, 1000000);
}

TEST(Settings, NumbersAsPeopleWriteThem) {
  for (const char* text : {"1000000", "1_000_000", "1e6", "\"1000000\"", "0xF4240"}) {
    EXPECT_EQ(With("stop.draws", text).Integer("stop.draws"), 1000000) << text;
  }
  EXPECT_EQ(With("sampling.seed", "18446744073709551615").Integer("sampling.seed"), UINT64_MAX);
  EXPECT_EQ(With("stop.relative_error", ".05").Number("stop.relative_error"), 0.05);
  EXPECT_EQ(With("sampling.population", "Estimate").Text("sampling.population"), "estimate");
}

TEST(Settings, Durations) {
  const std::map<std::string, std::chrono::milliseconds> cases = {
      {"90s", 90s},     {"12h", 12h},      {"7d", 168h}, {"1.5h", 90min}, {"1d 12h", 36h},
      {"250ms", 250ms}, {"2 weeks", 336h}, {"30", 30s},  {"1h30m", 90min}};
  for (const auto& [text, expected] : cases) {
    EXPECT_EQ(With("stop.duration", text).Duration("stop.duration"), expected) << text;
  }
}

TEST(Settings, RefusesValuesThatDoNotFit) {
  const std::map<std::string, Words> cases = {
      {"stop.draws", {"-1", "1.5", "10.000", "10,000", "1e30", "many", "[1]", "true"}},
      {"stop.relative_error", {"0", "nan", "inf", "0,1", "10%"}},
      {"stop.duration", {"h", "12x", "-1s", "1h30", "1e300", "999999999d", "3M"}},
      {"estimate.confidence", {"95", "1", ""}},
      {"sampling.id_range", {"[5, 1]", "[1]", "[1, 2, 3]", "7"}},
      {"sampling.start", {"[[1]]"}},
      {"server.linger", {"maybe"}},
      {"store.path", {R"("a\u0000b")", R"(["a"])"}}};
  for (const auto& [key, values] : cases) {
    for (const std::string& value : values) {
      EXPECT_TRUE(
          Contains(Refusal([&, &name = key] { With(name, value); }), "--set: " + key + " must"))
          << value;
    }
  }
}

TEST(Settings, SuggestsWhatWasMeant) {
  const std::map<std::string, std::string> cases = {{"stop.relative_eror", "stop.relative_error"},
                                                    {"seed", "sampling.seed"},
                                                    {"source.confidence", "estimate.confidence"},
                                                    {"Store.Path", "store.path"},
                                                    {"sampling.burn-in", "sampling.burn_in"}};
  for (const auto& entry : cases) {
    EXPECT_TRUE(
        Contains(Refusal([&] { With(entry.first, "1"); }), "did you mean " + entry.second + "?"));
  }
  EXPECT_TRUE(Contains(Refusal([] { With("source.plugin", "blusky"); }), "did you mean bluesky?"));
}

TEST(Settings, PathsStartFromTheFile) {
  const TempFolder folder;
  Settings settings;
  settings.LoadFile(folder.Write("crawl.toml", R"(
    store.path = "store"
    server.socket = "/run/a.sock"
    source = {plugin = "file", path = "-", attributes = "~/people.csv"})"));
  EXPECT_EQ(settings.Text("store.path"), folder / "store");
  EXPECT_EQ(settings.Text("server.socket"), "/run/a.sock");
  EXPECT_EQ(settings.Text("source.plugin"), "file");
  EXPECT_EQ(settings.Text("source.path"), "-");
  const char* home = std::getenv("HOME");
  EXPECT_EQ(settings.Text("source.attributes"),
            std::string(home != nullptr ? home : "~") + "/people.csv");
  EXPECT_EQ(With("store.path", "store").Text("store.path"), "store");
}

TEST(Settings, FilesAsPeopleSaveThem) {
  const std::string latin = "# caf\xe9\r\n[source]\r\nattribute = \"ann\xe9\x65\"\r\n";
  std::string utf16 = "\xff\xfe";
  for (const char byte : latin) utf16 += {byte, '\0'};
  const TempFolder folder;
  for (const std::string& bytes : Words{"\xef\xbb\xbf[source]\nattribute = \"année\"", latin, utf16,
                                        "[source]\rattribute = 'année'\r"}) {
    Settings settings;
    settings.LoadFile(folder.Write("crawl.toml", bytes));
    EXPECT_EQ(settings.Text("source.attribute"), "année");
  }
}

TEST(Settings, ErrorsInAFileNameTheLineAndTheCause) {
  const std::map<std::string, std::string> cases = {
      {"drawz = 5", "unknown setting \"stop.drawz\"; did you mean stop.draws?"},
      {"draws = 2.5", "stop.draws must be a whole number"},
      {"draws = 10.000", "stop.draws must be a whole number"},
      {"duration = 12h", "not valid TOML: put text in quotes"},
      {"duration = “12h”", "not valid TOML: use straight quotes"},
      {"duration = \"C:\\Users\"", "not valid TOML: put text with a backslash"},
      {"relative_error = 0,05", "not valid TOML: write a number without commas"},
      {"[stop]", "not valid TOML: Error while parsing table header: cannot redefine"}};
  const TempFolder folder;
  for (const auto& [line, message] : cases) {
    const std::string path = folder.Write("crawl.toml", "[stop]\n\n" + line + "\n");
    EXPECT_TRUE(Contains(Refusal([&] { Settings().LoadFile(path); }), "crawl.toml:3: " + message));
  }
}

TEST(Settings, OptionsBeatSetWhichBeatsTheFile) {
  const TempFolder folder;
  const std::string file =
      folder.Write("crawl.toml", "stop = {draws = 1, lists = 1, requests = 1, duration = 1}");
  Command command{.options = {{.name = "--draws", .value_name = "N", .setting = "stop.draws"}}};
  for (const Option& option : UniversalOptions()) command.options.push_back(option);
  const Words words =
      Words{"--draws", "3", "-c", file} + Set({"stop.draws=2", "stop.lists = 2", "stop.duration="});
  const Settings settings = SettingsFrom(command, ParseArguments(command, words).value());
  const std::map<std::string, std::string> expected = {
      {"draws", "3"}, {"lists", "2"}, {"requests", "1"}};
  EXPECT_EQ(settings.Table("stop"), expected);
}

// With their commented-out lines put in, so that those cannot go stale either.
TEST(Settings, TheReadyFilesLoad) {
  const TempFolder folder;
  for (const auto& entry : std::filesystem::directory_iterator(SourcePath("config"))) {
    const std::string text = RunProcess({"sed", "-E", "s/^#([a-z_]+ = )/\\1/", entry.path()}).out;
    Settings settings;
    settings.LoadFile(folder.Write(entry.path().filename().string(), text));
    EXPECT_TRUE(settings.IsSet("source.plugin")) << entry.path();
  }
}

}  // namespace
}  // namespace cliqued
