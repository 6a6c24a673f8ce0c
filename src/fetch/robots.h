#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cliqued::fetch {

// The rules of a robots.txt (RFC 9309) for one crawler.
class RobotsRules {
 public:
  // The crawler is the product that `user_agent` starts with.
  RobotsRules(std::string_view file, std::string_view user_agent);

  // `target` is a URL's path and query.
  bool Allow(std::string_view target) const;

 private:
  struct Rule {
    std::string pattern;
    bool allows = false;
  };

  std::vector<Rule> rules_;
};

}  // namespace cliqued::fetch
