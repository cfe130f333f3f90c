// Questions whose answers are known without clrp's searches: planted, or settled by brute force.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "core/problem/question.h"
#include "tests/support/plain.h"

namespace clrp::test {

[[nodiscard]] Question ask(std::string_view text, int field, ClassOptions options = {});
[[nodiscard]] Question ask_catalog(std::string_view name, int field, ClassOptions options = {});

/// The code's own rank vector.
[[nodiscard]] Question planted_ranks(const Field& field, const Bases& code);
/// Some arrows, equations and inequalities that the code satisfies.
[[nodiscard]] Question planted_constraints(Random& random, const Field& field, const Bases& code);
/// A network that the code solves, once sources that span it are put first.
[[nodiscard]] Question planted_network(Random& random, const Field& field, int sources, int edges, int dim);

/// Of any kind, and small enough for brute force. About half have a code.
[[nodiscard]] Question small_question(Random& random);

/// From the definitions, and from the statement, so that make_problem() is tested too.
[[nodiscard]] bool plain_is_solution(const Question& question, const Bases& code);

/// Visits every labelled solution that spans GF(q)^rank, until `visit` returns false.
void for_each_solution(const Question& question, int rank, const std::function<bool(const Bases&)>& visit);
[[nodiscard]] bool brute_force_has_code(const Question& question);

}  // namespace clrp::test
