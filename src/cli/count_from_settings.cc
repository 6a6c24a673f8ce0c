#include "count_from_settings.h"

#include "framework/settings.h"

namespace cliqued {

CountOptions CountOptionsFrom(const Settings& settings) {
  return {.kind = settings.Text("cliques.kind") == "all" ? CliqueKind::kAll : CliqueKind::kMaximal,
          .max_order = static_cast<std::uint32_t>(settings.Integer("cliques.max_order")),
          .work_limit = settings.Integer("cliques.work_limit"),
          .kernel = settings.Text("cliques.kernel")};
}

unsigned CountThreadsFrom(const Settings& settings) { return settings.Integer("cliques.threads"); }

}  // namespace cliqued
