#include "formats/impute/impute.h"

#include <fmt/core.h>

#include <iostream>

#include "base/log.h"
#include "cli/framework/command.h"
#include "cli/settings/load_graph.h"
#include "cliqued/base/error.h"
#include "results/json/json_writer.h"

namespace cliqued {
namespace {

ImputeOptions ImputeOptionsFrom(const Arguments& arguments, const Settings& settings) {
  ImputeOptions options{
      .attribute = settings.OptionalText("source.attribute").value_or(""),
      .name_column = arguments.Has("--name-column") ? arguments.Text("--name-column") : "",
      .name_tables = arguments.Texts("--names"),
      .min_confidence = arguments.Number("--min-confidence", 0, 1)};
  for (const std::string& pair : arguments.Texts("--rename")) {
    const std::size_t equals = pair.find('=');
    if (equals == std::string::npos) throw InputError("--rename takes FROM=TO, not " + pair);
    options.renamed[pair.substr(0, equals)] = pair.substr(equals + 1);
  }
  return options;
}

// Of the methods that guess.
MethodTally Guesses(const Imputation& imputation) {
  MethodTally all;
  for (const ImputeMethod method :
       {ImputeMethod::kNameTable, ImputeMethod::kNamesakes, ImputeMethod::kLetters}) {
    const MethodTally& tally = imputation.methods[static_cast<std::size_t>(method)];
    all.accounts += tally.accounts;
    all.held_out += tally.held_out;
    all.correct += tally.correct;
  }
  return all;
}

std::optional<double> AccuracyOf(const MethodTally& tally) {
  if (tally.held_out == 0) return std::nullopt;
  return static_cast<double>(tally.correct) / static_cast<double>(tally.held_out);
}

void LogTally(std::string_view name, const MethodTally& tally) {
  const std::optional<double> accuracy = AccuracyOf(tally);
  LogInfo(fmt::format("{}: {} filled; {}", name, tally.accounts,
                      accuracy ? fmt::format("accuracy {:.1f}% on {} held-out declared rows",
                                             100 * *accuracy, tally.held_out)
                               : "no declared row to test it on"));
}

void LogSummary(const Imputation& imputation) {
  const auto& methods = imputation.methods;
  LogInfo(
      fmt::format("declared: {} of {} kept", methods.front().accounts, imputation.accounts.size()));
  for (std::size_t method = 1; method + 1 < kImputeMethods; ++method) {
    LogTally(NameOf(static_cast<ImputeMethod>(method)), methods[method]);
  }
  LogTally("all guesses", Guesses(imputation));
  LogInfo(fmt::format("unknown: {} left, and {} of the held-out rows", methods.back().accounts,
                      methods.back().held_out));
}

Json AsJson(const Imputation& imputation) {
  const auto add_accuracy = [](Json entry, const MethodTally& tally, bool guesses) {
    const std::optional<double> accuracy = guesses ? AccuracyOf(tally) : std::nullopt;
    entry.update({{"accounts", tally.accounts},
                  {"held_out", tally.held_out},
                  {"accuracy", accuracy ? Json(*accuracy) : Json()}});
    return entry;
  };
  Json methods = Json::array();
  for (std::size_t index = 0; index < kImputeMethods; ++index) {
    const auto method = static_cast<ImputeMethod>(index);
    methods.push_back(add_accuracy({{"method", NameOf(method)}}, imputation.methods[index],
                                   method != ImputeMethod::kUnknown));
  }
  Json accounts = Json::array();
  for (const ImputedAccount& account : imputation.accounts) {
    const bool known = account.method != ImputeMethod::kUnknown;
    accounts.push_back({{"id", account.id},
                        {"category", known ? account.category : "unknown"},
                        {"method", NameOf(account.method)},
                        {"confidence", known ? Json(account.confidence) : Json()}});
  }
  return {{"attribute", imputation.attribute},
          {"guesses", add_accuracy(Json::object(), Guesses(imputation), true)},
          {"methods", std::move(methods)},
          {"accounts", std::move(accounts)}};
}

void RunImpute(const Arguments& arguments, const Settings& settings) {
  if (!arguments.Has("TABLE") && !settings.Has("source.attributes")) {
    throw InputError("name the table to fill, or set source.attributes");
  }
  const std::string path =
      arguments.Has("TABLE") ? arguments.Text("TABLE") : settings.Text("source.attributes");
  const Imputation imputation =
      Impute(path, ImputeOptionsFrom(arguments, settings), ReadOptionsFrom(settings));
  if (arguments.format() == "json") {
    std::cout << AsJson(imputation).dump(-1, ' ', true, Json::error_handler_t::replace) << '\n';
  } else {
    WriteImputedTable(imputation, std::cout);
  }
  LogSummary(imputation);
}

const CommandRegistration kImputeCommand({
    .name = "impute",
    .summary = "Fill the gaps in an attribute table from first names",
    .description =
        "Keeps a declared category. Otherwise it takes the majority for the first name in your "
        "table of names; or else among the accounts that declared one; or else a naive Bayes guess "
        "from the name's letters.\n\nIt prints an attribute table as CSV, with how each value was "
        "obtained, and logs its accuracy on declared rows that it held out.",
    .examples = {"cliqued impute people.csv --attribute gender --names yob1990.txt > filled.csv"},
    .positionals = {{.name = "TABLE",
                     .help = "Ids, names and categories. By default source.attributes.",
                     .required = false}},
    .options = {AttributeOption(),
                AttributesOption(),
                {.name = "--name-column",
                 .value_name = "COLUMN",
                 .help = "The accounts' first or whole names, if not in first_name or name."},
                {.name = "--names",
                 .value_name = "FILE",
                 .help = "A table of first name, category and, optionally, count.",
                 .repeatable = true},
                {.name = "--rename",
                 .value_name = "FROM=TO",
                 .help = "What a category in the table of names is called among the accounts.",
                 .repeatable = true},
                {.name = "--min-confidence",
                 .value_name = "SHARE",
                 .help = "Leave a value unknown if the guess is less sure than this.",
                 .default_value = "0.6"}},
    .formats = {"table", "csv", "json"},
    .prints_ids = true,
    .run = RunImpute,
});

}  // namespace
}  // namespace cliqued
