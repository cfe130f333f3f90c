// Times each question under each setting. The settings take turns, and swap their order each round, so that
// a busy moment or a warm cache falls on all alike.
#pragma once

#include "search/machinery/run/progress.h"
#include "tools/clrp/timing/trial.h"

namespace clrp::cli {

struct Timer {
  /// The program for settings of the other build.
  std::string against;
  /// It may be null.
  Progress* progress = nullptr;
  /// Called after each run. It may be empty.
  std::function<void()> on_run;

  /// The record has a row for each trial, and its cells may have runs already. Returns false if it was
  /// interrupted.
  [[nodiscard]] bool fill(io::BenchRecord& record, std::span<const Trial> trials) const;
};

/// With a row of empty cells for each trial.
void add_rows(io::BenchRecord& record, std::span<const Trial> trials);

}  // namespace clrp::cli
