// The statistics of a benchmark run. docs/bench.md defines each.
#pragma once

#include <span>

#include "io/bench/record.h"

namespace clrp::io {

/// Of at least one value.
[[nodiscard]] double median_of(std::span<const double> values);
/// Half the range, as a part of the median.
[[nodiscard]] double spread_of(std::span<const double> values);

/// How many times as fast as the reference something is: a ratio of geometric means.
struct SpeedUp {
  double value = 1;
  /// With 95% confidence. It takes two runs on each side.
  std::optional<std::pair<double, double>> interval;
  std::size_t questions = 0;
};

/// Over the rows that both the setting and `reference` answer. Nothing if there is none.
[[nodiscard]] std::optional<SpeedUp> speed_up_of(std::span<const BenchRow> rows, std::size_t setting,
                                                 std::optional<std::size_t> reference);

struct Score {
  /// Those that were run.
  std::size_t questions = 0;
  std::size_t answered = 0;
  /// Of the medians, with twice the limit for a question that is not answered.
  double total_seconds = 0;
  double geometric_mean_seconds = 0;
};

[[nodiscard]] Score score_of(const BenchRecord& record, std::size_t setting);

}  // namespace clrp::io
