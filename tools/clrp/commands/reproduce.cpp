#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include "io/report/answer_text.h"
#include "io/report/json_writer.h"
#include "io/report/timing_table.h"
#include "io/text/output_file.h"
#include "io/text/text.h"
#include "search/questions/entry_points.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/flags/common_flags.h"
#include "tools/clrp/paper/experiments.h"
#include "tools/clrp/paper/paper_plots.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/monitor.h"

namespace clrp::cli {
namespace {

using TimingStatus = io::Timing::Status;

struct ReproduceOptions {
  std::vector<std::string> tables;
  std::optional<std::string> questions;
  std::vector<const Field*> fields;
  std::vector<Engine> engines{Engine::kOrbits, Engine::kDirect, Engine::kGroebner};
  std::vector<int> thread_counts;
  double seconds = 60;
  std::size_t memory = 0;
  bool quiet = false;
  int repeats = 1;
  std::optional<std::string> plots;
  /// Nothing for JSON.
  std::optional<io::TableFormat> format = io::TableFormat::kText;
  bool json = false;

  void declare(FlagSet& flags) {
    using Format = io::TableFormat;
    flags.value("--tables", "LIST", tables, &parse_words,
                "Of regions, networks, sharing, polymatroids, vamos and mdcs");
    flags.value("--questions", "FILE", questions, &parse_text,
                "Time these instead: a problem and its flags on each line");
    flags.value("-q,--field", "LIST", fields, list_of(&parse_field),
                "For the questions that name no field (default 2)");
    flags.value("--engines", "LIST", engines, list_of(&parse_engine), "Default: orbits,direct,groebner");
    flags.value("-j,--threads", "LIST", thread_counts, list_of(number_within(1, RunControl::kMostThreads)),
                "A row for each number (default: one for each core)");
    flags.value("--time-limit", "SECONDS", seconds, &parse_seconds, "For each run (default 60)");
    flags.value("--memory-limit", "SIZE", memory, &parse_memory,
                "Such as 500M or 4G; a run that passes it is unknown");
    flags.toggle("--quiet", quiet, "Show no progress");
    flags.value("--repeats", "N", repeats, number_within(1, 1000), "Report the median of N runs (default 1)");
    flags.choice("--format", format,
                 {{"text", Format::kText},
                  {"markdown", Format::kMarkdown},
                  {"csv", Format::kCsv},
                  {"json", std::nullopt},
                  {"latex", Format::kLatex}},
                 "Of the tables");
    flags.value("--plots", "FOLDER", plots, &parse_text, "Also write the paper's plots there, as SVG");
  }

  [[nodiscard]] ExitStatus run() const;
};

struct Outcome {
  Stop stop = Stop::kNone;
  std::string answer;
  bool contradicts_expectation = false;
};

Outcome run_once(const Experiment& experiment, Engine engine, const RunControl& control) {
  const Question& question = experiment.question;
  if (!experiment.region) {
    const SolveResult result = solve(question, control, {.engine = engine});
    return {result.stop, std::string(io::answer_name(result.answer)),
            experiment.expected && result.answer != experiment.expected};
  }
  const RegionResult region = find_region(question, control, {engine});
  const auto& [facets, dim_vectors] = *experiment.region;
  return {region.stop,
          fmt::format("{} vectors, {} facets", region.dim_vectors.size(), region.cone.facets.size()),
          (!facets.empty() && facets != region.cone.facets) ||
              (!dim_vectors.empty() && dim_vectors != region.dim_vectors)};
}

class Runner {
 public:
  explicit Runner(const ReproduceOptions& options)
      : repeats_(options.repeats),
        seconds_(options.seconds),
        memory_(options.memory),
        engines_(options.engines),
        monitor_(options.quiet),
        thread_counts_(options.thread_counts) {
    if (thread_counts_.empty()) thread_counts_ = {RunControl().thread_count()};
  }

  [[nodiscard]] Progress* progress() { return monitor_.progress(); }
  [[nodiscard]] bool found_wrong_answer() const { return found_wrong_answer_; }

  [[nodiscard]] std::string method(bool quotes_paper) const {
    return fmt::format(
        "Wall-clock seconds on this machine: {}, on {} {}, with a limit of {:g} for each.{}",
        repeats_ == 1 ? "one run" : fmt::format("the median of {} runs", repeats_),
        fmt::join(thread_counts_, " and "), thread_counts_ == std::vector{1} ? "thread" : "threads", seconds_,
        quotes_paper ? " The paper's times are quoted from another machine, a 2 GHz Xeon E5-2620." : "");
  }

