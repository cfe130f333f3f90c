#include "io/export/line_chart.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <array>
#include <cmath>

#include "io/export/svg.h"
#include "io/report/grid.h"
#include "io/text/format_version.h"

namespace clrp::io {
namespace {

constexpr double kLeft = 70;
constexpr double kRight = 470;
constexpr double kTop = 50;
constexpr double kBottom = 340;
/// Keeps the marks off the frame.
constexpr double kInset = 12;
constexpr double kLegendStep = 22;
/// Okabe and Ito's colours, which colour-blind readers can tell apart.
constexpr std::array<std::string_view, 6> kColours{"0072B2", "009E73", "D55E00",
                                                   "CC79A7", "E69F00", "56B4E9"};
constexpr std::array<std::string_view, 3> kDashes{"none", "8 3", "2 2"};

/// From values to positions between two ends.
class Scale {
 public:
  Scale(const ChartAxis& axis, const std::vector<double>& values, double start, double end)
      : is_logarithmic_(axis.is_logarithmic), start_(start), end_(end) {
    const auto [least, most] = values.empty() ? std::ranges::minmax({1.0, 1.0}) : std::ranges::minmax(values);
    if (is_logarithmic_) {
      low_ = static_cast<int>(std::floor(std::log10(least)));
      high_ = std::max(static_cast<int>(std::ceil(std::log10(most))), low_ + 1);
      return;
    }
    // The steps are 1, 2, 5, 10, 20 and so on.
    for (int i = 0; most > 10 * step_; ++i) step_ *= i % 3 == 1 ? 2.5 : 2;
    high_ = std::max(static_cast<int>(std::ceil(most / step_)), 1);
  }

  [[nodiscard]] double at(double value) const {
    return start_ + ((end_ - start_) * ((is_logarithmic_ ? std::log10(value) : value / step_) - low_) /
                     (high_ - low_));
  }

  [[nodiscard]] std::vector<double> ticks() const {
    std::vector<double> values;
    for (int i = low_; i <= high_; ++i) values.push_back(is_logarithmic_ ? std::pow(10, i) : i * step_);
    return values;
  }

