#pragma once

#include "clrp/solver.h"
#include "core/problem/question.h"
#include "search/machinery/run/control.h"

namespace clrp::solver {

struct Problem::State {
  Statement statement;
  Distances distances;

  [[nodiscard]] ClassOptions class_of(const Options& options) const;
  /// Nothing if the run is stopped first.
  [[nodiscard]] std::optional<Question> question_of(const Options& options, const RunControl& control) const;
  /// For a question that has no class of codes. Throws InputError if there are distances.
  [[nodiscard]] const Statement& plain_statement() const;
};

inline constexpr const char* kProblemTitle = "the problem";

[[nodiscard]] RunControl control_of(int threads, std::optional<double> seconds,
                                    const std::atomic<bool>* interrupt);

}  // namespace clrp::solver
