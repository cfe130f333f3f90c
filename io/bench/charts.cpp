#include "io/bench/charts.h"

#include <algorithm>
#include <set>

#include "io/bench/figures.h"

namespace clrp::io {
namespace {

/// With more questions, a line is their geometric mean.
constexpr std::size_t kMostQuestionsWithLines = 6;
constexpr std::size_t kLongestLegend = 60;

/// The settings that differ from this one in their threads alone, from the fewest.
std::vector<std::size_t> thread_sweep_of(const BenchRecord& record, BenchSetting like) {
  std::vector<std::size_t> sweep;
  for (std::size_t setting = 0; setting < record.settings.size(); ++setting) {
    like.threads = record.settings[setting].threads;
    if (like == record.settings[setting] && like.threads > 0) sweep.push_back(setting);
  }
  std::ranges::sort(sweep, {}, [&](std::size_t setting) { return record.settings[setting].threads; });
  return sweep;
}

/// Of the questions that the whole sweep answers, so that its points can be compared.
ChartSeries speed_up_series(std::string name, const BenchRecord& record, std::vector<BenchRow> rows,
                            std::span<const std::size_t> sweep) {
  std::erase_if(rows, [&](const BenchRow& row) {
    return std::ranges::any_of(sweep, [&](std::size_t setting) { return !row.cells[setting].is_answered(); });
  });
  ChartSeries series{std::move(name)};
  for (const std::size_t setting : sweep) {
    if (const std::optional<SpeedUp> speed_up = speed_up_of(rows, setting, sweep[0]))
      series.points.emplace_back(record.settings[setting].threads, speed_up->value);
  }
  return series;
}

std::string shortened(const std::string& title) {
  std::size_t end = kLongestLegend;
  while (end < title.size() && (title[end] & 0xC0) == 0x80) ++end;
  return end < title.size() ? title.substr(0, end) + "..." : title;
}

}  // namespace

LineChart solved_chart(const BenchRecord& record) {
  LineChart chart{
      "Questions answered within a time", {"seconds for each question", true}, {"questions answered"}};
  for (std::size_t setting = 0; setting < record.settings.size(); ++setting) {
    std::vector<double> times;
    for (const BenchRow& row : record.rows) {
      if (row.cells[setting].is_answered()) times.push_back(median_of(row.cells[setting].wall_seconds));
    }
    std::ranges::sort(times);
    ChartSeries series{
        record.settings.size() == 1 ? "clrp " + record.machine.version : record.name_of(setting),
        {},
        ChartSeries::Style::kPlain};
    double answered = 0;
    for (const double time : times) {
      series.points.emplace_back(time, answered);
      series.points.emplace_back(time, ++answered);
    }
    if (!times.empty()) series.points.emplace_back(std::max(record.time_limit, times.back()), answered);
    chart.series.push_back(std::move(series));
  }
  return chart;
}

std::optional<LineChart> threads_chart(const BenchRecord& record) {
  std::set<std::vector<std::size_t>> sweeps;
  for (const BenchSetting& setting : record.settings) {
    if (std::vector<std::size_t> sweep = thread_sweep_of(record, setting); sweep.size() > 1)
      sweeps.insert(std::move(sweep));
  }
  if (sweeps.empty()) return std::nullopt;
  LineChart chart{"Speed-up against threads", {"threads"}, {"speed-up"}};
  BenchRecord unthreaded{.settings = record.settings};
  for (BenchSetting& setting : unthreaded.settings) setting.threads = 0;
  for (const std::vector<std::size_t>& sweep : sweeps) {
    if (sweeps.size() > 1 || record.rows.size() > kMostQuestionsWithLines) {
      if (record.rows.size() > 1) chart.y.name = "speed-up (geometric mean)";
      const std::string name = unthreaded.name_of(sweep[0]);
      chart.series.push_back(
          speed_up_series(name.empty() ? "all questions" : name, record, record.rows, sweep));
      continue;
    }
    for (const BenchRow& row : record.rows)
      chart.series.push_back(speed_up_series(shortened(row.question.title()), record, {row}, sweep));
  }
  std::erase_if(chart.series, [](const ChartSeries& series) { return series.points.empty(); });
  const double fewest = record.settings[sweeps.rbegin()->front()].threads;
  const double most = record.settings[sweeps.rbegin()->back()].threads;
  chart.series.push_back({"ideal", {{fewest, 1}, {most, most / fewest}}, ChartSeries::Style::kReference});
  return chart;
}

}  // namespace clrp::io
