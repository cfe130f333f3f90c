#include <doctest/doctest.h>

#include <cmath>

#include "io/read/common/rank_reader.h"
#include "search/methods/matroid/matroid_search.h"
#include "search/questions/entry_points.h"
#include "tests/support/matroids.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

int component_count(const std::vector<bool>& is_basis) {
  // A separator meets every basis in the same number of elements, and there is one for each set of
  // components.
  const auto first = static_cast<Subset>(std::ranges::find(is_basis, true) - is_basis.begin());
  unsigned separators = 0;
  for (Subset set = 0; set < is_basis.size(); ++set) {
    bool separates = true;
    for (Subset basis = 0; basis < is_basis.size() && separates; ++basis)
      separates = !is_basis[basis] || std::popcount(basis & set) == std::popcount(first & set);
    separators += separates ? 1 : 0;
  }
  return std::countr_zero(separators);
}

/// Points in a plane, or in space, that are free but for a few disjoint hyperplanes. So many are clones.
std::string matroid_with_clones(Random& random, int size, int rank) {
  std::vector<bool> is_basis(singleton(size));
  std::vector<Subset> hyperplanes;
  const std::vector<int> order = random.permutation(size);
  for (int first = 0, count = random.between(rank, rank + 2);
       first + count <= size && (first == 0 || !random.one_in(4));
       first += std::exchange(count, random.between(rank, rank + 2)))
    hyperplanes.push_back(VariableSet(first_n(count) << first).mapped(order).mask());
  for (Subset set = 0; set < is_basis.size(); ++set) {
    is_basis[set] = std::popcount(set) == rank && std::ranges::none_of(hyperplanes, [&](Subset hyperplane) {
                      return is_subset(set, hyperplane);
                    });
  }
  return matroid_file(is_basis);
}

