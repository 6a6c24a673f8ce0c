#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "cliqued/crawl/control.h"

namespace cliqued::inline client {

struct Screen {
  std::size_t columns = 80;
  std::size_t rows = 24;
  bool color = false;
  bool unicode = true;
};

// Empty unless `descriptor` is a terminal that can move its cursor.
std::optional<Screen> ScreenOf(int descriptor);

// The crawl at a glance, in at most screen.rows lines. The chart takes the rows that are left.
std::vector<std::string> LiveView(const Status& status, const Estimate& estimate,
                                  const Screen& screen);

// The bytes that draw `lines` from the cursor down, one row each, and clear all below them.
std::string DrawLines(const std::vector<std::string>& lines);

}  // namespace cliqued::inline client
