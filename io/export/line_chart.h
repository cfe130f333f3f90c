#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace clrp::io {

struct ChartAxis {
  std::string name;
  /// Then every value must be positive. Otherwise the axis starts at zero, and has ticks only at whole
  /// numbers.
  bool is_logarithmic = false;
};

struct ChartSeries {
  enum class Style : std::uint8_t { kMarked, kPlain, kReference };

  std::string name;
  std::vector<std::pair<double, double>> points;
  /// A reference is dashed and grey.
  Style style = Style::kMarked;
};

struct LineChart {
  std::string title;
  ChartAxis x;
  ChartAxis y;
  std::vector<ChartSeries> series;
};

[[nodiscard]] std::string chart_svg(const LineChart& chart);
/// A tikzpicture with no title, for a document that uses pgfplots.
[[nodiscard]] std::string chart_pgfplots(const LineChart& chart);

}  // namespace clrp::io
