#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include "io/bench/charts.h"
#include "io/bench/library.h"
#include "io/bench/record_json.h"
#include "io/bench/tables.h"
#include "io/text/input_file.h"
#include "io/text/output_file.h"
#include "io/text/text.h"
#include "simd/target.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/commands/command_line.h"
#include "tools/clrp/flags/values.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/input.h"
#include "tools/clrp/run/monitor.h"
#include "tools/clrp/run/paths.h"
#include "tools/clrp/timing/machine.h"
#include "tools/clrp/timing/scratch_folder.h"
#include "tools/clrp/timing/timer.h"
#include "tools/clrp/timing/timing_flags.h"
#include "tools/clrp/timing/trial_list.h"

namespace clrp::cli {
namespace {

constexpr double kSecondsForList = 60;
constexpr double kSecondsForLibrary = 10;
/// Saving after each of many short runs would take longer than they do.
constexpr double kSecondsBetweenSaves = 1;

std::vector<std::string> parse_targets(std::string_view flag, std::string_view text) {
  std::vector<std::string> supported;
  for (const simd::Target target : simd::supported_targets())
    supported.emplace_back(simd::target_name(target));
  if (text == "all") return supported;
  std::vector<std::string> names = parse_words(flag, text);
  for (const std::string& name : names) {
    if (std::ranges::count(supported, name) == 0)
      throw InputError(fmt::format("{}: this processor does not run {}, but only {}", flag, io::quoted(name),
                                   fmt::join(supported, ", ")));
  }
  return names;
}

/// Those of `solve`, and the one that only `ratio` and `tradeoff` have.
std::string parse_any_engine(std::string_view flag, std::string_view text) {
  return std::string(text == "parts" ? text : engine_name(parse_engine(flag, text)));
}

io::BenchRecord load_record(const std::string& path) {
  io::InputFile file(path);
  return io::read_bench_json(file.read_all(), file.name());
}

/// Leaves alone a file that the user has changed.
void write_library(const std::string& folder) {
  prepare_folder(folder);
  for (const auto& [name, text] : io::library_files()) {
    const std::string path = fmt::format("{}/{}", folder, name);
    if (std::filesystem::exists(path) && io::InputFile(path).read_all() != text)
      throw io::Place{path}.error("it exists, and differs from the library's file");
  }
  for (const auto& [name, text] : io::library_files())
    io::write_file(fmt::format("{}/{}", folder, name), text);
}

struct BenchOptions {
  std::string list;
  std::vector<std::string> tiers;
  std::optional<std::string> only;
  std::optional<std::string> library_folder;
  int repeats = 3;
  std::vector<std::string> engines;
  std::vector<std::string> targets;
  std::optional<std::string> against;
  std::optional<std::string> saved;
  std::optional<std::string> checkpoint;
  bool is_wide = false;
  TimingFlags timing;
  bool json = false;

  void declare(FlagSet& flags) {
    flags.positional("LIST", list, Flag::Kind::kValue,
                     "A file with a command on each line; without it, the library of questions");
    flags.choice("--tier", tiers, {{"quick", {"quick"}}, {"hard", {"hard"}}, {"all", {"quick", "hard"}}},
                 "Of the library (default quick)");
    flags.value("--only", "TEXT", only, &parse_text,
                "Just the questions whose name or command has this in it");
    flags.value("--repeats", "N", repeats, number_within(1, 1000), "Runs of each (default 3)");
    flags.value("--engines", "LIST", engines, list_of(&parse_any_engine), "Time each engine");
    flags.value("--targets", "LIST|all", targets, &parse_targets, "Time each SIMD target");
    flags.value("--against", "PROGRAM", against, &parse_text,
                "Another build, which takes turns with this one");
    flags.value("--compare", "FILE", saved, &parse_text, "A saved run, from --json or --checkpoint");
    flags.value("--checkpoint", "PATH", checkpoint, &parse_text,
                "Save the results there; the same command resumes, or prints them again");
    timing.declare(flags, "For each run (default 60, and 10 for the library)",
                   "Also write plots there, as SVG and for pgfplots");
    flags.toggle("--wide", is_wide, "Only the times, with a column for each setting");
    flags.value("--write-library", "FOLDER", library_folder, &parse_text,
                "Only write the library's lists and problems there");
  }

