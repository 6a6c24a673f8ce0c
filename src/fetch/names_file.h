#pragma once

#include <fstream>
#include <string>
#include <string_view>

namespace cliqued::fetch {

// The first word of a display name, without emoji, digits or punctuation. May be empty.
std::string FirstName(std::string_view display_name);

// A CSV table of ids and first names, which grows as accounts are fetched.
class NamesFile {
 public:
  // Throws InputError if the file cannot be written, or holds something else.
  explicit NamesFile(std::string path);

  void Add(const std::string& id, std::string_view display_name);

 private:
  std::string path_;
  std::ofstream out_;
};

}  // namespace cliqued::fetch
