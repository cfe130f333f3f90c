#include <clrp/solver.h>

#include <iostream>

int main() {
  using namespace clrp::solver;
  const Problem fano = Problem::from_catalog("fano-net");
  const Solution binary = fano.solve({.dims = {2}});
  std::cout << (binary.answer == Answer::kYes) << ' ' << binary.code.size() << ' '
            << (fano.solve({.field = 3, .dims = {1}}).answer == Answer::kNo) << ' '
            << (fano.solve({.dims = {1}, .time_limit_seconds = 0}).answer == Answer::kUnknown);

  const auto print_group = [](const CodeClass& found) {
    return (std::cout << ' ' << found.automorphisms).good();
  };
  const auto count = Problem::unconstrained(7).enumerate(
      {.singletons = {1}, .rank = Range{3, 3}, .simple_size = Range{7, 7}}, UpTo::kWeak, print_group);
  std::cout << ' ' << count.value_or(0);

  const Problem relay = Problem::parse("sources: a\nedges: m\na -> m\nm -> a");
  std::cout << ' ' << relay.region({.singletons = {0, 1}}).value_or(Region{}).rays.size();
  try {
    std::cout << Problem::parse("edges: m").variables().size();
  } catch (const clrp::InputError&) {
    std::cout << " refused\n";
  }
}