  [[nodiscard]] std::vector<Trial> all_trials(const ScratchFolder* library) const {
    std::vector<Trial> trials = library == nullptr ? read_trials(list, &parse_command) : std::vector<Trial>();
    if (library != nullptr) {
      write_library(library->path());
      for (const std::string& tier : tiers.empty() ? std::vector<std::string>{"quick"} : tiers) {
        for (Trial& trial : read_trials(fmt::format("{}/{}.txt", library->path(), tier), &parse_command))
          trials.emplace_back(std::move(trial)).folder = library->path();
      }
    }
    return trials;
  }

  /// Their places.
  [[nodiscard]] std::vector<std::size_t> chosen_among(std::span<const Trial> trials) const {
    const std::string text = only.value_or("");
    std::vector<std::size_t> places;
    for (std::size_t i = 0; i < trials.size(); ++i) {
      if (io::has(trials[i].question.name, text) || io::has(trials[i].question.command, text))
        places.push_back(i);
    }
    if (places.empty()) throw InputError("--only: no question has " + io::quoted(text));
    return places;
  }

  [[nodiscard]] std::vector<io::BenchSetting> all_settings() const {
    const auto or_default = []<class Value>(const std::vector<Value>& values) {
      return values.empty() ? std::vector{Value()} : values;
    };
    std::vector<io::BenchSetting> settings;
    for (const std::string& target : or_default(targets)) {
      for (const std::string& engine : or_default(engines)) {
        for (const int threads : or_default(timing.thread_counts)) {
          const io::BenchSetting own{io::BuildRole::kOwn, target, engine, threads};
          if (std::ranges::count(settings, own) > 0)
            throw InputError("--threads, --engines or --targets names one twice");
          if (against) settings.push_back({io::BuildRole::kAgainst, target, engine, threads});
          settings.push_back(own);
        }
      }
    }
    return settings;
  }

  [[nodiscard]] io::BenchRecord first_record(std::span<const Trial> trials) const {
    const std::string tier =
        tiers.size() == 2 ? "both tiers" : (tiers.empty() ? "quick" : tiers[0]) + " tier";
    io::BenchRecord record{
        list.empty() ? "The library of questions, " + tier
                     : "Questions from " + io::clean_text(list == "-" ? "standard input" : list, {list}),
        this_machine(),
        against ? describe_build(std::filesystem::absolute(*against).string()) : "",
        repeats,
        timing.seconds.value_or(list.empty() ? kSecondsForLibrary : kSecondsForList),
        timing.memory,
        all_settings()};
    if (record.time_limit <= 0) throw InputError("--time-limit: no run could end within 0 seconds");
    add_rows(record, trials);
    if (checkpoint && std::filesystem::exists(*checkpoint) && !std::filesystem::is_empty(*checkpoint)) {
      const io::BenchRecord earlier = load_record(*checkpoint);
      at_place({*checkpoint}, [&] { record.resume_from(earlier); });
      record.repeats = std::max(repeats, earlier.repeats);
    }
    return record;
  }

  void add_saved_run(io::BenchRecord& record) const {
    if (!saved) return;
    const io::BenchRecord baseline = load_record(*saved);
    const std::size_t shared = record.add_baseline(baseline);
    if (shared == 0) throw io::Place{*saved}.error("it has none of these questions");
    if (shared < record.rows.size())
      warn(io::Place{*saved}.message(
          fmt::format("it has only {} of the {} questions", shared, record.rows.size())));
    if (baseline.machine.processor != record.machine.processor ||
        baseline.machine.cores != record.machine.cores)
      warn(io::Place{*saved}.message("it is from another machine, so a ratio compares the machines too"));
    if (baseline.time_limit != record.time_limit)
      warn(io::Place{*saved}.message(
          "it had another time limit, so only the speed-ups compare like with like"));
    if (!record.reference_of(record.settings.size() - 1))
      warn(io::Place{*saved}.message(
          "it has other threads, engines or targets, so some settings have no speed-up"));
  }

  void prepare_outputs(std::span<const Trial> trials) const {
    std::vector<NamedPath> inputs{{"the list", list.empty() ? std::nullopt : std::optional(list)},
                                  {"--compare", saved},
                                  {"--against", against}};
    for (const Trial& trial : trials) {
      for (const char* flag : {"--output", "--ine", "--ext", "--plot", "--singular-script"}) {
        if (const std::optional<std::string> path = trial.value_of(flag))
          at_place({list, trial.question.line},
                   [&] { require_distinct(inputs, {{flag, path}, {"--checkpoint", checkpoint}}); });
      }
    }
    for (const Trial& trial : trials) {
      for (const std::string& file : files_of(trial)) inputs.push_back({"a question's file", file});
    }
    std::vector<NamedPath> outputs{{"--checkpoint", checkpoint}};
    if (timing.plots) {
      prepare_folder(*timing.plots);
      for (const char* name : {"solved.svg", "solved.tex", "threads.svg", "threads.tex"})
        outputs.push_back({"--plots", fmt::format("{}/{}", *timing.plots, name)});
    }
    require_distinct(inputs, outputs);
    if (!checkpoint) return;
    io::require_regular(*checkpoint);
    io::require_writable(*checkpoint);
  }

