#include "tools/clrp/timing/timer.h"

#include <fmt/format.h>

#include <algorithm>

#include "tools/clrp/run/paths.h"
#include "tools/clrp/timing/single_run.h"

namespace clrp::cli {
namespace {

std::string agreed_answer(const io::BenchRow& row) {
  const auto settled = std::ranges::find_if(
      row.cells, [](const io::Measurement& cell) { return cell.is_answered() && !cell.is_open; });
  return settled == row.cells.end() ? "" : settled->answer;
}

bool is_due(const io::Measurement& cell, int round) {
  return (cell.status == io::RunStatus::kNotRun || cell.is_answered()) &&
         std::ssize(cell.wall_seconds) <= round;
}

}  // namespace

bool Timer::fill(io::BenchRecord& record, std::span<const Trial> trials) const {
  const std::string own = own_program();
  const std::size_t count = record.settings.size();
  for (std::size_t question = 0; question < trials.size(); ++question) {
    io::BenchRow& row = record.rows[question];
    for (int round = 0; round < record.repeats; ++round) {
      for (std::size_t turn = 0; turn < count; ++turn) {
        const std::size_t place = round % 2 == 0 ? turn : count - 1 - turn;
        const io::BenchSetting& setting = record.settings[place];
        if (setting.build == io::BuildRole::kSaved || !is_due(row.cells[place], round)) continue;
        if (progress != nullptr)
          progress->post({fmt::format("question {} of {}, run {} of {}{}{}: {}", question + 1, trials.size(),
                                      round + 1, record.repeats, count > 1 ? ", " : "", record.name_of(place),
                                      row.question.title())});
        if (!run_trial(setting.build == io::BuildRole::kOwn ? own : against, trials[question], setting,
                       {record.time_limit, record.memory_limit}, agreed_answer(row), row.cells[place]))
          return false;
        if (on_run) on_run();
      }
    }
  }
  return true;
}

void add_rows(io::BenchRecord& record, std::span<const Trial> trials) {
  for (const Trial& trial : trials)
    record.rows.push_back({trial.question, std::vector<io::Measurement>(record.settings.size())});
}

}  // namespace clrp::cli
