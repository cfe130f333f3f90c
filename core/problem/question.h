#pragma once

#include <string>
#include <utility>

#include "core/problem/problem.h"

namespace clrp {

/// A problem together with how it was asked, which is what a report on it needs.
struct Question {
  /// Throws InputError as make_problem() does.
  Question(std::string question_title, Statement question_statement, const Field& field,
           ClassOptions class_options)
      : title(std::move(question_title)),
        statement(std::move(question_statement)),
        options(std::move(class_options)),
        problem(make_problem(statement, field, options)) {}

  std::string title;
  Statement statement;
  ClassOptions options;
  Problem problem;
};

}  // namespace clrp