TEST_SUITE("matroid") {
  TEST_CASE("sorting clones changes no answer, from 10 elements") {
    Random random(8);
    std::array<int, 2> answers{};
    int shorter_walks = 0;
    for (int round = 0; round < 200; ++round) {
      const int rank = round % 4 == 0 ? 4 : 3;
      const std::string text = matroid_with_clones(random, random.between(10, 11), rank);
      const Field& field = Field::of(std::array{5, 7, 8, 9}[random.below(rank == 3 ? 4 : 2)]);
      CAPTURE(text);
      CAPTURE(field.order());
      const Question question = ask(text, field.order());
      const auto walk = [&](const DirectSettings& settings) {
        return matroid::represent(*question.statement.matroid, field, {.threads = 1}, settings);
      };
      const SolveResult plain = walk({.clones = false, .side_searches = false});
      const SolveResult sorted = walk({.side_searches = false});
      REQUIRE(plain.answer != Answer::kUnknown);
      REQUIRE(sorted.answer == plain.answer);
      REQUIRE(walk({}).answer == plain.answer);
      REQUIRE(walk({.restarts = false}).answer == plain.answer);
      ++answers[plain.code ? 1 : 0];
      shorter_walks += sorted.stats.nodes < plain.stats.nodes ? 1 : 0;
    }
    CHECK(std::ranges::min(answers) >= 10);
    CHECK(shorter_walks >= 10);
  }

  TEST_CASE("the search on [I|A] agrees with the dense model") {
    Random random(1);
    for (int round = 0; round < 120; ++round) {
      const int size = random.between(4, 9);
      const std::string text = matroid_file(
          random_matroid(random, Field::of(2 + (round % 4)), size, random.between(2, std::min(5, size - 1))));
      CAPTURE(text);
      const Question question = ask(text, std::array{2, 3, 4, 5, 7}[random.below(5)]);
      const SolveResult result = solve(question, {.threads = 1}, {.engine = Engine::kDirect});
      REQUIRE(result.answer ==
              solve(question, {.threads = 1}, {.engine = Engine::kDirect, .model = Model::kDense}).answer);
      if (result.code) CHECK(plain_is_solution(question.with_rank_table(""), result.code->bases()));
    }
  }

  TEST_CASE("a planted matroid on more elements than any table holds is represented") {
    Random random(2);
    for (const int order : {2, 3, 4, 5}) {
      const Matrix columns = random.matrix(Field::of(order), 24, 3);
      std::string text = "elements: e0, ..., e23\nrank: 3\n";
      for (int a = 0; a < 24; ++a) {
        for (int b = 0; b < a; ++b) {
          for (int c = 0; c < b; ++c) {
            if (plain_rank(Field::of(order), {columns[a], columns[b], columns[c]}) == 3) continue;
            text += "nonbasis:";
            for (const int element : {a, b, c}) text.append(" e").append(std::to_string(element));
            text += '\n';
          }
        }
      }
      CHECK(solve(ask(text, order), {}).answer == Answer::kYes);
    }
  }

  TEST_CASE("a named minor has no representation") {
    Random random(3);
    int minors = 0;
    for (int round = 0; round < 40; ++round) {
      const Question question =
          ask(matroid_file(random_matroid(random, Field::of(5), 8, 4)), 2 + (round % 2));
      const SolveResult result = solve(question, {});
      if (!result.minor) continue;
      ++minors;
      std::vector<int> elements;
      for (const int element : result.minor->elements) elements.push_back(element);
      std::vector<bool> is_basis(singleton(result.minor->elements.size()));
      for (Subset set = 0; set < is_basis.size(); ++set) {
        const VariableSet whole = VariableSet(set).mapped(elements) | result.minor->contracted();
        is_basis[set] = whole.size() == 4 && question.statement.matroid->is_basis(whole);
      }
      CHECK(count_standard_matrices(*question.problem.field, is_basis) == 0);
    }
    CHECK(minors > 10);
  }

  TEST_CASE("projective classes, times their scalings, are all the matrices") {
    Random random(4);
    for (int round = 0; round < 30; ++round) {
      const Field& field = Field::of(3 + (round % 3));
      const int size = random.between(3, field.order() == 3 ? 6 : 5);
      const std::vector<bool> is_basis = random_matroid(random, Field::of(5), size, random.between(2, 3));
      CAPTURE(matroid_file(is_basis));
      const Question question = ask(matroid_file(is_basis), field.order());
      std::uint64_t listed = 0;
      const std::uint64_t count =
          classify(question, {}, {.up_to = Isomorphism::kProjective}).count.value_or(UINT64_MAX);
      std::ignore = classify(question, {}, {Isomorphism::kProjective, [&](const ListedClass&) {
                                              ++listed;
                                              return true;
                                            }});
      CHECK(listed == count);
      const double scalings = std::pow(field.order() - 1, size - component_count(is_basis));
      CHECK(count * std::llround(scalings) == count_standard_matrices(field, is_basis));
    }
  }

  TEST_CASE("the quick test of a census accepts just the matroids") {
    Random random(6);
    int others = 0;
    for (int round = 0; round < 400; ++round) {
      const int size = random.between(4, 9);
      const int rank = random.between(1, size - 1);
      std::vector<bool> is_basis = random_matroid(random, Field::of(2 + (round % 2)), size, rank);
      for (int flips = random.below(3); flips > 0; --flips) {
        const Subset set = small_subset(random, size, rank, rank);
        is_basis[set] = std::popcount(set) == rank && !is_basis[set];
      }
      CAPTURE(marks_of(is_basis, rank));
      BasisMarks::Marks bases;
      const bool is_matroid = plain_is_matroid(is_basis);
      CHECK(io::BasesReader(size, rank).read_quickly(marks_of(is_basis, rank), bases) == is_matroid);
      others += is_matroid ? 0 : 1;
    }
    CHECK(others > 30);
  }

  TEST_CASE("a census answers as if it remembered nothing") {
    Random random(7);
    const io::BasesReader reader(7, 3);
    std::vector<std::vector<bool>> matroids(300);
    for (std::vector<bool>& is_basis : matroids)
      is_basis = random_matroid(random, Field::of(random.between(2, 4)), 7, 3);
    std::ranges::sort(matroids);
    for (const int order : {2, 3, 4}) {
      Census census(reader.layout(), Field::of(order));
      for (const std::vector<bool>& is_basis : matroids) {
        CHECK(census.represent(reader.read({marks_of(is_basis, 3), {}}), {}).answer ==
              solve(ask(matroid_file(is_basis), order), {.threads = 1},
                    {.engine = Engine::kDirect, .model = Model::kDense})
                  .answer);
      }
    }
  }
}

}  // namespace
}  // namespace clrp::test
