#pragma once

#include <fstream>
#include <optional>
#include <string>
#include <vector>

#include "support/json.h"

namespace cliqued {

// One tab of headless Chromium, driven by the DevTools protocol over a pair of pipes. It can reach
// nothing but loopback.
class Browser {
 public:
  Browser();
  ~Browser();

  // Returns once the page has loaded.
  void Open(const std::string& url);

  // Throws if the script does.
  Json Evaluate(const std::string& script);

  // Until the script gives true.
  void Await(const std::string& script);

  Json Call(const std::string& method, const Json& parameters = Json::object());

  // What pages have thrown, and what their security policy refused, since the last call.
  std::vector<std::string> TakeErrors();

 private:
  TempFolder folder_;
  std::optional<Process> chromium_;
  std::ofstream commands_;
  std::ifstream replies_;
  std::string session_;
  int calls_ = 0;
  std::vector<std::string> errors_;
};

}  // namespace cliqued