  void report(const io::BenchRecord& record) const {
    print(json || !timing.format ? io::bench_json(record)
                                 : io::format_bench(record, *timing.format, is_wide));
    if (!timing.plots) return;
    const auto write = [&, folder = *timing.plots](std::string_view name, const io::LineChart& chart) {
      io::write_file(fmt::format("{}/{}.svg", folder, name), io::chart_svg(chart));
      io::write_file(fmt::format("{}/{}.tex", folder, name), io::chart_pgfplots(chart));
    };
    write("solved", io::solved_chart(record));
    if (const std::optional<io::LineChart> chart = io::threads_chart(record)) write("threads", *chart);
  }

  /// Names each fault at its line, and gives the status of the worst.
  [[nodiscard]] ExitStatus complain_of_faults(const io::BenchRecord& record) const {
    ExitStatus status = kAnswered;
    for (const auto& [fault, meaning] : {std::pair(io::RunStatus::kBadInput, kBadInput),
                                         {io::RunStatus::kCrashed, kInternalError},
                                         {io::RunStatus::kWrong, kRejected}}) {
      if (!record.has_status(fault)) continue;
      status = meaning;
      for (const io::BenchRow& row : record.rows) {
        const auto cell = std::ranges::find(row.cells, fault, &io::Measurement::status);
        if (cell == row.cells.end()) continue;
        const std::string cause = (fault == io::RunStatus::kCrashed ? "it crashed: " : "") + cell->note;
        complain(list.empty() ? row.question.title() + ": " + cause
                              : io::Place{list, row.question.line}.message(cause));
      }
    }
    return status;
  }

  [[nodiscard]] ExitStatus run() const {
    if (!list.empty() && (!tiers.empty() || library_folder))
      throw InputError("--tier and --write-library are for the library, so they do not go with a list");
    require_one_output({{"--against", against.has_value()}, {"--compare", saved.has_value()}});
    if (library_folder) {
      write_library(*library_folder);
      return kAnswered;
    }
    const auto library = list.empty() ? std::make_unique<ScratchFolder>() : nullptr;
    const std::vector<Trial> listed = all_trials(library.get());
    const std::vector<std::size_t> places = chosen_among(listed);
    prepare_outputs(listed);
    // The checkpoint has the whole list, and none of a saved run.
    io::BenchRecord whole = first_record(listed);
    io::BenchRecord record = whole;
    record.rows.clear();
    std::vector<Trial> trials;
    for (const std::size_t place : places) {
      record.rows.push_back(whole.rows[place]);
      trials.push_back(listed[place]);
    }
    add_saved_run(record);

    catch_interrupts();
    Monitor monitor(timing.quiet, false);
    Clock::time_point last_save = Clock::now();
    const auto save = [&] {
      if (!checkpoint) return;
      for (std::size_t i = 0; i < places.size(); ++i)
        std::ranges::copy(std::span(record.rows[i].cells).last(whole.settings.size()),
                          whole.rows[places[i]].cells.begin());
      io::write_file(*checkpoint, io::bench_json(whole));
      last_save = Clock::now();
    };
    const Timer timer{against ? std::filesystem::absolute(*against).string() : "", monitor.progress(), [&] {
                        if (seconds_since(last_save) >= kSecondsBetweenSaves) save();
                      }};
    const bool is_finished = timer.fill(record, trials);
    save();
    report(record);
    const ExitStatus status = complain_of_faults(record);
    if (is_finished) return status;
    complain(checkpoint ? "the run is incomplete; the same command resumes it" : "the run is incomplete");
    return status == kRejected ? kRejected : kStopped;
  }
};

}  // namespace

const Command kBenchCommand{"bench", "Time a list of commands, compare builds, or score this one",
                            R"(Examples:
  clrp bench
  clrp bench mine.txt --repeats 5 --threads 1,2,4 --plots figures --checkpoint run.json
  clrp bench mine.txt --against ../old/build/clrp --format latex)",
                            &declare_options<BenchOptions>};

}  // namespace clrp::cli
