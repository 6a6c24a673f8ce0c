#include <gtest/gtest.h>

#include "cli/settings/analysis_from_settings.h"
#include "cli/settings/settings.h"

namespace cliqued {
namespace {

TEST(Reanalyze, TakesTheCountingSettingsThatAreGivenAndKeepsTheRest) {
  Settings settings;
  settings.Set("cliques.kernel", "portable", "--set");
  settings.Set("cliques.max_order", "4", "--set");
  settings.Set("cliques.threads", "3", "--set");
  Analysis analysis{.plan = {.counting = {.kind = CliqueKind::kAll, .work_limit = 7}}};
  Reanalyze(settings, analysis);
  EXPECT_EQ(analysis.plan.counting.kernel, "portable");
  EXPECT_EQ(analysis.plan.counting.max_order, 4);
  EXPECT_EQ(analysis.plan.threads, 3);
  EXPECT_EQ(analysis.plan.counting.kind, CliqueKind::kAll);
  EXPECT_EQ(analysis.plan.counting.work_limit, 7);
}

}  // namespace
}  // namespace cliqued
