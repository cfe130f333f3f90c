#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace clrp::io {

struct PlotSeries {
  std::string name;
  /// For sizes 1, 2, 3, ... The line ends at the first zero, which a logarithmic axis cannot show.
  std::vector<std::uint64_t> counts;
  /// Drawn dashed and grey.
  bool is_bound = false;
};

/// An SVG line chart of counts against the number of subspaces.
[[nodiscard]] std::string plot_counts(const std::string& title, const std::vector<PlotSeries>& series);

}  // namespace clrp::io
