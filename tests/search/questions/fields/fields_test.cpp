#include <doctest/doctest.h>
#include <fmt/format.h>

#include "core/statement/matroid_pieces.h"
#include "search/questions/entry_points.h"
#include "search/questions/fields/solvability.h"
#include "tests/support/matroids.h"
#include "tests/support/wide_networks.h"

namespace clrp::test {
namespace {

constexpr std::array kSmallFields{2, 3, 4, 5, 7, 8, 9};

bool has_code_by_dense_walk(const Question& question) {
  return solve(question, {.threads = 1}, {.engine = Engine::kDirect, .model = Model::kDense})
      .code.has_value();
}

TEST_SUITE("fields") {
  TEST_CASE("fields agrees with solve over each small field") {
    Random random(5);
    for (int round = 0; round < 40; ++round) {
      const std::string text = matroid_file(
          random_matroid(random, Field::of(2 + (round % 3)), random.between(7, 9), random.between(3, 4)));
      CAPTURE(text);
      const FieldsResult result = find_fields(ask(text, 2).statement, {}, {});
      REQUIRE(result.is_exact());
      for (const int order : kSmallFields) {
        if (!result.at_most.contains(Field::of(order).characteristic()))
          CHECK_FALSE(has_code_by_dense_walk(ask(text, order)));
      }
      for (const Arrangement& code : result.witnesses)
        CHECK(plain_is_solution(ask(text, code.field().order()).with_rank_table(""), code.bases()));
      CHECK(result.witnesses.empty() == result.at_most.is_empty());
    }
  }

  // Witnesses and theorems settle most matroids before Singular sees them, so these go to it directly.
  TEST_CASE("the Singular script rules out no characteristic in which a search finds a matrix") {
    Random random(93);
    std::array<int, 2> answers{};
    int confirmed = 0;
    for (int round = 0; round < 400 && answers[0] < 15; ++round) {
      const std::string text = matroid_file(
          random_matroid(random, Field::of(2 + (round % 2)), random.between(8, 9), random.between(3, 4)));
      CAPTURE(text);
      const Question question = ask(text, 2);
      const Matroid& matroid = *question.statement.matroid;
      const std::vector<Minor> pieces = decompose(matroid, {}).pieces;
      if (pieces.size() != 1 || pieces[0].elements.size() < 7) continue;
      const fields::System system = fields::system_of(matroid, pieces[0], {});
      const fields::Solvability rational = fields::solve_system(system, 0, {});
      for (const int p : {2, 3}) {
        const bool is_solvable = fields::solve_system(system, p, {}).is_solvable;
        ++answers[is_solvable ? 1 : 0];
        if (std::ranges::count(rational.suspects, p) == 0) CHECK(is_solvable == rational.is_solvable);
        const bool is_found =
            has_code_by_dense_walk(ask(text, p)) || has_code_by_dense_walk(ask(text, p * p));
        CHECK((is_solvable || !is_found));
        confirmed += is_found ? 1 : 0;
      }
    }
    CHECK(answers[0] >= 15);
    CHECK(confirmed >= 15);
  }

  TEST_CASE("the Singular script rules out no network that has a scalar code") {
    Random random(94);
    std::array<int, 2> answers{};
    for (int round = 0; round < 40; ++round) {
      const std::string text = random_network(random, {4, random.between(3, 5), 2, random.between(1, 3)});
      CAPTURE(text);
      // With so few sinks, these fields are large enough.
      for (const int order : {4, 3, 5}) {
        CAPTURE(order);
        const Question question = ask(text, order, {.dims = {1}, .at_most = true});
        const int p = Field::of(order).characteristic();
        const bool is_solvable =
            fields::solve_system(fields::system_of_network(question, {}), p, {}).is_solvable;
        ++answers[is_solvable ? 1 : 0];
        CHECK(is_solvable == has_code_by_dense_walk(question));
      }
    }
    CHECK(std::ranges::min(answers) >= 15);
  }

  TEST_CASE("the script gives the published characteristics") {
    const auto is_solvable = [](const char* name, int p) {
      const Matroid matroid = *matroid_of(ask_catalog(name, 2).statement);
      return fields::solve_system(fields::system_of(matroid, matroid.whole(), {}), p, {}).is_solvable;
    };
    for (const int p : {0, 2, 3, 5}) {
      CHECK(is_solvable("fano", p) == (p == 2));
      CHECK(is_solvable("non-fano", p) == (p != 2));
      CHECK(is_solvable("pappus", p));
      CHECK_FALSE(is_solvable("non-pappus", p));
    }
  }

  TEST_CASE("equations that leave no inequation are no contradiction") {
    // x^2 - x + 1 has a root in every characteristic.
    const fields::System root{.rows = 1, .columns = 1, .unknowns = 1, .stages = {{"zero=x(1)^2-x(1)+1;"}}};
    for (const int p : {0, 2, 3, 5}) CHECK(fields::solve_system(root, p, {}).is_solvable);
  }

  TEST_CASE("the script takes more stages than Singular can nest calls") {
    fields::System system{.rows = 1, .columns = 1, .unknowns = 1};
    system.stages.assign(1200, {"zero=0;"});
    CHECK(fields::solve_system(system, 0, {}).is_solvable);
    system.stages.push_back({"zero=1;"});
    CHECK_FALSE(fields::solve_system(system, 0, {}).is_solvable);
  }

  TEST_CASE("a source that is sent on every edge reaches any number of sinks") {
    std::string text = "sources: a\nedges: e0 e1 e2 e3 e4 e5 e6 e7\na -> e0 e1 e2 e3 e4 e5 e6 e7\n";
    for (Subset sink = 1; sink < 256; ++sink) {
      for (const int edge : Members(sink)) text += fmt::format("e{} ", edge);
      text += "-> a\n";
    }
    const FieldsResult result = find_fields(ask(text, 2, {.dims = {1}}).statement, {.dims = {1}}, {});
    CHECK(result.is_exact());
    CHECK((result.at_least.has_zero && result.at_least.primes.empty()));
  }
}

}  // namespace
}  // namespace clrp::test
