#include <doctest/doctest.h>

#include <array>
#include <bit>
#include <cmath>
#include <set>

#include "clrp/error.h"
#include "search/methods/direct/direct.h"
#include "tests/support/classes.h"
#include "tests/support/plain.h"

namespace clrp::test {
namespace {

constexpr std::array kGrowths{Growth::kAuto, Growth::kColumns, Growth::kRows, Growth::kDualColumns,
                              Growth::kDualRows};

struct CodeShape {
  int size;
  int order;
  Range rank;
  std::vector<int> dims;

  [[nodiscard]] Question with(Distances distances) const {
    return unconstrained(size, order, {.singletons = dims, .rank = rank, .distances = distances});
  }
};

/// The greatest that the code meets, from the rank of every subset.
Distances plain_distances(const Arrangement& code) {
  const std::vector<std::uint8_t> ranks = plain_rank_vector(code.field(), code.bases());
  Distances most{code.size() + 1, code.size() + 1};
  for (unsigned subset = 0; subset < ranks.size(); ++subset) {
    int dims = 0;
    for (int i = 0; i < code.size(); ++i) dims += (subset >> i) % 2 == 0 ? 0 : code[i].dim();
    const int size = std::popcount(subset);
    if (ranks[subset] < ranks.back()) most.distance = std::min(most.distance, code.size() - size);
    if (ranks[subset] < dims) most.dual = std::min(most.dual, size);
  }
  return most;
}

bool are_met(Distances wanted, Distances found) {
  return found.distance >= wanted.distance && found.dual >= wanted.dual;
}

/// What any listing of the same classes agrees on.
std::pair<std::string, std::vector<std::uint8_t>> invariant_of(const ListedClass& listed) {
  std::vector<std::uint8_t> ranks = plain_rank_vector(listed.code.field(), listed.code.bases());
  std::ranges::sort(ranks);
  return {listed.automorphisms.decimal(), ranks};
}

bool can_grow(const Question& question, Growth growth) {
  return !has(error_of([&] { std::ignore = count_of(question, {.growth = growth}); }), "--grow");
}

/// Every way of growing, against the classes of the plain enumeration that meet the distances.
void check_against_filter(const CodeShape& shape, Random& random) {
  const std::vector<ListedClass> all = list_of(shape.with({}));
  std::vector<Distances> distances;
  distances.reserve(all.size());
  for (const ListedClass& listed : all) distances.push_back(plain_distances(listed.code));
  for (int pair = 1; pair < 24; ++pair) {
    const Distances wanted{pair % 6, pair < 6 ? 0 : 1 + (pair / 6)};
    if (wanted.distance > 0 && wanted.dual > 0 && !random.one_in(3)) continue;
    std::multiset<decltype(invariant_of(all[0]))> expected;
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (are_met(wanted, distances[i])) expected.insert(invariant_of(all[i]));
    }
    const Question question = shape.with(wanted);
    for (const Growth growth : kGrowths) {
      INFO("size ", shape.size, ", GF(", shape.order, "), rank ", shape.rank.low, "..", shape.rank.high,
           ", distance ", wanted.distance, ", dual ", wanted.dual, ", growth ", static_cast<int>(growth));
      if (!can_grow(question, growth)) continue;
      decltype(expected) found;
      for (const ListedClass& listed : list_of(question, {.growth = growth}, 2)) {
        REQUIRE(are_met(wanted, plain_distances(listed.code)));
        found.insert(invariant_of(listed));
      }
      REQUIRE(found.size() == expected.size());
      REQUIRE((found == expected));
      // With one parent at a time, canonical deletion stands in for the table.
      REQUIRE(count_of(question, {.batch = 1, .growth = growth}) == expected.size());
      REQUIRE(solve_by_orbits(question.problem, {}, {.growth = growth}).answer ==
              (expected.empty() ? Answer::kNo : Answer::kYes));
    }
  }
}

/// The sets of `missing` more of the points, of which no three are on a line.
double count_plain_arcs(const Field& field, Matrix& arc, const Matrix& points, int missing) {
  if (missing == 1) return static_cast<double>(points.size());
  double arcs = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    Matrix left;
    for (const Vector& point : std::span(points).subspan(i + 1)) {
      const auto is_off_secant = [&](const Vector& end) {
        return plain_rank(field, {end, points[i], point}) == 3;
      };
      if (std::ranges::all_of(arc, is_off_secant)) left.push_back(point);
    }
    arc.push_back(points[i]);
    arcs += count_plain_arcs(field, arc, left, missing - 1);
    arc.pop_back();
  }
  return arcs;
}

/// PGL(3,q) is sharply transitive on frames, so it is enough to count the arcs through one.
double labelled_arcs(const Field& field, int size) {
  Matrix frame{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 1}};
  Matrix points;
  for (const Vector& point : all_vectors(field, 2)) {
    if (point[0] > 1 && point[1] > 1 && point[0] != point[1]) points.push_back({1, point[0], point[1]});
  }
  const double frames = semilinear_group_order(field, 3) / field.degree();
  return frames * count_plain_arcs(field, frame, points, size - 4) /
         (size * (size - 1) * (size - 2) * (size - 3));
}

