#include <doctest/doctest.h>

#include <array>
#include <cmath>
#include <numeric>
#include <set>

#include "search/methods/direct/direct.h"
#include "search/methods/orbits/orbits.h"
#include "tests/support/classes.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

constexpr std::array kOrbitRules{
    &OrbitSettings::shannon,       &OrbitSettings::cross_ratios,     &OrbitSettings::deletion_filter,
    &OrbitSettings::hyperplanes,   &OrbitSettings::profiles,         &OrbitSettings::resume,
    &OrbitSettings::code_symmetry, &OrbitSettings::problem_symmetry, &OrbitSettings::siblings,
    &OrbitSettings::look_ahead,    &OrbitSettings::known_pmaps};

double gaussian(int n, int k, int q) {
  return k == 0 ? 1 : (k > n ? 0 : gaussian(n - 1, k - 1, q) * (std::pow(q, n) - 1) / (std::pow(q, k) - 1));
}

/// All multisets, less those that span a smaller space.
double spanning_multisets(int size, int q, int rank, const std::vector<int>& dims) {
  double subspaces = 0;
  for (const int dim : dims) subspaces += gaussian(rank, dim, q);
  double multisets = 1;
  for (int i = 0; i < size; ++i) multisets *= (subspaces + i) / (i + 1);
  for (int smaller = 0; smaller < rank; ++smaller)
    multisets -= gaussian(rank, smaller, q) * spanning_multisets(size, q, smaller, dims);
  return multisets;
}

/// Calls `visit` with each relabelling of a code, in lexicographic order of `map`, until it returns true.
template <class Visit>
void for_each_labelling(const Bases& code, const Visit& visit) {
  std::vector<int> map(code.size());
  std::iota(map.begin(), map.end(), 0);
  Bases labelled = code;
  do {
    for (std::size_t i = 0; i < code.size(); ++i) labelled[map[i]] = code[i];
  } while (!visit(labelled, map) && std::ranges::next_permutation(map).found);
}

/// Returns false, with nothing checked, if there are too many solutions for brute force.
bool check_against_brute_force(const Question& question) {
  int budget = 5000;
  const Field& field = *question.problem.field;
  std::set<Bases> multisets;
  const Range ranks = question.options.rank.value_or(Range{});
  for (int rank = ranks.low; rank <= ranks.high; ++rank) {
    for_each_solution(question, rank, [&](Bases code) {
      std::ranges::sort(code);
      multisets.insert(code);
      return --budget > 0;
    });
    if (budget <= 0) return false;
  }
  std::set<std::vector<std::uint8_t>> seen;
  std::uint64_t strong_classes = 0;
  for (const Bases& code : multisets) {
    if (seen.contains(plain_rank_vector(field, code))) continue;
    ++strong_classes;
    for_each_labelling(code, [&](const Bases& labelled, const auto&) {
      seen.insert(plain_rank_vector(field, labelled));
      return false;
    });
  }

  const std::vector<ListedClass> classes = list_of(question);
  REQUIRE(mass_of(classes) == doctest::Approx(static_cast<double>(multisets.size())).epsilon(1e-9));
  REQUIRE(count_of(question, {.up_to = Isomorphism::kStrong}) == strong_classes);
  for (const ListedClass& listed : classes) {
    Bases generated;
    for (const int variable : listed.pmap) generated.push_back(listed.code[variable].basis());
    for_each_labelling(generated, [&](const Bases& labelled, const std::vector<int>& map) {
      const bool is_solution = plain_is_solution(question, labelled);
      REQUIRE(is_solution == (map == listed.pmap));
      return is_solution;
    });
  }
  for (const auto rule : kOrbitRules) {
    OrbitSettings settings;
    settings.*rule = false;
    REQUIRE(count_of(question, settings) == classes.size());
    settings.batch = 1;
    REQUIRE(count_of(question, settings) == classes.size());
  }
  return true;
}