  /// After Ctrl-C, the rows that were finished.
  io::TimingTable run(const ExperimentTable& table) {
    io::TimingTable timings{table.name, table.caption, {}};
    for (const Experiment& experiment : table.experiments) {
      const Question& question = experiment.question;
      std::string answer = experiment.expected ? std::string(io::answer_name(*experiment.expected)) : "";
      for (const int threads : thread_counts_) {
        io::TimingRow row{question.title,
                          question.problem.field->order(),
                          io::describe_class_briefly(question.options),
                          threads,
                          "",
                          experiment.paper_search,
                          experiment.paper_groebner};
        for (const Engine engine : engines_) row.timings.push_back(time(experiment, engine, threads, answer));
        if (catch_interrupts()) return timings;
        const bool answered =
            std::ranges::count(row.timings, TimingStatus::kAnswered, &io::Timing::status) > 0;
        row.answer = answered ? answer : "unknown";
        timings.rows.push_back(std::move(row));
      }
    }
    return timings;
  }

 private:
  /// `answer` is what was expected, or else what the first engine to finish said.
  io::Timing time(const Experiment& experiment, Engine method, int threads, std::string& answer) {
    const std::string engine(engine_name(method));
    std::vector<double> seconds;
    while (std::ssize(seconds) < repeats_) {
      RunControl control{.threads = threads,
                         .interrupt = &catch_interrupts(),
                         .memory_limit = memory_,
                         .progress = monitor_.progress()};
      const Heading heading(control.progress, experiment.question.title);
      control = control.within(seconds_);
      const Clock::time_point start = Clock::now();
      Outcome outcome;
      try {
        outcome = run_once(experiment, method, control);
      } catch (const InputError& error) {
        return {engine, TimingStatus::kUnavailable, 0, error.what()};
      }
      seconds.push_back(seconds_since(start));
      if (outcome.stop == Stop::kTimeLimit) return {engine, TimingStatus::kTimeLimit, seconds_};
      if (outcome.stop != Stop::kNone)
        return {engine, TimingStatus::kUnknown, 0, std::string(io::describe_stop(outcome.stop))};
      if (outcome.contradicts_expectation || (!answer.empty() && outcome.answer != answer)) {
        found_wrong_answer_ = true;
        return {engine, TimingStatus::kWrong, 0, outcome.answer};
      }
      answer = outcome.answer;
    }
    std::ranges::sort(seconds);
    return {engine, TimingStatus::kAnswered,
            (seconds[seconds.size() / 2] + seconds[(seconds.size() - 1) / 2]) / 2};
  }

  int repeats_;
  double seconds_;
  std::size_t memory_;
  std::vector<Engine> engines_;
  Monitor monitor_;
  std::vector<int> thread_counts_;
  bool found_wrong_answer_ = false;
};

std::vector<ExperimentTable> chosen_tables(const ReproduceOptions& options) {
  if (options.questions) {
    if (!options.tables.empty())
      throw InputError("--tables chooses among the paper's tables, so it does not go with --questions");
    return {read_questions(*options.questions,
                           options.fields.empty() ? std::vector{&Field::of(2)} : options.fields)};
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
  Runner runner(*this);
  const std::vector<ExperimentTable> chosen = chosen_tables(*this);
  if (plots) {
    std::error_code reported_below;
    std::filesystem::create_directories(*plots, reported_below);
    io::require_writable(*plots + "/plot.svg");
  }

  const std::optional<io::TableFormat> style = json ? std::nullopt : format;
  if (style) print(io::table_preamble(*style, runner.method(!questions)));
  for (const ExperimentTable& table : chosen) {
    const io::TimingTable timings = runner.run(table);
    print(style ? io::format_table(timings, *style) : io::timings_json(timings));
  }
  if (runner.found_wrong_answer()) {
    complain("an answer is wrong: see the cells marked so");
    return kRejected;
  }
  const Stop stop = run_until_stopped([&] {
    if (plots)
      write_paper_plots(
          *plots, {.interrupt = &catch_interrupts(), .memory_limit = memory, .progress = runner.progress()});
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
