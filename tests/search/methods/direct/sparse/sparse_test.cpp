// The sparse model against brute force, the dense model and planted codes.
#include <doctest/doctest.h>

#include <array>

#include "core/algebra/coordinates.h"
#include "search/methods/direct/direct.h"
#include "search/methods/direct/modelled_problem.h"
#include "search/methods/presolve/subproblems.h"
#include "tests/support/lone_referee.h"
#include "tests/support/wide_networks.h"

namespace clrp::test {
namespace {

constexpr std::array kSparseRules{&DirectSettings::upper_spaces, &DirectSettings::demands,
                                  &DirectSettings::backjumping, &DirectSettings::nogoods,
                                  &DirectSettings::reduction};
constexpr DirectSettings kSparseWalk{.model = Model::kSparse, .side_searches = false};
constexpr DirectSettings kSparseSharing{
    .model = Model::kSparse, .side_searches = false, .work_per_poll = 1, .work_before_threads = 0};
constexpr DirectSettings kSparsePortfolio{.model = Model::kSparse, .work_per_poll = 1};

bool dense_has_code(const Problem& problem) {
  const Answer answer = solve_direct(problem, {.threads = 1}, {.model = Model::kDense}).answer;
  REQUIRE(answer != Answer::kUnknown);
  return answer == Answer::kYes;
}

void expect_sparse(const Question& question, bool has_code, const DirectSettings& settings, int threads = 1) {
  const SolveResult result = solve_direct(question.problem, {.threads = threads}, settings);
  REQUIRE(result.answer == (has_code ? Answer::kYes : Answer::kNo));
  if (result.code && question.statement.size() <= 6)
    REQUIRE(plain_is_solution(question, result.code->bases()));
  if (!result.core.empty() && result.core.size() <= 12)
    REQUIRE_FALSE(dense_has_code(presolve::subproblem_of(question.problem, result.core)));
}

void expect_sparse_every_way(const Question& question, bool has_code) {
  expect_sparse(question, has_code, kSparseWalk);
  for (std::size_t rule = 0; rule < kSparseRules.size(); ++rule) {
    CAPTURE(rule);
    DirectSettings settings = kSparseWalk;
    settings.*kSparseRules[rule] = false;
    expect_sparse(question, has_code, settings);
  }
  expect_sparse(question, has_code, kSparsePortfolio);
}

/// What clause learning says by itself.
Answer learnt_answer(const Problem& problem) {
  const RunControl control;
  const direct::ModelledProblem modelled(problem, control, {.model = Model::kSparse});
  LoneReferee referee;
  const std::unique_ptr<Method> search = modelled.make_learning_search(referee);
  REQUIRE(search != nullptr);
  search->advance(kEndlessWork);
  return referee.answer();
}

TEST_SUITE("sparse") {
  TEST_CASE("the sparse model agrees with brute force") {
    Random random(40);
    for (int round = 0; round < 250; ++round) {
      CAPTURE(round);
      const Question question = small_question(random);
      if (question.problem.ranks.empty()) expect_sparse_every_way(question, brute_force_has_code(question));
    }
  }

  TEST_CASE("the two models agree on random networks, with each rule off") {
    Random random(41);
    int with_code = 0;
    for (int round = 0; round < 2000; ++round) {
      const int order = std::array{2, 3, 2, 4, 2, 5}[round % 6];
      const int dim = order == 2 && round % 5 == 0 ? 2 : 1;
      const std::string text = random_network(random, {.sources = random.between(2, 4 - (dim / 2)),
                                                       .edges = random.between(2, 6 - dim),
                                                       .inputs = random.between(2, 3),
                                                       .sinks = random.between(1, 7)});
      INFO("round ", round, "\n", text);
      const Question question = ask(text, order, {.dims = {dim}, .at_most = random.one_in(2)});
      const bool has_code = dense_has_code(question.problem);
      with_code += has_code ? 1 : 0;
      expect_sparse_every_way(question, has_code);
      if (round % 7 == 0) expect_sparse(question, has_code, kSparseSharing, 3);
      if (order == 2) REQUIRE(learnt_answer(question.problem) == (has_code ? Answer::kYes : Answer::kNo));
    }
    CHECK(with_code > 400);
    CHECK(with_code < 1600);
  }

  TEST_CASE("the two models agree on networks with unequal dimensions") {
    Random random(42);
    for (int round = 0; round < 600; ++round) {
      const std::string text = random_network(
          random, {.sources = 2, .edges = 4, .inputs = random.between(1, 3), .sinks = random.between(1, 3)});
      INFO("round ", round, "\n", text);
      std::vector<int> dims(6);
      for (int& dim : dims) dim = random.one_in(8) ? random.between(0, 3) : random.between(1, 2);
      const Question question = ask(text, 2 + (round % 2), {.dims = dims, .at_most = random.one_in(2)});
      expect_sparse_every_way(question, dense_has_code(question.problem));
    }
  }

  TEST_CASE("the sparse walk finds planted codes for general constraints") {
    Random random(43);
    for (int round = 0; round < 200; ++round) {
      CAPTURE(round);
      const Field& field = Field::of(2 + (round % 2));
      const Question question = planted_constraints(random, field, random_code(random, field, 5, 3, 2));
      expect_sparse_every_way(question, true);
      expect_sparse(question, true, kSparseSharing, 2);
    }
  }

  TEST_CASE("wide binary networks get the answers of CaDiCaL") {
    Random random(44);
    int with_code = 0;
    for (int round = 0; round < 40; ++round) {
      CAPTURE(round);
      const std::string text = random_network(
          random, {.sources = 4, .edges = 18 + (round % 12), .inputs = 3, .sinks = random.between(10, 30)});
      const Question question = ask(text, 2, {.dims = {1}, .at_most = true});
      const bool has_code = cadical_has_code(question.statement);
      with_code += has_code ? 1 : 0;
      expect_sparse(question, has_code, {});
      expect_sparse(question, has_code, kSparseWalk);
      if (round % 4 == 0) expect_sparse(question, has_code, kSparseSharing, 3);
      REQUIRE(learnt_answer(question.problem) == (has_code ? Answer::kYes : Answer::kNo));
    }
    CHECK(with_code > 4);
    CHECK(with_code < 36);
  }

  TEST_CASE("planted networks are solved up to 128 variables") {
    Random random(45);
    for (const auto& [order, edges, dim] : {std::tuple(2, 124, 1), {3, 60, 1}, {256, 40, 1}, {2, 28, 3}}) {
      INFO("GF(", order, "), ", edges, " edges");
      const PlantedNetwork planted =
          planted_wide_network(random, Field::of(order == 256 ? 2 : order),
                               {.sources = 4, .edges = edges, .inputs = 3, .sinks = 12});
      expect_sparse(ask(planted.text, order, {.dims = {dim}, .at_most = true}), true, {});
    }
  }

  TEST_CASE("no inference of either walk excludes a known code") {
    Random random(46);
    for (int round = 0; round < 120; ++round) {
      CAPTURE(round);
      const Field& field = Field::of(std::array{2, 3, 4, 2}[round % 4]);
      const bool is_wide = round % 3 == 0;
      const PlantedNetwork planted = planted_wide_network(
          random, field, {.sources = 4, .edges = is_wide ? 24 : 7, .inputs = 3, .sinks = 10});
      const Arrangement code(field, 4, planted.code);
      const Question question = ask(planted.text, field.order(), {.dims = {1}, .at_most = true});
      expect_sparse(
          question, true,
          {.model = Model::kSparse, .reduction = false, .side_searches = false, .known_code = &code});
      if (!is_wide)
        expect_sparse(question, true, {.model = Model::kDense, .side_searches = false, .known_code = &code});
    }
  }

  TEST_CASE("the guard stops at an inference that excludes what it was given") {
    // The non-Fano network has no binary code, so something must exclude this one.
    const Question question = ask_catalog("non-fano-net", 2, {.dims = {1}});
    const SolveResult fano = solve_direct(ask_catalog("fano-net", 2, {.dims = {1}}).problem, {}, {});
    const Arrangement code = in_standard_basis(fano.code.value_or(Arrangement(Field::of(2), 0)));
    for (const Model model : {Model::kDense, Model::kSparse}) {
      const DirectSettings settings{
          .model = model, .reduction = false, .side_searches = false, .known_code = &code};
      CHECK_THROWS_AS(std::ignore = solve_direct(question.problem, {.threads = 1}, settings),
                      std::logic_error);
    }
  }
}

}  // namespace
}  // namespace clrp::test
