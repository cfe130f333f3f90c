#include "io/bench/figures.h"

#include <algorithm>
#include <cmath>

namespace clrp::io {
namespace {

/// The 97.5% point of Student's t, from a table and then from Fisher's expansion. Fewer degrees only widen
/// it.
double student_factor(double degrees) {
  constexpr std::array kFewDegrees{12.706, 4.303, 3.182, 2.776, 2.571, 2.447};
  const auto whole = static_cast<std::size_t>(std::max(degrees + 1e-9, 1.0));
  if (whole <= kFewDegrees.size()) return kFewDegrees[whole - 1];
  return 1.960 + (2.372 / degrees) + (2.823 / (degrees * degrees)) + (2.556 / (degrees * degrees * degrees));
}

/// A signed sum of means of logarithms, with what Welch's interval needs.
struct SumOfMeans {
  double sum = 0;
  double variance = 0;
  double squares_by_degrees = 0;
  bool has_variance = true;

  void add(std::span<const double> times, double sign) {
    const auto runs = static_cast<double>(times.size());
    double mean = 0;
    for (const double time : times) mean += std::log(time) / runs;
    sum += sign * mean;
    has_variance = has_variance && times.size() > 1;
    if (!has_variance) return;
    double own = 0;
    for (const double time : times) own += std::pow(std::log(time) - mean, 2) / (runs * (runs - 1));
    variance += own;
    squares_by_degrees += own * own / (runs - 1);
  }
};

}  // namespace

double median_of(std::span<const double> values) {
  std::vector<double> sorted(values.begin(), values.end());
  std::ranges::sort(sorted);
  return (sorted[sorted.size() / 2] + sorted[(sorted.size() - 1) / 2]) / 2;
}

double spread_of(std::span<const double> values) {
  const auto [least, most] = std::ranges::minmax(values);
  return (most - least) / (2 * median_of(values));
}

std::optional<SpeedUp> speed_up_of(std::span<const BenchRow> rows, std::size_t setting,
                                   std::optional<std::size_t> reference) {
  if (!reference) return std::nullopt;
  SpeedUp result;
  SumOfMeans logarithms;
  for (const BenchRow& row : rows) {
    if (!row.cells[setting].is_answered() || !row.cells[*reference].is_answered()) continue;
    logarithms.add(row.cells[*reference].wall_seconds, 1);
    logarithms.add(row.cells[setting].wall_seconds, -1);
    ++result.questions;
  }
  if (result.questions == 0) return std::nullopt;
  const auto questions = static_cast<double>(result.questions);
  result.value = std::exp(logarithms.sum / questions);
  if (!logarithms.has_variance) return result;
  const double degrees =
      logarithms.variance > 0 ? std::pow(logarithms.variance, 2) / logarithms.squares_by_degrees : 1;
  const double factor = std::exp(student_factor(degrees) * std::sqrt(logarithms.variance) / questions);
  result.interval = {result.value / factor, result.value * factor};
  return result;
}

Score score_of(const BenchRecord& record, std::size_t setting) {
  Score score;
  double logarithms = 0;
  for (const BenchRow& row : record.rows) {
    const Measurement& cell = row.cells[setting];
    if (cell.status == RunStatus::kNotRun) continue;
    const double seconds = cell.is_answered()
                               ? median_of(cell.wall_seconds)
                               : 2 * (cell.time_limit > 0 ? cell.time_limit : record.time_limit);
    ++score.questions;
    score.answered += cell.is_answered() ? 1 : 0;
    score.total_seconds += seconds;
    logarithms += std::log(seconds);
  }
  if (score.questions > 0)
    score.geometric_mean_seconds = std::exp(logarithms / static_cast<double>(score.questions));
  return score;
}

}  // namespace clrp::io
