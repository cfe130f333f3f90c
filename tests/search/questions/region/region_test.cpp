#include <doctest/doctest.h>

#include <algorithm>
#include <set>

#include "search/methods/orbits/orbits.h"
#include "search/questions/region/cone.h"
#include "search/questions/region/region.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

using Vectors = std::vector<IntegerVector>;
using DimVectors = std::vector<std::vector<int>>;

RegionResult region_of(const Question& question) {
  return rate_region(question.problem, disposal_of(question.statement), {});
}

/// The paper's route: every labelling of every code that the orbit search lists.
DimVectors dims_by_enumeration(const Question& question) {
  std::set<std::vector<int>> found;
  const EnumerateResult result = enumerate(question.problem, {}, [&](const ListedClass& listed) {
    Bases code = listed.code.bases();
    std::ranges::sort(code);
    do {
      std::vector<int> dims;
      for (const Matrix& basis : code) dims.push_back(static_cast<int>(basis.size()));
      if (!found.contains(dims) && plain_is_solution(question, code)) found.insert(dims);
    } while (std::ranges::next_permutation(code).found);
    return true;
  });
  CHECK(result.count.has_value());
  return {found.begin(), found.end()};
}

TEST_SUITE("search") {
  TEST_CASE("HN1 in the class of the paper's generation tree has its four rate vectors") {
    const Question question =
        ask_catalog("hn1", 2, {.singletons = {1, 2}, .rank = Range{3, 3}, .simple_size = Range{6, 6}});
    const DimVectors printed{{1, 1, 1, 1, 2, 2}, {1, 1, 1, 2, 1, 2}, {1, 1, 1, 2, 2, 1}, {1, 1, 1, 2, 2, 2}};
    CHECK(region_of(question).dim_vectors == printed);
    CHECK(dims_by_enumeration(question) == printed);
  }

  TEST_CASE("the HN1 region is the paper's lrs listing, with a code for each ray") {
    const Question question = ask_catalog("hn1", 2, {.singletons = {0, 1, 2}, .rank = Range{1, 4}});
    const RegionResult region = region_of(question);
    // The listing's columns are R4 R5 R6 w1 w2 w3.
    Vectors listing{{0, 0, 0, 1, 0, 0},    {1, 0, 0, 0, -1, 0},   {0, 0, 0, 0, 1, 0},   {0, 0, 0, 0, 0, 1},
                    {0, 0, 1, 0, 0, 0},    {1, 1, 0, -1, -1, -1}, {0, 1, 1, 0, -1, -1}, {0, 1, 0, 0, 0, 0},
                    {1, 1, 2, -1, -2, -2}, {1, 0, 1, 0, -1, -1}};
    for (IntegerVector& row : listing) std::ranges::rotate(row, row.begin() + 3);
    std::ranges::sort(listing);
    CHECK(region.cone.facets == listing);
    for (std::size_t i = 0; i < region.cone.rays.size(); ++i) {
      const IntegerVector& ray = region.cone.rays[i];
      const std::optional<Arrangement>& code = region.ray_codes[i];
      REQUIRE(code.has_value() == (ray[0] + ray[1] + ray[2] > 0));
      if (!code) continue;
      CHECK(plain_is_solution(question, code->bases()));
      for (int source = 0; source < 3; ++source) {
        for (int edge = 3; edge < 6; ++edge)
          CHECK((*code)[source].dim() * ray[edge] >= (*code)[edge].dim() * ray[source]);
      }
    }
  }

  TEST_CASE("both routes give the same dimension vectors") {
    Random random(38);
    for (int round = 0; round < 25; ++round) {
      CAPTURE(round);
      const Question question("test", small_question(random).statement, Field::of(2),
                              {.singletons = {0, 1, 2}, .rank = Range{1, 3}});
      const DimVectors expected = dims_by_enumeration(question);
      REQUIRE(region_of(question).dim_vectors == expected);
      REQUIRE(rate_region(question.problem, {}, {}, Engine::kOrbits).dim_vectors == expected);
    }
  }

  TEST_CASE("cones that are flat, or empty, are described exactly") {
    const Cone flat = cone_of(3, {{2, 0, 2}, {0, 1, 1}, {1, 1, 2}});
    CHECK(flat.equalities == Vectors{{-1, -1, 1}});
    CHECK(flat.facets == Vectors{{0, 1, 0}, {1, 0, 0}});
    CHECK(flat.rays == Vectors{{0, 1, 1}, {1, 0, 1}});
    const Cone point = cone_of(2, {});
    CHECK(point.equalities == Vectors{{0, 1}, {1, 0}});
    CHECK(point.facets.empty());
    CHECK(point.rays.empty());
  }

  TEST_CASE("a region that is cut short is empty") {
    const std::atomic<bool> interrupted = true;
    const RegionResult region =
        rate_region(ask_catalog("hn1", 2, {.singletons = {0, 1}}).problem, {}, {.interrupt = &interrupted});
    CHECK(region.stop == Stop::kInterrupted);
    CHECK(region.cone.facets.empty());
  }
}

}  // namespace
}  // namespace clrp::test
