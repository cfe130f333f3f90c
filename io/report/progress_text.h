#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace clrp::io {

struct ProgressFigures {
  double seconds = 0;
  std::string_view stage;
  /// What `count` counts. Empty if there is nothing to count.
  std::string_view unit;
  std::uint64_t count = 0;
  std::optional<double> per_second;
  std::optional<std::size_t> memory = 0;
  std::optional<double> seconds_left;
};

/// "0:42 level 8 of 9: 1.25M simple classes, 310k/s, 48 MiB, about 3 min left"
[[nodiscard]] std::string describe_progress(const ProgressFigures& figures);

/// A count, as 152k or 1.59G.
[[nodiscard]] std::string three_digits(double number);

}  // namespace clrp::io
