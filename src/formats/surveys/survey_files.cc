#include "formats/surveys/survey_files.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "cliqued/base/error.h"
#include "formats/tables/row.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

namespace fs = std::filesystem;

// Each file's path, by its name without ".gz".
std::map<std::string, std::string> FilesIn(const std::string& folder) {
  std::map<std::string, std::string> files;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    const fs::path& path = entry.path();
    const std::string name = (path.extension() == ".gz" ? path.stem() : path.filename()).string();
    if (!name.starts_with('.')) files.emplace(name, path.string());
  }
  if (error) throw InputError(folder + ": cannot read the folder: " + error.message());
  return files;
}

// The tables of one role, by Network Canvas's type of node or edge; "" where there is none.
using TablesByType = std::map<std::string, std::vector<std::string>>;

struct FolderTables {
  TablesByType egos, alters, ties;

  void Add(const std::string& stem, const std::string& path) {
    const auto typed = [&](std::string_view mark, TablesByType& tables) {
      const std::size_t at = stem.rfind(mark);
      if (at == std::string::npos) return false;
      tables[stem.substr(std::min(at + mark.size() + 1, stem.size()))].push_back(path);
      return true;
    };
    if (typed("_attributeList", alters) || typed("_edgeList", ties)) return;
    const std::string name = Fold(stem);
    if (stem.ends_with("_ego")) return egos[""].push_back(path);
    if (name.find("alterpair") != std::string::npos) return ties[""].push_back(path);
    if (name.find("egoalter") != std::string::npos) return alters[""].push_back(path);
    if (name.starts_with("egos")) return egos[""].push_back(path);
    if (name.starts_with("alters")) return alters[""].push_back(path);
    if (name.starts_with("edges") || name.starts_with("ties") || name.starts_with("aaties")) {
      ties[""].push_back(path);
    }
  }
};

void Choose(const TablesByType& tables, const SurveyOptions& survey, std::string_view what,
            std::vector<std::string>& chosen) {
  if (!chosen.empty()) return;
  Cells types;
  Cells wanted;
  for (const auto& [type, paths] : tables) {
    if (type.empty()) continue;
    types.push_back(type);
    const auto names_it = [folded = Fold(type)](const auto& name) { return Fold(name) == folded; };
    if (std::ranges::any_of(survey.types, names_it)) wanted.push_back(type);
  }
  if (wanted.empty() && types.size() > 1) {
    throw InputError(fmt::format("{}: there are several types of {}; choose among {} with --type",
                                 survey.folder, what, QuoteAll(types)));
  }
  for (const auto& [type, paths] : tables) {
    if (type.empty() || wanted.empty() || std::ranges::count(wanted, type) > 0) {
      chosen.insert(chosen.end(), paths.begin(), paths.end());
    }
  }
}

}  // namespace

void FindTables(SurveyOptions& survey) {
  FolderTables found;
  for (const auto& [name, path] : FilesIn(survey.folder)) {
    const std::string extension = Fold(fs::path(name).extension().string());
    if (extension == "csv" || extension == "tsv" || extension == "txt") {
      found.Add(fs::path(name).stem().string(), path);
    }
  }
  for (const std::string& type : survey.types) {
    const auto is_it = [&](const auto& tables) { return Fold(tables.first) == Fold(type); };
    if (std::ranges::none_of(found.alters, is_it) && std::ranges::none_of(found.ties, is_it)) {
      throw InputError(survey.folder + ": no file is of the --type " + Quote(type));
    }
  }
  Choose(found.egos, survey, "ego", survey.egos);
  Choose(found.alters, survey, "node", survey.alters);
  Choose(found.ties, survey, "edge", survey.ties);
  if (survey.alters.empty() || survey.ties.empty()) {
    throw InputError(
        fmt::format("{}: no file is named like a table of {}; name the files with "
                    "--egos, --alters and --ties",
                    survey.folder, survey.alters.empty() ? "alters" : "ties"));
  }
}

std::vector<std::string> SnapEgos(const std::string& folder) {
  std::vector<std::string> egos;
  for (const auto& [name, path] : FilesIn(folder)) {
    if (name.ends_with(".edges")) egos.push_back(fs::path(name).stem().string());
  }
  std::ranges::stable_sort(egos, {}, &std::string::size);
  return egos;
}

std::string SnapFile(const std::string& folder, const std::string& ego, const std::string& kind) {
  std::string path = (fs::path(folder) / (ego + "." + kind)).string();
  if (fs::exists(path)) return path;
  return fs::exists(path + ".gz") ? path + ".gz" : "";
}

}  // namespace cliqued::inline formats
