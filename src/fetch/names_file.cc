#include "fetch/names_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <utility>

#include "base/hash.h"
#include "base/temporary_path.h"
#include "cliqued/base/error.h"
#include "text/csv.h"
#include "text/unicode.h"

namespace cliqued::fetch {
namespace {

constexpr std::string_view kHeader = "id,first_name,attribute";

std::uint64_t HashOfCell(std::string_view cell) {
  return HashText(cell.size() > 1 && cell.starts_with('"') ? cell.substr(1, cell.size() - 2)
                                                           : cell);
}

std::uint64_t HashOfFirstCell(std::string_view line) {
  // The first cell ends at the first comma outside its quotes. Earlier releases quoted every id.
  bool quoted = false;
  const auto end = std::ranges::find_if(line, [&quoted](char letter) {
    quoted = quoted != (letter == '"');
    return letter == ',' && !quoted;
  });
  return HashOfCell({line.begin(), end});
}

}  // namespace

std::string FirstName(std::string_view display_name) {
  std::string name;
  while (!display_name.empty()) {
    const char32_t point = TakeCodePoint(display_name).value_or(' ');
    if (IsLetter(point) || (!name.empty() && (point == '-' || point == '\''))) {
      AppendCodePoint(point, name);
    } else if (!name.empty()) {
      break;
    }
  }
  return name.substr(0, name.find_last_not_of("-'") + 1);
}

void EraseNames(const std::string& path, std::span<const std::string> ids) {
  namespace fs = std::filesystem;
  if (!fs::exists(path)) return;
  absl::flat_hash_set<std::uint64_t> erased;
  for (const std::string& id : ids) erased.insert(HashOfCell(CsvText(id)));
  const TemporaryPath partial(fs::canonical(path) += ".partial");
  std::ifstream in(path);
  std::ofstream out(partial.path());
  fs::permissions(partial.path(), fs::status(path).permissions());
  for (std::string line; std::getline(in, line);) {
    if (!erased.contains(HashOfFirstCell(line))) out << line << (in.eof() ? "" : "\n");
  }
  if (!in.eof() || !out.flush()) throw Error("source.names_file: cannot write " + path + " anew");
  fs::rename(partial.path(), fs::canonical(path));
}

NamesFile::NamesFile(std::string path) : path_(std::move(path)) {
  namespace fs = std::filesystem;
  const std::uintmax_t length = ReadRows();
  std::error_code ignored;
  if (length > 0) fs::resize_file(path_, length, ignored);  // A full disk leaves half a row.
  file_ = open(path_.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600);
  if (file_ < 0) {
    throw InputError("source.names_file: cannot write " + path_ + ": " + std::strerror(errno));
  }
  if (length > 0) return;
  if (fs::is_regular_file(path_, ignored)) fchmod(file_, 0600);  // It may have been there, empty.
  unwritten_.append(kHeader) += '\n';
  Flush();
}

NamesFile::~NamesFile() { close(file_); }

std::uintmax_t NamesFile::ReadRows() {
  std::ifstream in(path_);
  std::string line;
  if (!std::getline(in, line)) return 0;
  if (line != kHeader || in.eof()) {
    throw InputError("source.names_file: " + path_ + " exists, and is not as cliqued wrote it");
  }
  std::uintmax_t length = line.size() + 1;
  for (; std::getline(in, line) && !in.eof(); length += line.size() + 1) {
    written_.insert(HashOfFirstCell(line));
  }
  return length;
}

void NamesFile::Add(const std::string& id, std::string_view display_name,
                    std::string_view category) {
  const std::string cell = CsvText(id);
  if (!written_.insert(HashOfCell(cell)).second) return;
  unwritten_ += CsvLine({cell, FirstName(display_name), CsvText(category)});
}

bool NamesFile::Flush() {
  while (!unwritten_.empty()) {
    const ssize_t written = write(file_, unwritten_.data(), unwritten_.size());
    if (written >= 0) {
      unwritten_.erase(0, static_cast<std::size_t>(written));
    } else if (errno == ENOSPC || errno == EDQUOT) {
      return false;
    } else if (errno != EINTR) {
      throw Error("source.names_file: cannot write " + path_ + ": " + std::strerror(errno));
    }
  }
  return true;
}

}  // namespace cliqued::fetch
