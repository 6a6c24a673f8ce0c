#include "names_file.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <utility>

#include "cliqued/graph/error.h"

namespace cliqued::fetch {
namespace {

constexpr std::string_view kHeader = "id,first_name";

std::size_t Utf8Length(unsigned char lead) {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

// Beyond ASCII, everything but the blocks of signs, punctuation, private use and emoji.
bool IsLetter(std::string_view character) {
  const auto lead = static_cast<unsigned char>(character.front());
  if (lead < 0x80) return (lead | 0x20) >= 'a' && (lead | 0x20) <= 'z';
  return lead > 0xc2 && lead < 0xee && lead != 0xe2 && !character.starts_with("\xe3\x80");
}

std::string Quoted(std::string_view text) {
  std::string quoted = "\"";
  if (text.find_first_of("=+-@\t\r") == 0) quoted += '\'';  // Or a spreadsheet would run it.
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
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
  std::string first_line;
  const bool begun = static_cast<bool>(std::getline(std::ifstream(path_), first_line));
  if (begun && first_line != kHeader) {
    throw InputError("source.names_file: " + path_ + " exists, and is not a table of names");
  }
  out_.open(path_, std::ios::app);
  if (!out_) {
    throw InputError("source.names_file: cannot write " + path_ + ": " + std::strerror(errno));
  }
  if (begun) return;
  std::error_code ignored;
  fs::permissions(path_, fs::perms::others_all, fs::perm_options::remove, ignored);
  out_ << kHeader << '\n' << std::flush;
}

void NamesFile::Add(const std::string& id, std::string_view display_name) {
  out_ << Quoted(id) << ',' << FirstName(display_name) << '\n' << std::flush;
  if (!out_) throw Error("source.names_file: cannot write " + path_ + ": " + std::strerror(errno));
}

}  // namespace cliqued::fetch
