// What a benchmark run has measured: each question, under each setting.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace clrp::io {

enum class RunStatus : std::uint8_t {
  kAnswered,
  kWrong,
  kTimeLimit,
  kOutOfMemory,
  kUnknown,
  kUnavailable,
  kBadInput,
  kCrashed,
  kNotRun
};

inline constexpr std::array<std::string_view, 9> kRunStatusKeys{"answered",      "wrong",   "time_limit",
                                                                "out_of_memory", "unknown", "unavailable",
                                                                "bad_input",     "crashed", "not_run"};

[[nodiscard]] constexpr std::string_view key_of(RunStatus status) {
  return kRunStatusKeys[static_cast<std::size_t>(status)];
}

struct Measurement {
  /// Of the last run. None follows one that is not answered.
  RunStatus status = RunStatus::kNotRun;
  std::string answer;
  /// The answer is only bounds, so another run's may differ.
  bool is_open = false;
  /// Why it is not answered, or else what part of its setting does not apply.
  std::string note;
  /// For each run.
  std::vector<double> wall_seconds;
  std::vector<double> cpu_seconds;
  /// As each run reports it, which leaves out the start, the reading and the printing.
  std::vector<double> search_seconds;
  /// The most of any run.
  std::uint64_t peak_bytes = 0;
  /// Of the last run, or zero if it counts none.
  double work = 0;
  double nodes = 0;
  /// That it ran under, which may be its line's own. Zero if it has not run.
  double time_limit = 0;

  [[nodiscard]] bool is_answered() const { return status == RunStatus::kAnswered; }
};

/// The program that is measured, one that takes turns with it, or one whose results were saved.
enum class BuildRole : std::uint8_t { kOwn, kAgainst, kSaved };

inline constexpr std::array<std::string_view, 3> kBuildKeys{"this", "against", "saved"};

/// Each but the build is empty or zero where it is left to the command.
struct BenchSetting {
  BuildRole build = BuildRole::kOwn;
  std::string target;
  std::string engine;
  int threads = 0;

  friend bool operator==(const BenchSetting&, const BenchSetting&) = default;
};

struct BenchMachine {
  std::string processor;
  int cores = 0;
  std::uint64_t memory_bytes = 0;
  std::string system;
  std::string target;
  std::string compiler;
  std::string version;
  /// A hash of the program's file, which tells builds of one version apart.
  std::string build;

  friend bool operator==(const BenchMachine&, const BenchMachine&) = default;
};

struct BenchQuestion {
  std::size_t line = 0;
  /// Empty if the command is its name.
  std::string name;
  std::string command;
  /// A hash of the files that it names, if any.
  std::string input;
  std::string expected;
  std::string known_by;

  [[nodiscard]] const std::string& title() const { return name.empty() ? command : name; }
  [[nodiscard]] bool asks_same(const BenchQuestion& other) const {
    return command == other.command && input == other.input;
  }
};

struct BenchRow {
  BenchQuestion question;
  /// By setting.
  std::vector<Measurement> cells;
};

struct BenchRecord {
  std::string title;
  BenchMachine machine;
  /// The other build, in words: its version and hash, and if it was saved, its machine and limit.
  std::string baseline;
  int repeats = 1;
  double time_limit = 0;
  std::uint64_t memory_limit = 0;
  std::vector<BenchSetting> settings;
  std::vector<BenchRow> rows;

  /// What a setting is compared with: the other build under the same setting; or with one build, the first
  /// setting.
  [[nodiscard]] std::optional<std::size_t> reference_of(std::size_t setting) const;
  /// By what tells it from the others, as "orbits, 2 threads". Empty if it is the only one.
  [[nodiscard]] std::string name_of(std::size_t setting) const;
  [[nodiscard]] bool has_status(RunStatus status) const;

  /// Adds the saved run's own settings, with its cells for the same questions. Returns how many questions
  /// those are.
  std::size_t add_baseline(const BenchRecord& saved);
  /// Goes on from a run with the same program and limits. Throws InputError if it has other ones, or holds a
  /// measurement that has no place here.
  void resume_from(const BenchRecord& saved);
};

}  // namespace clrp::io
