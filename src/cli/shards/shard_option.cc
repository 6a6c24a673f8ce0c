#include "cli/shards/shard_option.h"

#include "cliqued/base/error.h"
#include "text/numbers.h"

namespace cliqued {
namespace {

bool ReadWhole(std::string_view text, std::uint32_t& number) {
  const auto parsed = ParseNumber<std::uint32_t>(text);
  number = parsed.value_or(0);
  return parsed.has_value();
}

}  // namespace

std::optional<Shard> ShardFrom(const Arguments& arguments) {
  if (!arguments.Has("--shard")) return std::nullopt;
  const std::string_view text = arguments.Text("--shard");
  const std::size_t slash = text.find('/');
  Shard shard;
  if (slash == std::string_view::npos || !ReadWhole(text.substr(0, slash), shard.index) ||
      !ReadWhole(text.substr(slash + 1), shard.count) || shard.index >= shard.count) {
    throw InputError("--shard must be I/K with I from 0 to K - 1, such as 0/8, not \"" +
                     std::string(text) + "\"");
  }
  return shard;
}

}  // namespace cliqued
