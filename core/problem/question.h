#pragma once

#include <string>
#include <utility>

#include "core/problem/problem.h"

namespace clrp {

/// A problem together with how it was asked, which is what a report on it needs.
struct Question {
  /// Throws InputError as make_problem() does.
  Question(std::string question_title, Statement question_statement, const Field& field,
           ClassOptions class_options, const LimitCheck& check = {})
      : title(std::move(question_title)),
        statement(scaled(std::move(question_statement), class_options.scale)),
        options(std::move(class_options)),
        problem(make_problem(statement, field, options, check)) {}

  /// A rank vector settles the whole class, so a flag that differs from it is a slip, and no question. Throws
  /// InputError for one.
  void require_agreement_with_ranks() const;

  /// The class has codes with a subspace too large for `problem` to list. A no or a count would miss them.
  [[nodiscard]] bool passes_dimension_limit() const;

  /// It is a matroid with no table of ranks, which only search/methods/matroid/ takes.
  [[nodiscard]] bool lacks_rank_table() const { return statement.matroid && statement.ranks.empty(); }
  /// Throws as tabulated() does.
  [[nodiscard]] Question with_rank_table(std::string_view purpose) const;

  std::string title;
  /// Scaled.
  Statement statement;
  ClassOptions options;
  Problem problem;
};

}  // namespace clrp
