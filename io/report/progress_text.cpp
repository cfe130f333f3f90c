#include "io/report/progress_text.h"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace clrp::io {
namespace {

std::string clock_time(double seconds) {
  const auto whole = static_cast<std::int64_t>(seconds);
  return whole < 3600 ? fmt::format("{}:{:02}", whole / 60, whole % 60)
                      : fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

/// An estimate deserves one significant digit.
std::string rough_time(double seconds) {
  std::pair unit(1.0, "s");
  for (const auto& larger :
       {std::pair(60.0, "min"), {3600.0, "h"}, {86400.0, "days"}, {31557600.0, "years"}}) {
    if (seconds >= 1.5 * larger.first) unit = larger;
  }
  const double number = std::max(seconds / unit.first, 1.0);
  const double place = std::pow(10.0, std::floor(std::log10(number)));
  return fmt::format("{:g} {}", std::round(number / place) * place, unit.second);
}

}  // namespace

std::string three_digits(double number) {
  for (const std::string_view prefix : {"", "k", "M", "G", "T"}) {
    if (number < 999.5) return fmt::format("{:.3g}{}", number, prefix);
    number /= 1000;
  }
  return fmt::format("{:.0f}P", number);
}

std::string describe_progress(const ProgressFigures& figures) {
  std::string line = fmt::format("{} {}: ", clock_time(figures.seconds), figures.stage);
  if (!figures.unit.empty())
    line += fmt::format("{} {}, ", three_digits(static_cast<double>(figures.count)), figures.unit);
  if (figures.per_second) line += fmt::format("{}/s, ", three_digits(*figures.per_second));
  if (!figures.memory) return line.substr(0, line.size() - 2);
  line += fmt::format("{} MiB", *figures.memory >> 20);
  if (figures.seconds_left) line += fmt::format(", about {} left", rough_time(*figures.seconds_left));
  return line;
}

}  // namespace clrp::io
