#include "search/questions/fields/solvability.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmpxx.h>

#include <sstream>

#include "core/base/hash.h"
#include "search/machinery/jobs/job_runner.h"
#include "search/machinery/run/singular.h"

namespace clrp::fields {
namespace {

constexpr std::string_view kProcedures =
#include "search/questions/fields/solvable.inc"
    ;
/// Singular factors polynomials up to here.
constexpr long kLargestCharacteristic = 1L << 29;

std::string script_of(const System& system, std::int64_t characteristic) {
  std::string script = fmt::format(
      "system(\"random\", 1);\nring R = {}, (x(1..{}), t), dp;\n{}\nint k;\nint is_cut_short = {};\nlist "
      "stages;\n",
      characteristic, std::max(system.unknowns, 1), kProcedures, system.is_cut_short ? 1 : 0);
  for (std::size_t i = 0; i < system.stages.size(); ++i)
    script += fmt::format("stages[{}] = list(\"{}\");\n", i + 1, fmt::join(system.stages[i], "\",\n\""));
  return script + fmt::format(R"(matrix start[{}][{}];
for (k = 1; k <= nrows(start); k++) {{ start[k, k] = 1; }}
print(is_solvable(list(start, ideal(0), ideal(0)), 1));
print(string(suspects));
print("end");
quit;
)",
                              system.rows, system.columns);
}

std::vector<std::int64_t> prime_factors(mpz_class number, const RunControl& control) {
  const LimitCheck check = control.limit_check();
  std::vector<std::int64_t> primes;
  number = abs(number);
  for (long divisor = 2; number > 1; ++divisor) {
    check();
    if (number < divisor * divisor && number.fits_slong_p()) divisor = number.get_si();
    if (divisor > kLargestCharacteristic) throw Stopped{Stop::kOverflow};
    if (mpz_divisible_ui_p(number.get_mpz_t(), divisor) == 0) continue;
    primes.push_back(divisor);
    while (mpz_divisible_ui_p(number.get_mpz_t(), divisor) != 0) number /= divisor;
  }
  return primes;
}

}  // namespace

Solvability solve_system(const System& system, std::int64_t characteristic, const RunControl& control) {
  if (system.rows == 0) return {true};
  const std::string script = script_of(system, characteristic);
  const jobs::Note note("Singular" + encode(hash_text(script)), control);
  std::string output = note.recall().value_or("");
  if (output.empty()) output = run_singular(script, false, "this question", control);
  if (output == "open\n") throw Stopped{Stop::kOverflow};

  std::istringstream words(output);
  std::string answer;
  std::string digits;
  words >> answer >> digits;
  mpz_class suspects;
  if ((answer != "0" && answer != "1") || suspects.set_str(digits, 10) != 0 || suspects == 0 ||
      output != fmt::format("{}\n{}\nend\n", answer, digits))
    throw SingularFailure(output);
  note.keep([&] { return output; });
  return {answer == "1", prime_factors(suspects, control)};
}

}  // namespace clrp::fields