 private:
  bool is_logarithmic_;
  double start_;
  double end_;
  /// In steps, or in decades.
  int low_ = 0;
  int high_ = 1;
  double step_ = 1;
};

std::vector<double> values_of(const LineChart& chart, double std::pair<double, double>::* coordinate) {
  std::vector<double> values;
  for (const ChartSeries& series : chart.series) {
    for (const auto& point : series.points) values.push_back(point.*coordinate);
  }
  return values;
}

std::string chart_axes(const LineChart& chart, const Scale& x, const Scale& y) {
  std::string svg;
  for (const double tick : y.ticks()) {
    svg += fmt::format("<path d=\"M{} {:.1f}H{}\" stroke=\"#dddddd\"/>\n", kLeft, y.at(tick), kRight);
    svg += text_at(kLeft - 8, y.at(tick) + 4, "text-anchor=\"end\"", fmt::format("{:.9g}", tick));
  }
  for (const double tick : x.ticks()) {
    svg += fmt::format("<path d=\"M{:.1f} {}v4\" stroke=\"#555555\"/>\n", x.at(tick), kBottom);
    svg += text_at(x.at(tick), kBottom + 18, "text-anchor=\"middle\"", fmt::format("{:.9g}", tick));
  }
  svg += fmt::format("<path d=\"M{} {}V{}H{}\" fill=\"none\" stroke=\"#555555\"/>\n", kLeft, kTop, kBottom,
                     kRight);
  svg += text_at((kLeft + kRight) / 2, kBottom + 40, "text-anchor=\"middle\"", chart.x.name);
  return svg +
         text_at(-(kTop + kBottom) / 2, 20, "text-anchor=\"middle\" transform=\"rotate(-90)\"", chart.y.name);
}

std::string stroke_of(const ChartSeries& series, std::size_t place) {
  const bool is_reference = series.style == ChartSeries::Style::kReference;
  return fmt::format(
      R"(fill="none" stroke="#{}" stroke-width="2" stroke-dasharray="{}")",
      is_reference ? "777777" : kColours[place % kColours.size()],
      is_reference ? kDashes[1 + (place % 2)] : kDashes[place / kColours.size() % kDashes.size()]);
}

}  // namespace

std::string chart_svg(const LineChart& chart) {
  const Scale x(chart.x, values_of(chart, &std::pair<double, double>::first), kLeft + kInset,
                kRight - kInset);
  const Scale y(chart.y, values_of(chart, &std::pair<double, double>::second), kBottom - kInset, kTop);
  std::string svg =
      text_at(kLeft, 28, R"(font-size="14" font-weight="bold")", chart.title) + chart_axes(chart, x, y);
  double legend = kTop - 12;
  std::size_t longest_name = 0;
  for (std::size_t i = 0; i < chart.series.size(); ++i) {
    const ChartSeries& series = chart.series[i];
    const std::string stroke = stroke_of(series, i);
    std::string points;
    for (const auto& [first, second] : series.points) {
      points += fmt::format("{:.1f},{:.1f} ", x.at(first), y.at(second));
      // Each series has its own radius, so that equal values do not hide each other.
      if (series.style == ChartSeries::Style::kMarked)
        svg += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"{}\" {}/>\n", x.at(first), y.at(second),
                           2 + (2 * (i % 4)), stroke);
    }
    legend += kLegendStep;
    svg += fmt::format("<polyline points=\"{0}\" {1}/>\n<path d=\"M{2} {3}h28\" {1}/>\n", points, stroke,
                       kRight + 15, legend);
    svg += text_at(kRight + 50, legend + 4, "", series.name);
    longest_name = std::max(longest_name, series.name.size());
  }
  const double width = std::max(kRight + 65 + (6.5 * static_cast<double>(longest_name)),
                                kLeft + (8.5 * static_cast<double>(chart.title.size())));
  return svg_document(static_cast<int>(width), static_cast<int>(std::max(kBottom + 55, legend + kLegendStep)),
                      svg);
}

std::string chart_pgfplots(const LineChart& chart) {
  constexpr std::array<std::string_view, 3> kPatterns{"solid", "dashed", "dotted"};
  constexpr std::array<std::string_view, 4> kMarks{"*", "square", "triangle", "diamond"};
  const Scale x(chart.x, values_of(chart, &std::pair<double, double>::first), 0, 1);
  std::string text = fmt::format("% clrp format version {}\n\\begin{{tikzpicture}}\n", kFormatVersion);
  for (std::size_t i = 0; i < std::min(chart.series.size(), kColours.size()); ++i)
    text += fmt::format("\\definecolor{{clrp{}}}{{HTML}}{{{}}}\n", i, kColours[i]);
  text += fmt::format(
      "\\begin{{axis}}[xlabel={{{}}}, ylabel={{{}}}, {}, {}, legend pos=outer north east, legend cell "
      "align=left]\n",
      latex_text(chart.x.name), latex_text(chart.y.name),
      chart.x.is_logarithmic ? "xmode=log" : fmt::format("xmin=0, xtick={{{}}}", fmt::join(x.ticks(), ",")),
      chart.y.is_logarithmic ? "ymode=log" : "ymin=0");
  for (std::size_t i = 0; i < chart.series.size(); ++i) {
    const ChartSeries& series = chart.series[i];
    if (series.points.empty()) continue;
    text +=
        series.style == ChartSeries::Style::kReference
            ? "\\addplot[gray, dashed]"
            : fmt::format("\\addplot[clrp{}, thick, {}, mark={}]", i % kColours.size(),
                          kPatterns[i % kPatterns.size()],
                          series.style == ChartSeries::Style::kMarked ? kMarks[i % kMarks.size()] : "none");
    text += " coordinates {";
    for (const auto& [first, second] : series.points) text += fmt::format(" ({:.6g},{:.6g})", first, second);
    text += fmt::format(" }};\n\\addlegendentry{{{}}}\n", latex_text(series.name));
  }
  return text + "\\end{axis}\n\\end{tikzpicture}\n";
}

}  // namespace clrp::io