TEST_SUITE("distance") {
  TEST_CASE("codes by distance are those of a whole list that meet it, however they are grown") {
    Random random(170);
    for (const CodeShape& shape : std::vector<CodeShape>{{7, 2, {0, 7}, {0, 1}},
                                                         {8, 2, {4, 4}, {1}},
                                                         {8, 2, {2, 3}, {0, 1}},
                                                         {6, 3, {2, 4}, {0, 1}},
                                                         {6, 4, {3, 3}, {1}},
                                                         {6, 5, {3, 3}, {0, 1}},
                                                         {5, 8, {2, 3}, {1}},
                                                         {5, 9, {2, 2}, {1}},
                                                         {5, 2, {4, 4}, {2}},
                                                         {4, 2, {3, 6}, {2}},
                                                         {4, 2, {1, 4}, {0, 1, 2}},
                                                         {4, 2, {4, 5}, {1, 3}},
                                                         {4, 3, {4, 4}, {2}},
                                                         {3, 4, {3, 4}, {0, 2}}})
      check_against_filter(shape, random);
  }

  TEST_CASE("the classes of arcs account for every labelled arc") {
    for (const auto& [order, size] : {std::pair(5, 6), {7, 7}, {8, 7}, {8, 10}, {9, 8}, {11, 7}, {13, 6}}) {
      INFO(size, "-arcs over GF(", order, ")");
      const Question arcs = CodeShape{size, order, {3, 3}, {1}}.with({.dual = 4});
      const std::vector<ListedClass> classes = list_of(arcs);
      CHECK(mass_of(classes) == doctest::Approx(labelled_arcs(Field::of(order), size)).epsilon(1e-9));
      on_every_target([&] { CHECK(count_of(arcs, {.batch = 1}) == classes.size()); });
    }
  }

  TEST_CASE("the classes of binary codes account for every subspace that has the distance") {
    constexpr int kLength = 7;
    const Field& field = Field::of(2);
    std::array<double, kLength + 1> codes{};
    for (const Matrix& generator : all_subspaces(field, kLength, 3)) {
      std::ptrdiff_t distance = kLength;
      for (const Vector& message : all_vectors(field, 3)) {
        const auto weight = std::ranges::count(plain_combine(field, message, generator, kLength), 1);
        if (weight > 0) distance = std::min(distance, weight);
      }
      for (int met = 1; met <= distance; ++met) ++codes[met];
    }
    for (int distance = 1; distance <= 5; ++distance) {
      double mass = 0;
      for (const ListedClass& listed :
           list_of(CodeShape{kLength, 2, {3, 3}, {0, 1}}.with({.distance = distance}))) {
        // Equal columns may also trade places.
        double stabiliser = std::stod(listed.automorphisms.decimal());
        for (auto column = listed.code.begin(); column != listed.code.end(); ++column)
          stabiliser *= static_cast<double>(std::count(listed.code.begin(), column + 1, *column));
        mass += std::tgamma(kLength + 1) / stabiliser;
      }
      CHECK(mass == doctest::Approx(codes[distance]).epsilon(1e-9));
    }
  }

  TEST_CASE("codes that are known to be unique have one class, with the known group") {
    // The orders of M24, M12, AGL(4,2), AGL(7,2), GL(6,2), the hexacode's S6, and PΓO-(4,4) for the ovoid.
    for (const auto& [shape, distance, order] : std::vector<std::tuple<CodeShape, int, std::string>>{
             {{24, 2, {12, 12}, {0, 1}}, 8, "244823040"},
             {{12, 3, {6, 6}, {0, 1}}, 6, "95040"},
             {{16, 2, {11, 11}, {0, 1}}, 4, "322560"},
             {{128, 2, {8, 8}, {0, 1}}, 64, "20972799094947840"},
             {{63, 2, {57, 57}, {0, 1}}, 3, "20158709760"},
             {{6, 4, {3, 3}, {0, 1}}, 4, "720"},
             {{17, 4, {4, 4}, {1}}, 12, "16320"}}) {
      CAPTURE(order);
      const std::vector<ListedClass> classes = list_of(shape.with({.distance = distance}));
      REQUIRE(classes.size() == 1);
      CHECK(classes[0].automorphisms.decimal() == order);
    }
  }

  TEST_CASE("strong classes and simple sizes agree with a filtered list") {
    const CodeShape shape{7, 4, {3, 3}, {0, 1}};
    const auto meeting = [](const std::vector<ListedClass>& classes) {
      return static_cast<std::uint64_t>(std::ranges::count_if(
          classes, [](const ListedClass& listed) { return plain_distances(listed.code).distance >= 3; }));
    };
    const ClassOptions five{.singletons = shape.dims, .rank = shape.rank, .simple_size = Range{5, 5}};
    ClassOptions distant_five = five;
    distant_five.distances.distance = 3;
    for (const Growth growth : kGrowths) {
      CHECK(count_of(shape.with({.distance = 3}), {.up_to = Isomorphism::kStrong, .growth = growth}) ==
            meeting(list_of(shape.with({}), {.up_to = Isomorphism::kStrong})));
      CHECK(count_of(unconstrained(7, 4, distant_five), {.growth = growth}) ==
            meeting(list_of(unconstrained(7, 4, five))));
    }
  }
}

}  // namespace
}  // namespace clrp::test
