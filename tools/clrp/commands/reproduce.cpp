#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/bench/record_json.h"
#include "io/report/answer_text.h"
#include "io/text/text.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/commands/command_line.h"
#include "tools/clrp/flags/common_flags.h"
#include "tools/clrp/paper/experiments.h"
#include "tools/clrp/paper/paper_plots.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/monitor.h"
#include "tools/clrp/timing/machine.h"
#include "tools/clrp/timing/scratch_folder.h"
#include "tools/clrp/timing/timer.h"
#include "tools/clrp/timing/timing_flags.h"

namespace clrp::cli {
namespace {

struct ReproduceOptions {
  std::vector<std::string> tables;
  std::optional<std::string> questions;
  std::vector<const Field*> fields;
  std::vector<Engine> engines{Engine::kOrbits, Engine::kDirect, Engine::kGroebner};
  int repeats = 1;
  TimingFlags timing;
  bool json = false;

  void declare(FlagSet& flags) {
    flags.value("--tables", "LIST", tables, &parse_words,
                "Of regions, networks, sharing, polymatroids, vamos and mdcs");
    flags.value("--questions", "FILE", questions, &parse_text,
                "Time these instead: a problem and its flags on each line");
    flags.value("-q,--field", "LIST", fields, list_of(&parse_field),
                "For the questions that name no field (default 2)");
    flags.value("--engines", "LIST", engines, list_of(&parse_engine),
                "Default: orbits,direct,groebner; auto is what solve uses by itself");
    flags.value("--repeats", "N", repeats, number_within(1, 1000), "Report the median of N runs (default 1)");
    timing.declare(flags, "For each run (default 60)", "Also write the paper's plots there, as SVG");
  }

  /// With the settings by threads, and then by engine.
  [[nodiscard]] io::BenchRecord empty_record() const {
    io::BenchRecord record{
        .repeats = repeats, .time_limit = timing.seconds.value_or(60), .memory_limit = timing.memory};
    for (const int threads : thread_counts()) {
      for (const Engine engine : engines)
        record.settings.push_back({.engine = std::string(engine_name(engine)), .threads = threads});
    }
    return record;
  }

  [[nodiscard]] std::vector<int> thread_counts() const {
    return timing.thread_counts.empty() ? std::vector{RunControl().thread_count()} : timing.thread_counts;
  }

  [[nodiscard]] std::string method() const {
    const io::BenchMachine machine = this_machine();
    return fmt::format(
        "Wall-clock seconds of the search, by clrp {} ({}, {}) on {}: {}, on {} {}, with a limit of {:g} s "
        "for "
        "each.{}",
        machine.version, machine.compiler, machine.target, machine.processor,
        repeats == 1 ? "one run" : fmt::format("the median of {} runs", repeats),
        fmt::join(thread_counts(), " and "), thread_counts() == std::vector{1} ? "thread" : "threads",
        empty_record().time_limit,
        questions ? "" : " The paper's times are quoted from another machine, a 2 GHz Xeon E5-2620.");
  }

