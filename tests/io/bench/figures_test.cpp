#include <doctest/doctest.h>

#include <cmath>
#include <numbers>

#include "io/bench/figures.h"
#include "tests/support/plain.h"

namespace clrp::test {
namespace {

io::Measurement answered_in(std::vector<double> seconds) {
  return {.status = io::RunStatus::kAnswered, .wall_seconds = std::move(seconds)};
}

TEST_SUITE("io") {
  TEST_CASE("a score charges twice the limit for what is not answered") {
    const io::BenchRecord record{
        .time_limit = 8,
        .settings = {{}},
        .rows = {
            {{}, {answered_in({9, 1, 0.5})}}, {{}, {{.status = io::RunStatus::kTimeLimit}}}, {{}, {{}}}}};
    const io::Score score = io::score_of(record, 0);
    CHECK(score.questions == 2);
    CHECK(score.answered == 1);
    CHECK(score.total_seconds == doctest::Approx(17));
    CHECK(score.geometric_mean_seconds == doctest::Approx(4));
    CHECK(io::median_of(std::vector{4.0, 1.0, 2.0, 9.0}) == doctest::Approx(3));
    CHECK(io::spread_of(std::vector{9.0, 10.0, 13.0}) == doctest::Approx(0.2));
  }

  TEST_CASE("the interval of a speed-up is Welch's, and holds the true ratio 19 times in 20") {
    // The logarithms are 1, 2, 3 and -1, 0, 1: a difference of 2, an error of sqrt(2/3), and t = 2.776 for 4
    // degrees.
    std::vector<io::BenchRow> rows{{{},
                                    {answered_in({std::numbers::e, std::exp(2), std::exp(3)}),
                                     answered_in({std::exp(-1), 1, std::numbers::e})}}};
    const io::SpeedUp exact = io::speed_up_of(rows, 1, 0).value_or(io::SpeedUp());
    CHECK(std::log(exact.value) == doctest::Approx(2));
    CHECK(std::log(exact.interval.value_or(std::pair(1.0, 1.0)).second) ==
          doctest::Approx(2 + (2.776 * std::sqrt(2.0 / 3))));
    rows[0].cells[0].wall_seconds.resize(1);
    CHECK_FALSE(io::speed_up_of(rows, 1, 0).value_or(exact).interval.has_value());

    Random random(67);
    const auto runs_around = [&](double seconds) {
      std::vector<double> runs(4, seconds);
      for (double& run : runs) {
        for (int i = 0; i < 12; ++i) run *= std::exp(random.between(-50, 50) / 1000.0);
      }
      return answered_in(runs);
    };
    int held = 0;
    for (int round = 0; round < 2000; ++round) {
      rows = {{{}, {runs_around(6), runs_around(2)}}, {{}, {runs_around(0.3), runs_around(0.1)}}};
      const auto [low, high] =
          io::speed_up_of(rows, 1, 0).value_or(exact).interval.value_or(std::pair(0.0, 0.0));
      held += low < 3 && high > 3 ? 1 : 0;
    }
    CHECK(held > 1870);
    CHECK(held < 1950);
  }
}

}  // namespace
}  // namespace clrp::test
