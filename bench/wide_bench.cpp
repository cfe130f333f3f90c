// Wide networks: a race with CaDiCaL on one thread, and how a run grows with the number of variables.
#include <fmt/format.h>

#include "bench/contest.h"
#include "tests/support/shell.h"
#include "tests/support/wide_networks.h"

namespace clrp::bench {
namespace {

constexpr std::string_view kSolveWide = "clrp solve network --dims 1 --at-most --threads 1 --json --quiet";

/// A whole process, which says `yes` if there is a code.
Contender wide_run(const std::string& network, const std::string& command, const std::string& yes) {
  const auto shell = std::make_shared<test::Shell>();
  shell->write("network", network);
  shell->write("formula",
               test::binary_formula(test::ask(network, 2, {.dims = {1}, .at_most = true}).statement));
  const auto outcome = std::make_shared<test::Outcome>();
  return {[=] { *outcome = shell->run("/usr/bin/env time -qf %M " + command); },
          [=] { return Result{test::has(outcome->out, yes)}; }, 1,
          [=] { return std::map<std::string, double>{{"MiB", std::stod(outcome->err) / 1024}}; }};
}

void enter_race(const std::string& contest, const std::function<std::string()>& network) {
  enter(contest, "clrp", [=] { return wide_run(network(), std::string(kSolveWide), R"("answer":"yes")"); });
  enter(contest, "CaDiCaL", [=] { return wide_run(network(), "cadical -q -n formula", "s SATISFIABLE"); });
}

std::string planted_text(const test::NetworkShape& shape) {
  test::Random random(shape.edges);
  return test::planted_wide_network(random, Field::of(2), shape).text;
}

}  // namespace

void enter_wide_contests() {
  for (const int size : {13, 20, 32, 64, 128}) {
    enter_race(fmt::format("wide growth {:3} variables", size), [=] {
      return planted_text({.sources = 6, .edges = size - 6, .inputs = 4, .sinks = size / 2});
    });
  }
  for (const test::NetworkShape shape :
       {test::NetworkShape{6, 26, 4, 60}, {8, 32, 4, 50}, {8, 40, 4, 40}, {10, 54, 4, 50}}) {
    const std::string name =
        fmt::format("{} sources {} edges {} sinks", shape.sources, shape.edges, shape.sinks);
    enter_race("wide planted " + name, [=] { return planted_text(shape); });
    if (shape.edges > 32) continue;
    enter_race("wide random " + name, [=] {
      test::Random random(shape.edges);
      return test::random_network(random, shape);
    });
  }
}

}  // namespace clrp::bench