  [[nodiscard]] ExitStatus run() const;
};

Trial trial_of(const Experiment& experiment, const ScratchFolder& folder) {
  std::vector<std::string> words{experiment.region ? "region" : "solve", experiment.file, "--field",
                                 std::to_string(experiment.field)};
  for (const std::string& word : class_words(experiment.codes)) words.push_back(word);
  Trial trial{{.name = experiment.name,
               .expected = experiment.expected ? std::string(io::answer_name(*experiment.expected)) : ""},
              parse_command(words),
              folder.path()};
  if (experiment.region) {
    trial.is_right = [published = *experiment.region](const io::Reply& reply) {
      return (published.facets.empty() || published.facets == reply.facets) &&
             (published.dim_vectors.empty() || published.dim_vectors == reply.dim_vectors);
    };
  }
  return trial;
}

/// After Ctrl-C, it has the rows that were finished.
io::TimingTable timings_of(const ExperimentTable& table, const io::BenchRecord& record, std::size_t engines) {
  io::TimingTable timings{table.name, table.caption, {}, record.time_limit, {}};
  for (std::size_t i = 0; i < engines; ++i) timings.engines.push_back(record.settings[i].engine);
  const auto is_finished = [&](const io::Measurement& cell) {
    return cell.status != io::RunStatus::kNotRun &&
           (!cell.is_answered() || std::ssize(cell.search_seconds) == record.repeats);
  };
  for (std::size_t i = 0; i < record.rows.size(); ++i) {
    const Experiment& experiment = table.experiments[i];
    for (std::size_t first = 0; first < record.settings.size(); first += engines) {
      const std::span<const io::Measurement> cells = std::span(record.rows[i].cells).subspan(first, engines);
      if (!std::ranges::all_of(cells, is_finished)) return timings;
      const auto answered = std::ranges::find_if(cells, &io::Measurement::is_answered);
      timings.rows.push_back({experiment.name,
                              experiment.field,
                              io::describe_class_briefly(experiment.codes),
                              record.settings[first].threads,
                              answered == cells.end() ? "unknown" : answered->answer,
                              experiment.paper_search,
                              experiment.paper_groebner,
                              {cells.begin(), cells.end()}});
    }
  }
  return timings;
}

std::vector<ExperimentTable> chosen_tables(const ReproduceOptions& options, const ScratchFolder& folder) {
  if (options.questions) {
    if (!options.tables.empty())
      throw InputError("--tables chooses among the paper's tables, so it does not go with --questions");
    return {read_questions(*options.questions,
                           options.fields.empty() ? std::vector{&Field::of(2)} : options.fields,
                           folder.path())};
  }
  if (!options.fields.empty())
    throw InputError("--field needs --questions: the paper's tables have their own fields");
  std::vector<ExperimentTable> tables = paper_tables();
  if (options.tables.empty()) return tables;
  std::vector<ExperimentTable> chosen;
  for (const std::string& name : options.tables) {
    const auto table = std::ranges::find(tables, name, &ExperimentTable::name);
    if (table == tables.end()) {
      std::string known;
      for (const ExperimentTable& other : tables) known += " " + other.name;
      throw InputError(fmt::format("--tables: {} is none of{}", io::quoted(name), known));
    }
    chosen.push_back(*table);
  }
  return chosen;
}

ExitStatus ReproduceOptions::run() const {
  const ScratchFolder folder;
  const std::vector<ExperimentTable> chosen = chosen_tables(*this, folder);
  if (timing.plots) prepare_folder(*timing.plots);
  catch_interrupts();
  Monitor monitor(timing.quiet, false);

  const bool is_json = json || !timing.format;
  const io::TableFormat style = timing.format.value_or(io::TableFormat::kText);
  if (!is_json) print(io::table_preamble(style, method()));
  bool has_wrong_answer = false;
  bool has_crash = false;
  for (const ExperimentTable& table : chosen) {
    const Heading heading(monitor.progress(), table.name);
    std::vector<Trial> trials;
    trials.reserve(table.experiments.size());
    for (const Experiment& experiment : table.experiments) trials.push_back(trial_of(experiment, folder));
    io::BenchRecord record = empty_record();
    add_rows(record, trials);
    const bool is_finished = Timer{.progress = monitor.progress()}.fill(record, trials);
    const io::TimingTable timings = timings_of(table, record, engines.size());
    print(is_json ? io::timings_json(timings) : io::format_table(timings, style));
    has_wrong_answer = has_wrong_answer || record.has_status(io::RunStatus::kWrong);
    has_crash = has_crash || record.has_status(io::RunStatus::kCrashed);
    if (!is_finished) break;
  }
  if (has_wrong_answer || has_crash) {
    complain(has_wrong_answer ? "an answer is wrong: see the cells marked so"
                              : "a run crashed: see the notes below its table");
    return has_wrong_answer ? kRejected : kInternalError;
  }
  const Stop stop = run_until_stopped([&] {
    if (timing.plots)
      write_paper_plots(
          *timing.plots,
          {.interrupt = &catch_interrupts(), .memory_limit = timing.memory, .progress = monitor.progress()});
  });
  return stop == Stop::kNone && !catch_interrupts() ? kAnswered : kStopped;
}

}  // namespace

const Command kReproduceCommand{"reproduce", "Rerun the paper's tables, or time your own questions",
                                R"(Examples:
  clrp reproduce --engines orbits,direct --plots figures
  clrp reproduce --tables vamos,mdcs --format latex --repeats 5
  clrp reproduce --questions mine.txt --field 2,3,4 --threads 1,8 --engines direct --format csv)",
                                &declare_options<ReproduceOptions>};

}  // namespace clrp::cli
