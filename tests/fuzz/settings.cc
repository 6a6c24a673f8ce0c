#include "framework/settings.h"

#include "framework/log.h"
#include "fuzz.h"

namespace cliqued {
namespace {

// A value that was accepted must be readable as its key's type.
void ReadBack(const Settings& settings, const Key& key) {
  if (!settings.Has(key.name)) return;
  if (key.type == KeyType::kBool) settings.Bool(key.name);
  if (key.type == KeyType::kInteger) settings.Integer(key.name);
  if (key.type == KeyType::kNumber && key.choices.empty()) settings.Number(key.name);
  if (key.type == KeyType::kDuration)
    Require(settings.Duration(key.name).count() >= 0, "time runs on");
  if (key.type == KeyType::kRange) settings.Range(key.name);
}

}  // namespace

CLIQUED_FUZZ() {
  SetVerbosity(Verbosity::kQuiet);
  Settings settings;
  const std::string_view text = input.Rest();
  if (input.Choose()) {
    Attempt([&] { settings.LoadFile(MemoryFile(text).path()); });
  } else {
    for (const auto& entry : AllKeys()) Attempt([&] { settings.Set(entry.first, text, "--set"); });
  }
  for (const auto& [name, key] : AllKeys()) ReadBack(settings, key);
}

}  // namespace cliqued
