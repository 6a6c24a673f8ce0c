#include "crawl/live/snapshot_board.h"

#include <gtest/gtest.h>

namespace cliqued {
namespace {

TEST(SnapshotBoard, ASnapshotNeverChangesUnderItsReader) {
  SnapshotBoard board({});
  board.Publish({.draws = 5}, {{.draws = 5}});
  const std::shared_ptr<const Estimate> held = board.estimate();
  EXPECT_EQ(board.estimate(), held);

  board.SetPaused(true);
  EXPECT_EQ(board.estimate()->state, "paused");
  EXPECT_EQ(board.estimate()->draws, 5);
  board.Publish({.draws = 9}, {{.draws = 5}, {.draws = 9}});
  EXPECT_EQ(board.estimate()->state, "paused");
  EXPECT_EQ(board.status().draws, 9);
  EXPECT_EQ(board.history().size(), 2);
  EXPECT_EQ(held->state, "running");
  EXPECT_EQ(held->draws, 5);
}

TEST(SnapshotBoard, APauseOutranksAWaitAndAStopOutranksBoth) {
  SnapshotBoard board({});
  const Status waiting = {.wait = Status::Wait{"outage"}};
  board.Observe(waiting);
  EXPECT_EQ(board.status().state, "waiting");
  EXPECT_EQ(board.status().wait.value().cause, "outage");

  board.SetPaused(true);
  board.Observe(waiting);
  EXPECT_EQ(board.status().state, "paused");
  EXPECT_FALSE(board.status().wait);

  board.SetStopped("user", std::nullopt);
  board.SetPaused(false);
  board.Observe(waiting);
  EXPECT_EQ(board.status().state, "stopped");
  EXPECT_EQ(board.estimate()->stop_reason, "user");
}

TEST(SnapshotBoard, TimeAndRequestsGoOnFromEarlierRunsAndAPauseAddsNoTime) {
  SnapshotBoard board({.elapsed_seconds = 100, .requests = 40});
  board.SetPaused(true);
  const double elapsed = board.elapsed();
  EXPECT_GE(elapsed, 100);
  board.Observe({.requests = 3});
  EXPECT_EQ(board.status().requests, 40);
  board.Observe({.requests = 41});
  EXPECT_EQ(board.estimate()->requests, 41);
  EXPECT_EQ(board.elapsed(), elapsed);
}

TEST(SnapshotBoard, ForecastsAtThePaceOfTheWholeCrawl) {
  SnapshotBoard board({.elapsed_seconds = 100, .requests = 600});
  board.SetPaused(true);
  board.Publish({.draws = 10, .lists = 200, .precision = {.target = 0.1, .lists_to_go = 400}}, {});
  board.Observe({});
  EXPECT_EQ(board.status().forecast.requests, 1200);
  EXPECT_EQ(board.status().forecast.seconds, 2 * board.elapsed());
}

}  // namespace
}  // namespace cliqued
