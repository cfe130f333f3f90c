// `inspect` in clrp::solver.
#include "io/read/code_reader.h"
#include "io/report/inspection_text.h"
#include "io/report/json_writer.h"
#include "search/questions/inspect/inspect.h"
#include "tools/api/call.h"
#include "tools/common/run_identity.h"

namespace clrp::solver {
namespace {

constexpr const char* kCodeTitle = "the matrix";

}  // namespace

CodeInspection inspect_code(std::string_view matrix, const InspectOptions& options,
                            const Settings& settings) {
  const oracle::LinearCode code = io::read_code(std::string(matrix), kCodeTitle, {});
  const Inspection result =
      Call(settings, options)
          .search([&] { return identity_of(kCodeTitle, code); },
                  [&](const RunControl& control) {
                    return clrp::inspect_code(code, {options.erasures, options.is_exhaustive}, control);
                  });
  const ErasureCount erasures = result.erasures.value_or(ErasureCount());
  return {code.length(),
          code.dimension(),
          result.distance(),
          result.weights,
          result.automorphisms ? std::optional(result.automorphisms->of_code) : std::nullopt,
          erasures.unrepairable,
          erasures.example,
          report_of(io::describe_inspection("This", code, result), io::inspection_json(code, result),
                    result.stop)};
}

CodeComparison compare_codes(std::string_view first, std::string_view second, const InspectOptions& options,
                             const Settings& settings) {
  const oracle::LinearCode one = io::read_code(std::string(first), "the first matrix", {});
  const oracle::LinearCode other = io::read_code(std::string(second), "the second matrix", {});
  const Equivalence result =
      Call(settings, options)
          .search([&] { return identity_of(kCodeTitle, one, &other); },
                  [&](const RunControl& control) { return clrp::compare_codes(one, other, control); });
  return {result.map          ? Answer::kYes
          : result.difference ? Answer::kNo
                              : Answer::kUnknown,
          report_of(io::describe_equivalence(one, other, result), io::equivalence_json(result), result.stop)};
}

}  // namespace clrp::solver
