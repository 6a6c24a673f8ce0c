#pragma once

#include <absl/container/flat_hash_set.h>

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace cliqued::fetch {

// The first word of a display name, without emoji, digits or punctuation. May be empty.
std::string FirstName(std::string_view display_name);

// A CSV table of ids, first names and categories, as impute reads it. Each account has one row.
class NamesFile {
 public:
  // Throws InputError if the file cannot be written, or holds something else.
  explicit NamesFile(std::string path);
  ~NamesFile();
  NamesFile(const NamesFile&) = delete;
  NamesFile& operator=(const NamesFile&) = delete;

  // The row is in the file once Flush has returned true.
  void Add(const std::string& id, std::string_view display_name, std::string_view category);
  // False while the disk is full. Throws Error for any other failure.
  bool Flush();

 private:
  // Returns the length of its whole lines.
  std::uintmax_t ReadRows();

  std::string path_;
  int file_ = -1;
  std::string unwritten_;
  absl::flat_hash_set<std::uint64_t> written_;  // Hashes of the first cells.
};

// Takes the accounts' rows out of the file, if it exists, in one step. Throws Error on failure.
void EraseNames(const std::string& path, std::span<const std::string> ids);

}  // namespace cliqued::fetch
