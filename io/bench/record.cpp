#include "io/bench/record.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/bench/reply.h"
#include "io/text/text.h"

namespace clrp::io {
namespace {

/// For each of `rows`, the place of the same question among `others`. A repeated one takes them in turn.
std::vector<std::optional<std::size_t>> matching_rows(const std::vector<BenchRow>& rows,
                                                      const std::vector<BenchRow>& others) {
  std::vector<std::optional<std::size_t>> places(rows.size());
  std::vector<bool> is_taken(others.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t other = 0; other < others.size() && !places[i]; ++other) {
      if (is_taken[other] || !others[other].question.asks_same(rows[i].question)) continue;
      is_taken[other] = true;
      places[i] = other;
    }
  }
  return places;
}

/// For a changed expectation. Bounds that it has ruled on are measured again, as their runs may have been
/// stopped.
void judge_again(const std::string& expected, Measurement& cell) {
  if (cell.is_open && cell.status != RunStatus::kTimeLimit) cell = {};
  if (cell.status != RunStatus::kWrong && !cell.is_answered()) return;
  const bool is_wrong = !expected.empty() && !Reply{cell.answer}.says(expected);
  if (is_wrong || !cell.is_answered())
    cell.note = is_wrong ? fmt::format("it says {}, but {} is expected", cell.answer, expected) : "";
  cell.status = is_wrong                                     ? RunStatus::kWrong
                : cell.wall_seconds.back() > cell.time_limit ? RunStatus::kTimeLimit
                                                             : RunStatus::kAnswered;
}

}  // namespace

std::optional<std::size_t> BenchRecord::reference_of(std::size_t setting) const {
  if (settings[setting].build != BuildRole::kOwn) return std::nullopt;
  std::vector<std::size_t> others;
  for (std::size_t other = 0; other < settings.size(); ++other) {
    BenchSetting as_own = settings[other];
    if (std::exchange(as_own.build, BuildRole::kOwn) == BuildRole::kOwn) continue;
    if (as_own == settings[setting]) return other;
    others.push_back(other);
  }
  if (others.size() == 1) return others[0];
  return others.empty() && setting > 0 ? std::optional<std::size_t>(0) : std::nullopt;
}

std::string BenchRecord::name_of(std::size_t setting) const {
  const BenchSetting& own = settings[setting];
  const auto varies = [&](auto member) {
    return std::ranges::any_of(settings,
                               [&](const BenchSetting& other) { return other.*member != own.*member; });
  };
  std::vector<std::string> parts;
  if (varies(&BenchSetting::build)) parts.emplace_back(kBuildKeys[static_cast<std::size_t>(own.build)]);
  if (varies(&BenchSetting::target) && !own.target.empty()) parts.push_back(own.target);
  if (varies(&BenchSetting::engine) && !own.engine.empty()) parts.push_back(own.engine);
  if (varies(&BenchSetting::threads) && own.threads > 0)
    parts.push_back(fmt::format("{} thread{}", own.threads, own.threads == 1 ? "" : "s"));
  return fmt::format("{}", fmt::join(parts, ", "));
}

bool BenchRecord::has_status(RunStatus status) const {
  for (const BenchRow& row : rows) {
    for (std::size_t setting = 0; setting < settings.size(); ++setting) {
      if (settings[setting].build != BuildRole::kSaved && row.cells[setting].status == status) return true;
    }
  }
  return false;
}

std::size_t BenchRecord::add_baseline(const BenchRecord& saved) {
  const std::vector<std::optional<std::size_t>> places = matching_rows(rows, saved.rows);
  for (std::size_t setting = saved.settings.size(); setting-- > 0;) {
    if (saved.settings[setting].build != BuildRole::kOwn) continue;
    settings.insert(settings.begin(), saved.settings[setting])->build = BuildRole::kSaved;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const std::optional<std::size_t> place = places[i];
      rows[i].cells.insert(rows[i].cells.begin(), place ? saved.rows[*place].cells[setting] : Measurement());
    }
  }
  baseline = fmt::format("clrp {} (build {}) on {}, with a limit of {:g} s", saved.machine.version,
                         saved.machine.build, saved.machine.processor, saved.time_limit);
  return std::ranges::count_if(places, &std::optional<std::size_t>::has_value);
}

void BenchRecord::resume_from(const BenchRecord& saved) {
  const bool had_against = std::ranges::count(saved.settings, BuildRole::kAgainst, &BenchSetting::build) > 0;
  if (saved.machine.build != machine.build || (had_against && saved.baseline != baseline))
    throw InputError("it was measured with another build: to compare with it, give it to --compare");
  if (saved.machine.processor != machine.processor || saved.machine.cores != machine.cores ||
      saved.machine.target != machine.target)
    throw InputError("it was measured on another machine or SIMD target");
  if (saved.time_limit != time_limit || saved.memory_limit != memory_limit)
    throw InputError(fmt::format(
        "it was measured under other limits: {:g} s, and {}", saved.time_limit,
        saved.memory_limit == 0 ? "none on memory" : fmt::format("{} bytes", saved.memory_limit)));
  const std::vector<std::optional<std::size_t>> places = matching_rows(saved.rows, rows);
  for (std::size_t i = 0; i < saved.rows.size(); ++i) {
    for (std::size_t old = 0; old < saved.settings.size(); ++old) {
      const Measurement& cell = saved.rows[i].cells[old];
      if (saved.settings[old].build == BuildRole::kSaved || cell.status == RunStatus::kNotRun) continue;
      // Input that was refused may have been mended since.
      if (cell.status == RunStatus::kBadInput) continue;
      const auto setting = std::ranges::find(settings, saved.settings[old]);
      const std::optional<std::size_t> place = places[i];
      if (!place || setting == settings.end())
        throw InputError(fmt::format(
            "it holds a measurement of {} that this run would lose, as {}",
            io::quoted(saved.rows[i].question.command),
            place ? "it has other threads, engines or targets" : "that line or its files have changed"));
      Measurement& resumed = rows[*place].cells[setting - settings.begin()] = cell;
      if (saved.rows[i].question.expected != rows[*place].question.expected)
        judge_again(rows[*place].question.expected, resumed);
    }
  }
}

}  // namespace clrp::io