TEST_SUITE("orbits") {
  TEST_CASE("classes, group orders and least p-maps agree with brute force, with each rule off too") {
    Random random(35);
    for (int round = 0, checked = 0; checked < 40; ++round) {
      CAPTURE(round);
      const Question question = small_question(random);
      if (question.problem.field->order() < 4 && check_against_brute_force(question)) ++checked;
    }
  }

  TEST_CASE("without constraints, the classes account for every multiset") {
    for (const auto& [size, q, rank, dims] :
         std::vector<std::tuple<int, int, int, std::vector<int>>>{{9, 2, 5, {0, 1}},
                                                                  {5, 2, 5, {2}},
                                                                  {5, 2, 4, {0, 1, 2, 3}},
                                                                  {4, 2, 6, {3}},
                                                                  {32, 2, 2, {0, 1}},
                                                                  {7, 3, 4, {1}},
                                                                  {4, 3, 4, {1, 2}},
                                                                  {6, 4, 3, {0, 1}},
                                                                  {4, 4, 4, {2}},
                                                                  {6, 8, 3, {1}},
                                                                  {6, 9, 2, {0, 1}},
                                                                  {5, 64, 2, {1}},
                                                                  {5, 16, 4, {1}}}) {
      INFO(size, " subspaces of GF(", q, ")^", rank);
      const Question question = unconstrained(size, q, {.singletons = dims, .rank = Range{rank, rank}});
      const std::vector<ListedClass> classes = list_of(question, {}, 2);
      CHECK(mass_of(classes) == doctest::Approx(spanning_multisets(size, q, rank, dims)).epsilon(1e-10));
      CHECK(count_of(question) == classes.size());
      // With batches this small, canonical deletion takes the place of the table, from the first levels on.
      const std::vector<ListedClass> deleted = list_of(question, {.batch = 1}, 2);
      CHECK(deleted.size() == classes.size());
      CHECK(mass_of(deleted) == doctest::Approx(mass_of(classes)).epsilon(1e-10));
    }
  }

  TEST_CASE("the published numbers of binary and ternary matroids come out") {
    // OEIS A076831 (row sums) and A076892. These matroids have one weak class of representations each.
    const std::array<std::uint64_t, 9> binary{2, 4, 8, 16, 32, 68, 148, 342, 848};
    const std::array<std::uint64_t, 7> ternary{2, 4, 8, 17, 36, 85, 216};
    for (const Isomorphism up_to : {Isomorphism::kWeak, Isomorphism::kStrong}) {
      for (int size = 1; size <= 9; ++size) {
        const ClassOptions matroids{.singletons = {0, 1}, .rank = Range{0, size}};
        CHECK(count_of(unconstrained(size, 2, matroids), {.up_to = up_to}) == binary[size - 1]);
        if (size <= 7)
          CHECK(count_of(unconstrained(size, 3, matroids), {.up_to = up_to}) == ternary[size - 1]);
      }
    }
  }

  TEST_CASE("the paper's Example 1 is one strong class and two weak ones") {
    CHECK(count_of(ask_catalog("example-1", 2)) == 2);
    const std::vector<ListedClass> strong =
        list_of(ask_catalog("example-1", 2), {.up_to = Isomorphism::kStrong});
    REQUIRE(strong.size() == 1);
    // Any two of the four coplanar lines span the plane, so all 4! orders keep the ranks.
    CHECK(strong[0].rank_automorphisms.value_or(GroupOrder()).decimal() == "24");
  }

  TEST_CASE("the listing and its statistics do not depend on the threads, or on the target") {
    for (const Question& question : {ask_catalog("hn1", 2, {.singletons = {0, 1, 2}, .rank = Range{1, 4}}),
                                     unconstrained(6, 2, {.singletons = {2}, .rank = Range{4, 4}})}) {
      for (const Isomorphism up_to : {Isomorphism::kWeak, Isomorphism::kStrong}) {
        const OrbitSettings settings{.up_to = up_to, .evaluations_before_tasks = 20};
        const std::vector<ListedClass> expected = list_of(question, {.up_to = up_to});
        const auto is_same = [](const ListedClass& a, const ListedClass& b) {
          return a.code == b.code && a.pmap == b.pmap;
        };
        CHECK(std::ranges::equal(list_of(question, settings, 5), expected, is_same));
        on_every_target(
            [&] { CHECK(std::ranges::equal(list_of(question, settings, 2), expected, is_same)); });
        CHECK(enumerate(question.problem, {.threads = 1}, {}, settings).stats.levels ==
              enumerate(question.problem, {.threads = 4}, {}, settings).stats.levels);
      }
    }
  }

  TEST_CASE("both engines give one answer") {
    Random random(36);
    for (int round = 0; round < 300; ++round) {
      CAPTURE(round);
      const Question question = small_question(random);
      REQUIRE(solve_by_orbits(question.problem, {}).answer == solve_direct(question.problem, {}).answer);
    }
    // Matroids of one field, asked over another: far beyond brute force, and often a no.
    for (int round = 0; round < 60; ++round) {
      CAPTURE(round);
      Bases points(8);
      for (Matrix& point : points) point = random.matrix(Field::of(3 + (round % 3)), 1, 3);
      const Question question("test", planted_ranks(Field::of(3 + (round % 3)), points).statement,
                              Field::of(std::array{3, 4, 5, 7, 8}[round % 5]), {});
      REQUIRE(solve_by_orbits(question.problem, {}).answer ==
              solve_direct(question.problem, {}, {.side_searches = false}).answer);
    }
  }

  TEST_CASE("planted codes are found") {
    Random random(37);
    for (int round = 0; round < 60; ++round) {
      CAPTURE(round);
      const Field& field = Field::of(2 + (round % 3));
      const Bases code = random_code(random, field, 6, 4, field.order() == 2 ? 2 : 1);
      REQUIRE(solve_by_orbits(planted_ranks(field, code).problem, {}).answer == Answer::kYes);
      REQUIRE(solve_by_orbits(planted_constraints(random, field, code).problem, {}).answer == Answer::kYes);
    }
  }

  TEST_CASE("an enumeration that is cut short has no count") {
    RunControl timed;
    timed = timed.within(0.05);
    const EnumerateResult late =
        enumerate(unconstrained(12, 2, {.singletons = {2}, .rank = Range{7, 7}}).problem, timed);
    CHECK(late.stop == Stop::kTimeLimit);
    CHECK_FALSE(late.count.has_value());
    CHECK_FALSE(enumerate(ask_catalog("example-1", 2).problem, {}, [](const ListedClass&) {
                  return false;
                }).count.has_value());
    CHECK(solve_by_orbits(ask_catalog("fano-net", 4, {.dims = {10}}).problem, {}).stop == Stop::kOverflow);
  }
}

}  // namespace
}  // namespace clrp::test
