#include "io/bench/tables.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/bench/figures.h"
#include "io/report/progress_text.h"
#include "io/text/format_version.h"
#include "io/text/text.h"

namespace clrp::io {
namespace {

constexpr double kMebibyte = 1 << 20;
/// A curve's corners would make every row long. CSV and JSON have all of them.
constexpr std::size_t kLongestShownAnswer = 26;

std::string method_of(const BenchRecord& record) {
  const BenchSetting& last = record.settings.back();
  const auto is_fixed = [&](auto member) {
    return std::ranges::all_of(record.settings,
                               [&](const BenchSetting& other) { return other.*member == last.*member; });
  };
  std::string text =
      fmt::format("Seconds of wall clock for a whole process: {}, with a limit of {:g} s",
                  record.repeats == 1 ? "one run" : fmt::format("the median of {} runs", record.repeats),
                  record.time_limit);
  if (record.memory_limit > 0) text += fmt::format(" and {} MiB", record.memory_limit >> 20);
  const auto has_other_limit = [&](const BenchRow& row) {
    return std::ranges::any_of(row.cells, [&](const Measurement& cell) {
      return cell.time_limit > 0 && cell.time_limit != record.time_limit;
    });
  };
  if (std::ranges::any_of(record.rows, has_other_limit)) text += " (but some runs had their own)";
  if (is_fixed(&BenchSetting::threads))
    text += last.threads == 0 ? ", on all cores"
                              : fmt::format(", on {} thread{}", last.threads, last.threads == 1 ? "" : "s");
  if (is_fixed(&BenchSetting::engine) && !last.engine.empty()) text += ", by the engine " + last.engine;
  if (is_fixed(&BenchSetting::target) && !last.target.empty()) text += ", for the target " + last.target;
  return text + ".";
}

std::string machine_of(const BenchRecord& record) {
  const BenchMachine& machine = record.machine;
  std::string text = fmt::format(
      "clrp {} (build {}, {}, {}) on {}, with {} cores and {:.0f} GiB, under {}.", machine.version,
      machine.build, machine.compiler, machine.target, machine.processor, machine.cores,
      static_cast<double>(machine.memory_bytes) / (1024 * kMebibyte), machine.system);
  if (!record.baseline.empty())
    text += fmt::format(" '{}' is {}.", kBuildKeys[static_cast<std::size_t>(record.settings[0].build)],
                        record.baseline);
  return text;
}

std::string text_of(const std::optional<SpeedUp>& speed_up) {
  if (!speed_up) return "";
  if (!speed_up->interval) return significant(speed_up->value);
  return fmt::format("{} ({} to {})", significant(speed_up->value), significant(speed_up->interval->first),
                     significant(speed_up->interval->second));
}

std::string shown_answer(const Measurement& cell) {
  if (!cell.is_answered()) return "";
  return cell.answer.size() <= kLongestShownAnswer ? cell.answer
                                                   : cell.answer.substr(0, kLongestShownAnswer - 3) + "...";
}

/// The median, or what stands in its place. The reason for that goes below the table.
std::string time_cell(const BenchRecord& record, const BenchRow& row, std::size_t setting, Grid& grid) {
  constexpr std::array<std::string_view, kRunStatusKeys.size()> kWords{
      "", "WRONG", "time limit", "out of memory", "unknown", "n/a", "BAD INPUT", "CRASHED", "not run"};
  const Measurement& cell = row.cells[setting];
  if (cell.is_answered() && !cell.note.empty()) grid.add_note(fmt::format("* {}.", cell.note));
  if (cell.is_answered()) return (cell.note.empty() ? "" : "*") + significant(median_of(cell.wall_seconds));
  const std::string_view word = kWords[static_cast<std::size_t>(cell.status)];
  const std::string name = record.name_of(setting);
  if (cell.status == RunStatus::kUnavailable) {
    grid.add_note(fmt::format("{}: {}.", word, cell.note));
  } else if (!cell.note.empty() && cell.status != RunStatus::kTimeLimit) {
    grid.add_note(fmt::format("{}{} for {}: {}.", word, name.empty() ? "" : " (" + name + ")",
                              row.question.title(), cell.note));
  }
  return std::string(word);
}

std::string spread_cell(const Measurement& cell) {
  return cell.is_answered() && cell.wall_seconds.size() > 1
             ? fmt::format("±{:.0f}%", 100 * spread_of(cell.wall_seconds))
             : "";
}

Grid long_grid(const BenchRecord& record) {
  Grid grid{record.title,
            {{"question", "setting", "answer", "seconds", "spread", "processor", "MiB", "work", "speed-up"}}};
  for (const BenchRow& row : record.rows) {
    for (std::size_t setting = 0; setting < record.settings.size(); ++setting) {
      const Measurement& cell = row.cells[setting];
      const bool has_run = !cell.cpu_seconds.empty();
      Grid::Cells cells{setting == 0 ? row.question.title() : "",
                        record.name_of(setting),
                        shown_answer(cell),
                        time_cell(record, row, setting, grid),
                        spread_cell(cell),
                        has_run ? significant(median_of(cell.cpu_seconds)) : "",
                        has_run ? significant(static_cast<double>(cell.peak_bytes) / kMebibyte) : "",
                        cell.work > 0 ? three_digits(cell.work) : "",
                        text_of(speed_up_of({&row, 1}, setting, record.reference_of(setting)))};
      if (cell.work > 0) grid.add_note("Work is counted and not timed, in units of about a nanosecond.");
      grid.rows.push_back(std::move(cells));
    }
  }
  return grid;
}

Grid wide_grid(const BenchRecord& record) {
  Grid grid{record.title, {{"question", "answer"}}};
  for (std::size_t setting = 0; setting < record.settings.size(); ++setting)
    grid.rows[0].push_back(record.settings.size() == 1 ? "seconds" : record.name_of(setting));
  for (const BenchRow& row : record.rows) {
    const auto answered = std::ranges::find_if(row.cells, &Measurement::is_answered);
    Grid::Cells cells{row.question.title(), answered == row.cells.end() ? "" : shown_answer(*answered)};
    for (std::size_t setting = 0; setting < record.settings.size(); ++setting)
      cells.push_back(time_cell(record, row, setting, grid));
    grid.rows.push_back(std::move(cells));
  }
  return grid;
}

Grid score_grid(const BenchRecord& record) {
  Grid grid{"Scores", {{"setting", "answered", "total seconds", "geometric mean", "speed-up", "on"}}};
  for (std::size_t setting = 0; setting < record.settings.size(); ++setting) {
    const Score score = score_of(record, setting);
    if (score.questions == 0) continue;
    const std::optional<std::size_t> reference = record.reference_of(setting);
    const std::optional<SpeedUp> speed_up = speed_up_of(record.rows, setting, reference);
    grid.rows.push_back({record.name_of(setting), fmt::format("{} of {}", score.answered, score.questions),
                         significant(score.total_seconds), significant(score.geometric_mean_seconds),
                         text_of(speed_up), speed_up ? std::to_string(speed_up->questions) : ""});
    if (score.answered < score.questions)
      grid.add_note("A question that is not answered counts as twice the limit.");
    if (speed_up && reference)
      grid.add_note(fmt::format(
          "A speed-up is over the setting ({}), on so many questions that both answer{}.",
          record.baseline.empty()
              ? record.name_of(*reference)
              : std::string(kBuildKeys[static_cast<std::size_t>(record.settings[*reference].build)]),
          speed_up->interval ? ", with its 95% interval" : ""));
  }
  return grid;
}

std::string bench_csv(const BenchRecord& record) {
  std::string text =
      "format_version,line,name,command,build,target,engine,threads,status,answer,expected,runs,median_"
      "seconds,least_seconds,"
      "most_seconds,cpu_seconds,peak_bytes,work,nodes,speed_up,speed_up_low,speed_up_high,note,processor,"
      "compiler,version\n";
  const auto figure = [](double value) { return value > 0 ? fmt::format("{:.6g}", value) : ""; };
  for (const BenchRow& row : record.rows) {
    for (std::size_t place = 0; place < record.settings.size(); ++place) {
      const BenchSetting& setting = record.settings[place];
      const Measurement& cell = row.cells[place];
      const SpeedUp speed_up = speed_up_of({&row, 1}, place, record.reference_of(place)).value_or(SpeedUp{0});
      const auto [low, high] = speed_up.interval.value_or(std::pair(0.0, 0.0));
      const std::vector<double> times = cell.is_answered() ? cell.wall_seconds : std::vector{0.0};
      const BenchMachine machine =
          setting.build == BuildRole::kOwn ? record.machine : BenchMachine{.version = record.baseline};
      const std::vector<std::string> cells{std::to_string(kFormatVersion),
                                           std::to_string(row.question.line),
                                           csv_cell(row.question.name),
                                           csv_cell(row.question.command),
                                           std::string(kBuildKeys[static_cast<std::size_t>(setting.build)]),
                                           csv_cell(setting.target.empty() ? machine.target : setting.target),
                                           csv_cell(setting.engine),
                                           figure(setting.threads),
                                           std::string(key_of(cell.status)),
                                           csv_cell(cell.answer),
                                           csv_cell(row.question.expected),
                                           std::to_string(cell.wall_seconds.size()),
                                           figure(median_of(times)),
                                           figure(std::ranges::min(times)),
                                           figure(std::ranges::max(times)),
                                           cell.is_answered() ? figure(median_of(cell.cpu_seconds)) : "",
                                           cell.peak_bytes > 0 ? std::to_string(cell.peak_bytes) : "",
                                           figure(cell.work),
                                           figure(cell.nodes),
                                           figure(speed_up.value),
                                           figure(low),
                                           figure(high),
                                           csv_cell(cell.note),
                                           csv_cell(machine.processor),
                                           csv_cell(machine.compiler),
                                           csv_cell(machine.version)};
      text += fmt::format("{}\n", fmt::join(cells, ","));
    }
  }
  return text;
}

}  // namespace

std::string format_bench(const BenchRecord& record, TableFormat format, bool is_wide) {
  if (format == TableFormat::kCsv) return bench_csv(record);
  Grid measurements = is_wide ? wide_grid(record) : long_grid(record);
  Grid scores = score_grid(record);
  measurements.units = scores.units = method_of(record);
  return format_remark(machine_of(record), format) + format_remark(method_of(record), format) +
         format_grid(std::move(measurements), format) + format_grid(std::move(scores), format);
}

}  // namespace clrp::io
