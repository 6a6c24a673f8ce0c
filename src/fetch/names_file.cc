#include "fetch/names_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <utility>

#include "base/hash.h"
#include "cliqued/base/error.h"

namespace cliqued::fetch {
namespace {

constexpr std::string_view kHeader = "id,first_name,attribute";

std::size_t Utf8Length(unsigned char lead) {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

// Beyond ASCII, everything but the blocks of signs, punctuation, private use and emoji.
bool IsLetter(std::string_view character) {
  const auto lead = static_cast<unsigned char>(character.front());
  if (lead < 0x80) return (lead | 0x20) >= 'a' && (lead | 0x20) <= 'z';
  return lead > 0xc2 && lead < 0xee && lead != 0xe2 && !character.starts_with("\xe3\x80");
}

// An apostrophe keeps a spreadsheet from running the cell, and cliqued's readers take it off.
std::string Quoted(std::string_view text) {
  const std::size_t sign = text.find_first_of("=+-@");
  std::string quoted =
      sign != std::string::npos && sign == text.find_first_not_of('\'') ? "\"'" : "\"";
  for (const char letter : text) {
    quoted.append(letter == '"' ? 2 : 1, static_cast<unsigned char>(letter) < 0x20 ? ' ' : letter);
  }
  return quoted + '"';
}

}  // namespace

std::string FirstName(std::string_view display_name) {
  std::string name;
  while (!display_name.empty()) {
    const std::string_view character = display_name.substr(0, Utf8Length(display_name.front()));
    display_name.remove_prefix(character.size());
    if (IsLetter(character) || (!name.empty() && (character == "-" || character == "'"))) {
      name += character;
    } else if (!name.empty()) {
      break;
    }
  }
  return name.substr(0, name.find_last_not_of("-'") + 1);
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
  fs::permissions(path_, fs::perms::others_all, fs::perm_options::remove, ignored);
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
    // The first cell ends at the first comma outside its quotes.
    bool quoted = false;
    const auto end = std::ranges::find_if(line, [&quoted](char letter) {
      quoted = quoted != (letter == '"');
      return letter == ',' && !quoted;
    });
    written_.insert(HashText(std::string_view(line.begin(), end)));
  }
  return length;
}

void NamesFile::Add(const std::string& id, std::string_view display_name,
                    std::string_view category) {
  const std::string cell = Quoted(id);
  if (!written_.insert(HashText(cell)).second) return;
  unwritten_ += cell + ',' + FirstName(display_name) + ',' + Quoted(category) + '\n';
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
