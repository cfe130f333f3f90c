#pragma once

#include "clrp/solver.h"
#include "core/problem/question.h"
#include "search/questions/entry_points.h"

namespace clrp::solver {

struct Problem::State {
  Statement statement;
  Distances distances;
  Settings settings;

  [[nodiscard]] ClassOptions class_of(const Options& options) const;
  /// Nothing if the run is stopped first.
  [[nodiscard]] std::optional<Question> question_of(const Options& options, const RunControl& control) const;
  /// For a question that has no class of codes. Throws InputError if there are distances.
  [[nodiscard]] const Statement& plain_statement() const;
  [[nodiscard]] SolveSettings solve_settings() const;
};

inline constexpr const char* kProblemTitle = "the problem";

[[nodiscard]] Region region_of(Cone cone, std::vector<std::vector<int>> dim_vectors = {});

}  // namespace clrp::solver
