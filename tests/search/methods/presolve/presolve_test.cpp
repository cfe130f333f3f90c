#include <doctest/doctest.h>

#include "core/algebra/coordinates.h"
#include "core/base/combinations.h"
#include "core/problem/code_check.h"
#include "search/methods/direct/direct.h"
#include "search/methods/presolve/classical_codes.h"
#include "search/methods/presolve/reduction.h"
#include "search/methods/presolve/restrictions.h"
#include "search/methods/presolve/subproblems.h"
#include "tests/support/wide_networks.h"

namespace clrp::test {
namespace {

/// The dense walk alone, which uses none of the presolve.
SolveResult by_dense_walk(const Problem& problem) {
  return solve_direct(problem, {.threads = 1}, {.model = Model::kDense, .side_searches = false});
}

Question small_network(Random& random) {
  const NetworkShape shape{random.between(2, 3), random.between(3, 7), random.between(1, 3),
                           random.between(1, 4)};
  ClassOptions options{.at_most = random.one_in(2)};
  for (int i = 0; i < shape.sources + shape.edges; ++i) options.dims.push_back(random.one_in(5) ? 2 : 1);
  return ask(random_network(random, shape), random.between(2, 3), options);
}

TEST_SUITE("presolve") {
  TEST_CASE("a problem has a code just if each component of its reduction has") {
    Random random(90);
    int split = 0;
    int noes = 0;
    for (int round = 0; round < 600; ++round) {
      CAPTURE(round);
      const Question question = round % 3 == 0 ? small_question(random) : small_network(random);
      if (!question.problem.ranks.empty()) continue;
      const presolve::Reduction reduction(question.problem);
      split += reduction.components().size() > 1 ? 1 : 0;
      std::vector<Arrangement> codes;
      for (std::size_t i = 0; i < reduction.components().size() && codes.size() == i; ++i) {
        const Problem& component = reduction.components()[i];
        if (const SolveResult result = by_dense_walk(component); result.code) {
          codes.push_back(*result.code);
        } else {
          ++noes;
          REQUIRE(by_dense_walk(question.problem).answer == Answer::kNo);
          const VariableSet core = reduction.core_of(i, {});
          if (core != question.problem.variables())
            CHECK(by_dense_walk(presolve::subproblem_of(question.problem, core)).answer == Answer::kNo);
        }
      }
      if (codes.size() == reduction.components().size())
        CHECK(plain_is_solution(question, in_standard_basis(reduction.combined(codes)).bases()));
    }
    CHECK(split > 30);
    CHECK(noes > 100);
  }

  TEST_CASE("no subproblem of a planted problem is refuted") {
    Random random(91);
    for (int round = 0; round < 200; ++round) {
      CAPTURE(round);
      const Field& field = Field::of(random.between(2, 4));
      const Question question = round % 2 == 0
                                    ? planted_network(random, field, 3, 6, random.between(1, 2))
                                    : planted_constraints(random, field, random_code(random, field, 7, 4, 2));
      std::vector<VariableSet> chosen = presolve::tight_subproblems(question.problem, 5, {});
      chosen.emplace_back(small_subset(random, question.problem.size(), 6, 2));
      for (const VariableSet variables : chosen)
        REQUIRE(by_dense_walk(presolve::subproblem_of(question.problem, variables)).answer == Answer::kYes);
    }
  }

  TEST_CASE("the code of a restriction gives one for the problem") {
    for (const auto& [name, field, dim] :
         {std::tuple("butterfly", 4, 2), std::tuple("fano-net", 8, 3), std::tuple("non-fano-net", 9, 2)}) {
      const Question question = ask_catalog(name, field, {.dims = {dim}});
      int lifted = 0;
      for (const presolve::Restriction& restriction : presolve::restrictions_of(question.problem)) {
        const SolveResult result = solve_direct(restriction.problem, {.threads = 1});
        if (!result.code) continue;
        ++lifted;
        CHECK(plain_is_solution(
            question, restriction.lifted(in_standard_basis(*result.code), *question.problem.field).bases()));
      }
      CHECK(lifted >= 2);
    }
  }

  TEST_CASE("a normal rational curve has q + 1 points in general position") {
    for (const int order : {2, 3, 4, 5, 7, 8, 9}) {
      const Field& field = Field::of(order);
      for (int rank = 2; rank <= std::min(order, 4); ++rank) {
        const Matrix points = presolve::general_position(field, rank, order + 1).value_or(Matrix());
        REQUIRE(std::ssize(points) == order + 1);
        CHECK_FALSE(any_subset(VariableSet::first(order + 1), rank, [&](VariableSet set) {
          Matrix rows;
          for (const int i : set) rows.push_back(points[i]);
          return plain_rank(field, rows) < rank;
        }));
      }
      CHECK_FALSE(presolve::general_position(field, 2, order + 2).has_value());
    }
  }
}

}  // namespace
}  // namespace clrp::test
