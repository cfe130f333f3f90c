#include <clrp/solver.h>

#include <iostream>

int main() {
  using namespace clrp::solver;
  const Problem fano = Problem::from_catalog("fano-net");
  for (const Engine engine : {Engine::kOrbits, Engine::kBounds}) {
    const Explanation ternary = fano.with({.engine = engine}).explain({.field = 3, .dims = {1}});
    std::cout << (ternary.answer == Answer::kNo ? "no " : ternary.report.stopped_by + " ");
  }

  // The first call is stopped from its progress, and the second goes on from its checkpoint.
  std::atomic<bool> stop = false;
  const Problem vamos =
      Problem::from_catalog("vamos-net-itap")
          .with({.engine = Engine::kDirect, .checkpoint = "vamos.ck", .on_progress = [&](const Progress&) {
                   stop = true;
                 }});
  for (int call = 0; call < 2; ++call) {
    stop = false;
    std::cout << vamos.explain({.field = 5, .dims = {4}, .interrupt = &stop}).report.stopped_by << ' ';
  }

  const BoundedRegion region = Problem::from_catalog("butterfly").bounded_region(Rule::kShannon);
  std::cout << region.is_tight << ' ' << region.outer.inequalities.size();
  // A fourth point on a line has q - 2 places.
  const Problem line = Problem::parse("ranks: 1 1 2 1 2 2 2 1 2 2 2 2 2 2 2");
  std::cout << ' ' << line.enumerate({.field = 7}, UpTo::kProjective).value_or(0);

  const Witness code{2, fano.solve({.dims = {1}}).code};
  std::cout << ' ' << (fano.draw(code).find("digraph") != std::string::npos) << ' '
            << (fano.script(code, "gap").find("GF(2)") != std::string::npos) << ' '
            << !Problem::catalog().empty();

  const char* const hamming = "matrix: GF(2)\n1000011\n0100101\n0010110\n0001111";
  const CodeInspection inspection = inspect_code(hamming, {.erasures = 3});
  const char* const cyclic = "matrix: GF(2)\n1101000\n0110100\n0011010\n0001101";
  std::cout << ' ' << inspection.distance.value_or(0) << ' ' << inspection.unrepairable.value_or("") << ' '
            << (compare_codes(hamming, cyclic).are_equivalent == Answer::kYes) << '\n';
}
