#include "cli/settings/settings.h"

#include "base/log.h"
#include "cli/settings/fetch_from_settings.h"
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
  if (input.Choose()) {
    Attempt([&] { settings.LoadFile(MemoryFile(input.Rest()).path()); });
  } else {
    const auto key = std::next(AllKeys().begin(), input.Byte() % std::ssize(AllKeys()));
    Attempt([&] { settings.Set(key->first, input.Rest(), "--set"); });
  }
  for (const auto& [name, key] : AllKeys()) ReadBack(settings, key);
  Attempt([&] { SampleDefiningSourceSettings(settings); });
}

}  // namespace cliqued
