#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "io/report/answer_text.h"
#include "io/report/json_writer.h"
#include "io/report/timing_table.h"
#include "io/text/output_file.h"
#include "io/text/text.h"
#include "search/entry/solve.h"
#include "search/region/region.h"
#include "tools/clrp/flags.h"
#include "tools/clrp/paper/experiments.h"
#include "tools/clrp/paper/paper_plots.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/monitor.h"

namespace clrp::cli {
namespace {

using Status = io::Timing::Status;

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
  const RegionResult region = rate_region(question.problem, question.statement.messages(), control, engine);
  const auto& [facets, dim_vectors] = *experiment.region;
  return {region.stop,
          fmt::format("{} vectors, {} facets", region.dim_vectors.size(), region.cone.facets.size()),
          (!facets.empty() && facets != region.cone.facets) ||
              (!dim_vectors.empty() && dim_vectors != region.dim_vectors)};
}

class Runner {
 public:
  explicit Runner(const ReproduceOptions& options)
      : repeats_(parse_number("--repeats", options.repeats.value_or("1"), 1, 1000)),
        seconds_(parse_seconds("--time-limit", options.run.time_limit.value_or("60"))),
        engines_(parse_words("--engines", options.engines.value_or("orbits,direct,groebner"))),
        monitor_(options.run.quiet) {
    for (const std::string& engine : engines_) std::ignore = parse_engine(engine);
    for (const std::string& count : parse_words(
             "--threads", options.run.threads.value_or(std::to_string(RunControl().thread_count())))) {
      thread_counts_.push_back(parse_number("--threads", count, 1, RunControl::kMostThreads));
    }
  }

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
        for (const std::string& engine : engines_)
          row.timings.push_back(time(experiment, engine, threads, answer));
        if (catch_interrupts()) return timings;
        const bool answered = std::ranges::count(row.timings, Status::kAnswered, &io::Timing::status) > 0;
        row.answer = answered ? answer : "unknown";
        timings.rows.push_back(std::move(row));
      }
    }
    return timings;
  }

 private:
  /// `answer` is what was expected, or else what the first engine to finish said.
  io::Timing time(const Experiment& experiment, const std::string& engine, int threads, std::string& answer) {
    std::vector<double> seconds;
    while (std::ssize(seconds) < repeats_) {
      RunControl control{
          .threads = threads, .interrupt = &catch_interrupts(), .progress = monitor_.progress()};
      const Heading heading(control.progress, experiment.question.title);
      control.limit_time(seconds_);
      const Clock::time_point start = Clock::now();
      Outcome outcome;
      try {
        outcome = run_once(experiment, parse_engine(engine), control);
      } catch (const InputError& error) {
        return {engine, Status::kUnavailable, 0, error.what()};
      }
      seconds.push_back(seconds_since(start));
      if (outcome.stop == Stop::kTimeLimit) return {engine, Status::kTimeLimit, seconds_};
      if (outcome.stop != Stop::kNone)
        return {engine, Status::kUnknown, 0, std::string(io::describe_stop(outcome.stop))};
      if (outcome.contradicts_expectation || (!answer.empty() && outcome.answer != answer)) {
        found_wrong_answer_ = true;
        return {engine, Status::kWrong, 0, outcome.answer};
      }
      answer = outcome.answer;
    }
    std::ranges::sort(seconds);
    return {engine, Status::kAnswered, (seconds[seconds.size() / 2] + seconds[(seconds.size() - 1) / 2]) / 2};
  }

  int repeats_;
  double seconds_;
  std::vector<std::string> engines_;
  Monitor monitor_;
  std::vector<int> thread_counts_;
  bool found_wrong_answer_ = false;
};

std::vector<ExperimentTable> chosen_tables(const ReproduceOptions& options) {
  if (options.questions) {
    if (options.tables)
      throw InputError("--tables chooses among the paper's tables, so it does not go with --questions");
    std::vector<const Field*> fields;
    for (const std::string& field : parse_words("--field", options.fields.value_or("2")))
      fields.push_back(&parse_field({field}));
    return {read_questions(*options.questions, fields)};
  }
  if (options.fields) throw InputError("--field needs --questions: the paper's tables have their own fields");
  std::vector<ExperimentTable> tables = paper_tables();
  if (!options.tables) return tables;
  std::vector<ExperimentTable> chosen;
  for (const std::string& name : parse_words("--tables", *options.tables)) {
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

io::TableFormat format_of(const std::string& name) {
  if (name == "markdown") return io::TableFormat::kMarkdown;
  if (name == "latex") return io::TableFormat::kLatex;
  return name == "csv" ? io::TableFormat::kCsv : io::TableFormat::kText;
}

}  // namespace

ExitStatus run_reproduce(const ReproduceOptions& options) {
  Runner runner(options);
  const std::vector<ExperimentTable> tables = chosen_tables(options);
  if (options.plots) {
    std::error_code reported_below;
    std::filesystem::create_directories(*options.plots, reported_below);
    io::require_writable(*options.plots + "/plot.svg");
  }

  const bool json = options.json || options.format == "json";
  const io::TableFormat format = format_of(options.format);
  if (!json) print(io::table_preamble(format, runner.method(!options.questions)));
  for (const ExperimentTable& table : tables) {
    const io::TimingTable timings = runner.run(table);
    print(json ? io::timings_json(timings) : io::format_table(timings, format));
  }
  if (runner.found_wrong_answer()) {
    complain("an answer is wrong: see the cells marked so");
    return kRejected;
  }
  const Stop stop = run_until_stopped([&] {
    if (options.plots) write_paper_plots(*options.plots, {.interrupt = &catch_interrupts()});
  });
  return stop == Stop::kNone && !catch_interrupts() ? kAnswered : kStopped;
}

}  // namespace clrp::cli
