#include "tools/clrp/timing/single_run.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/text.h"
#include "search/machinery/run/child_process.h"
#include "tools/clrp/flags/values.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/exit_status.h"

namespace clrp::cli {
namespace {

using io::RunStatus;
using Verdict = std::pair<RunStatus, std::string>;

/// After its limit, a command has this long to report its bounds, and is then killed.
constexpr double kSecondsOfGrace = 3;

/// Enough to read most files.
constexpr double kSecondsOfProbe = 0.5;

/// What part of the setting does not apply to the trial, or empty.
std::string exception_for(const Trial& trial, const io::BenchSetting& setting) {
  if (setting.threads > 0 && trial.value_of("--threads")) return "The line has its own --threads";
  if (!setting.engine.empty() && trial.value_of("--engine")) return "The line has its own --engine";
  return setting.engine.empty() || trial.takes("--engine") ? "" : "The command has only one engine";
}

MeasuredCommand command_of(const std::string& program, const Trial& trial, const io::BenchSetting& setting,
                           const RunLimits& limits) {
  // Under mpirun, it would otherwise take itself for one of the ranks.
  MeasuredCommand command{{program, trial.command.typed.name}, {"CLRP_MPI=0"}, trial.folder};
  if (!setting.target.empty()) command.variables.push_back("CLRP_TARGET=" + setting.target);
  const auto add = [&](const std::string& name, const std::string& text) {
    if (name.starts_with('-')) command.words.push_back(name);
    if (trial.command.kinds.at(name) != Flag::Kind::kToggle) command.words.push_back(text);
  };
  for (const auto& [name, text] : trial.command.typed.flags) add(name, text);
  const auto add_unless_given = [&](const std::string& name, const std::string& text = "") {
    if (trial.takes(name) && !trial.value_of(name)) add(name, text);
  };
  add_unless_given("--quiet");
  add_unless_given("--time-limit", fmt::format("{:.9f}", limits.seconds));
  if (limits.memory > 0) add_unless_given("--memory-limit", fmt::format("{}K", limits.memory >> 10));
  if (setting.threads > 0) add_unless_given("--threads", std::to_string(setting.threads));
  if (!setting.engine.empty()) add_unless_given("--engine", setting.engine);
  if (trial.prints_json()) {
    add_unless_given("--json");
    // A listing then ends with its count.
    if (!trial.value_of("--count")) add_unless_given("--stats");
  }
  command.keeps_only_last_line = !trial.prints_json() || trial.takes("--stats");
  return command;
}

/// Its last message, without the program's name.
std::string message_of(const MeasuredChild& child) {
  std::string_view errors = child.errors;
  while (errors.ends_with('\n')) errors.remove_suffix(1);
  errors.remove_prefix(errors.rfind('\n') + 1);
  io::take(errors, "clrp:");
  errors = errors.substr(0, errors.find(" (see --help)"));
  return std::string(errors);
}

/// Nothing if it ended as a command that was understood does.
std::optional<Verdict> fault_of(const MeasuredChild& child, const Trial& trial) {
  if (child.stop != Stop::kNone)
    return Verdict{child.stop == Stop::kTimeLimit ? RunStatus::kTimeLimit : RunStatus::kOutOfMemory, ""};
  if (child.signal != 0) return Verdict{RunStatus::kCrashed, fmt::format("signal {}", child.signal)};
  if (child.exit_status == kBadInput) return Verdict{RunStatus::kBadInput, message_of(child)};
  if (child.exit_status > kStopped ||
      (child.exit_status == kRejected && trial.command.typed.name != "verify"))
    return Verdict{RunStatus::kCrashed, fmt::format("exit status {}{}{}", child.exit_status,
                                                    child.errors.empty() ? "" : ", ", message_of(child))};
  return std::nullopt;
}

/// An engine refuses what is not its kind of question, and an older build what it does not know. Neither is a
/// fault of the input.
bool is_refused_by_setting(const std::string& program, const Trial& trial, io::BenchSetting setting) {
  if (setting.build != io::BuildRole::kOwn) return true;
  if (std::exchange(setting.engine, "").empty()) return false;
  return run_measured(command_of(program, trial, setting, {kSecondsOfProbe}),
                      RunControl{.interrupt = &catch_interrupts()}.within(2 * kSecondsOfProbe))
             .exit_status != kBadInput;
}

Verdict verdict_on(const io::Reply& reply, const MeasuredChild& child, const Trial& trial, double time_limit,
                   const std::string& agreed) {
  const std::string& expected = trial.question.expected;
  const bool is_stopped = child.exit_status == kStopped;
  // A stopped batch has only a part of its tally.
  const bool can_be_wrong = !is_stopped || reply.has_bounds();
  if (can_be_wrong && !expected.empty() && reply.contradicts(expected))
    return {RunStatus::kWrong, fmt::format("it says {}, but {} is expected", reply.answer, expected)};
  if (can_be_wrong && expected.empty() && !agreed.empty() && reply.contradicts(agreed))
    return {RunStatus::kWrong, fmt::format("it says {}, but another run said {}", reply.answer, agreed)};
  if (!is_stopped && trial.is_right && !trial.is_right(reply))
    return {RunStatus::kWrong, "it differs from the published result"};
  if (reply.reason == "time_limit" || child.wall_seconds > time_limit) return {RunStatus::kTimeLimit, ""};
  if (reply.reason == "out_of_memory" || (is_stopped && io::has(child.errors, "memory")))
    return {RunStatus::kOutOfMemory, "the memory ran out"};
  if (is_stopped)
    return {RunStatus::kUnknown,
            reply.reason.empty() ? message_of(child) : "it stopped with " + reply.reason};
  if (!expected.empty() && !reply.says(expected))
    return {RunStatus::kUnknown,
            reply.answer.empty() ? "it gives no answer" : "it shows only " + reply.answer};
  return {RunStatus::kAnswered, ""};
}

}  // namespace

bool run_trial(const std::string& program, const Trial& trial, const io::BenchSetting& setting,
               const RunLimits& limits, const std::string& agreed, io::Measurement& cell) {
  const std::optional<std::string> own_limit = trial.value_of("--time-limit");
  const double time_limit = own_limit ? parse_seconds("--time-limit", *own_limit) : limits.seconds;
  const MeasuredChild child =
      run_measured(command_of(program, trial, setting, limits),
                   RunControl{.interrupt = &catch_interrupts()}.within(time_limit + kSecondsOfGrace));
  if (catch_interrupts()) return false;

  io::Reply reply;
  std::optional<Verdict> verdict = fault_of(child, trial);
  try {
    if (!verdict && trial.prints_json()) reply = io::read_reply(child.output);
  } catch (const InputError& error) {
    verdict = {RunStatus::kCrashed, error.what()};
  }
  std::tie(cell.status, cell.note) = verdict ? *verdict : verdict_on(reply, child, trial, time_limit, agreed);
  cell.time_limit = time_limit;
  if (cell.status == RunStatus::kBadInput) {
    if (is_refused_by_setting(program, trial, setting)) cell.status = RunStatus::kUnavailable;
    return true;
  }
  if (cell.is_answered()) cell.note = exception_for(trial, setting);
  cell.answer = reply.answer;
  cell.is_open = reply.is_open;
  cell.wall_seconds.push_back(child.wall_seconds);
  cell.cpu_seconds.push_back(child.cpu_seconds);
  if (reply.seconds) cell.search_seconds.push_back(*reply.seconds);
  cell.peak_bytes = std::max<std::uint64_t>(cell.peak_bytes, child.peak_bytes);
  cell.work = reply.work;
  cell.nodes = reply.nodes;
  return true;
}

}  // namespace clrp::cli
