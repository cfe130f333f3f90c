#pragma once

#include <string>
#include <string_view>

#include "core/problem/question.h"
#include "core/problem/result.h"

namespace clrp::io {

[[nodiscard]] std::string_view answer_name(Answer answer);
/// Completes "the search stopped because ...".
[[nodiscard]] std::string_view describe_stop(Stop stop);

/// The dimensions and ranks that a question is about, a line for each.
[[nodiscard]] std::string describe_class(const Question& question);

/// The full report: the code with a yes, and with a no exactly what was ruled out.
[[nodiscard]] std::string describe_answer(const Question& question, const SolveResult& result,
                                          const LimitCheck& check = {});

/// One line of a batch.
[[nodiscard]] std::string describe_answer_briefly(std::size_t line, std::string_view name,
                                                  const SolveResult& result);

/// On one line, as the flags gave it.
[[nodiscard]] std::string describe_class_briefly(const ClassOptions& codes);

}  // namespace clrp::io
