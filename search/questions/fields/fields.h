// The characteristic set of a question. Small fields are searched for witnesses; theorems and Ingleton's
// inequality settle what they can; and the rest goes to Singular, once over the rationals and again for each
// prime that this run divided by.
#pragma once

#include <functional>

#include "core/problem/question.h"
#include "core/problem/result.h"
#include "search/machinery/run/control.h"

namespace clrp::fields {

struct Searches {
  std::function<SolveResult(const Question&, const RunControl&)> solve;
  /// A no for every field, with its proof, if one is cheap.
  std::function<SolveResult(const Question&, const RunControl&)> refute;
};

/// Throws InputError unless the statement gives ranks or is a plain network, or if Singular is needed and
/// missing.
[[nodiscard]] FieldsResult characteristics_of(const Statement& statement, const ClassOptions& options,
                                              const RunControl& control, const Searches& searches);

}  // namespace clrp::fields
