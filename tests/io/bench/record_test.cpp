#include <doctest/doctest.h>

#include "io/bench/charts.h"
#include "io/bench/record_json.h"
#include "io/bench/tables.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

/// Two questions, on 1 and 4 threads.
io::BenchRecord sample_run() {
  const auto taking = [](double seconds) {
    return io::Measurement{.status = io::RunStatus::kAnswered,
                           .answer = "yes",
                           .wall_seconds = {seconds},
                           .cpu_seconds = {seconds},
                           .peak_bytes = 1 << 20};
  };
  return {.title = "t",
          .machine = {.processor = "p", .build = "b"},
          .time_limit = 10,
          .settings = {{.threads = 1}, {.threads = 4}},
          .rows = {{{1, "=a_&<b", "solve a"}, {taking(6), taking(2)}},
                   {{2, "", "solve b --x"}, {{.status = io::RunStatus::kTimeLimit}, taking(0.5)}}}};
}

io::BenchRecord unmeasured(io::BenchRecord record) {
  for (io::BenchRow& row : record.rows) row.cells.assign(record.settings.size(), {});
  return record;
}

TEST_SUITE("io") {
  TEST_CASE("a saved run is read whole, or refused") {
    const std::string json = io::bench_json(sample_run());
    CHECK(io::bench_json(io::read_bench_json(json, "f")) == json);
    for (std::size_t end = 0; end + 1 < json.size(); ++end)
      REQUIRE(
          error_of([&] { std::ignore = io::read_bench_json(json.substr(0, end), "f"); }).starts_with("f"));
    CHECK(
        has(error_of([] { std::ignore = io::read_bench_json(R"({"format_version":2,"machine":{}})", "f"); }),
            "later release"));
  }

  TEST_CASE("a run resumes only where it loses nothing") {
    io::BenchRecord run = unmeasured(sample_run());
    std::swap(run.rows[0], run.rows[1]);
    run.resume_from(sample_run());
    CHECK(run.rows[1].cells[0].wall_seconds == std::vector{6.0});
    const auto refusal_after = [](const auto& change) {
      io::BenchRecord changed = unmeasured(sample_run());
      change(changed);
      return error_of([&] { changed.resume_from(sample_run()); });
    };
    CHECK(has(refusal_after([](io::BenchRecord& record) { record.rows[0].question.input = "new"; }),
              "would lose"));
    CHECK(
        has(refusal_after([](io::BenchRecord& record) { record.settings[1].threads = 2; }), "other threads"));
    CHECK(has(refusal_after([](io::BenchRecord& record) { record.time_limit = 5; }), "other limits"));
    CHECK(has(refusal_after([](io::BenchRecord& record) { record.machine.build = "c"; }), "another build"));
  }

  TEST_CASE("a setting is compared with its like in a saved run, or else with the first") {
    io::BenchRecord run = sample_run();
    CHECK(run.reference_of(1) == 0);
    run.rows[1].question.command = "solve c";
    CHECK(run.add_baseline(sample_run()) == 1);
    CHECK(run.reference_of(3) == 1);
    CHECK(run.name_of(1) == "saved, 4 threads");
    CHECK(run.rows[1].cells[1].status == io::RunStatus::kNotRun);
  }

  TEST_CASE("tables and charts show the figures, and names stay text") {
    const io::BenchRecord run = sample_run();
    CHECK(
        has(io::format_bench(run, io::TableFormat::kMarkdown, true), R"(| =a\_\&\<b | yes | 6.00 | 2.00 |)"));
    CHECK(has(io::format_bench(run, io::TableFormat::kLatex, true),
              "solve b -{}-x & yes & time limit & 0.500"));
    CHECK(has(io::format_bench(run, io::TableFormat::kCsv, false), R"(,"'=a_&<b",)"));
    using Points = std::vector<std::pair<double, double>>;
    CHECK(io::solved_chart(run).series[1].points == Points{{0.5, 0}, {0.5, 1}, {2, 1}, {2, 2}, {10, 2}});
    const io::LineChart threads = io::threads_chart(run).value_or(io::LineChart());
    REQUIRE(threads.series.size() == 2);
    CHECK(threads.series[0].points[1].second == doctest::Approx(3));
    CHECK(has(io::chart_svg(threads), "=a_&amp;&lt;b"));
  }
}

}  // namespace
}  // namespace clrp::test
