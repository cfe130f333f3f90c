#include <doctest/doctest.h>

#include <set>

#include "search/machinery/walk/point_sequence.h"
#include "search/methods/direct/dense/refuted_vectors.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

Matrix mapped(const Field& field, const Matrix& rows, const Matrix& map) {
  Matrix images;
  for (const Vector& row : rows)
    images.push_back(plain_combine(field, row, map, static_cast<int>(map.size())));
  return plain_echelon(field, images);
}

/// Every invertible matrix that keeps each subspace.
Bases listed_stabiliser(const Field& field, int ambient, const Bases& code) {
  Bases group;
  for (const Vector& entries : all_vectors(field, ambient * ambient)) {
    Matrix map;
    for (auto row = entries.begin(); row != entries.end(); row += ambient)
      map.emplace_back(row, row + ambient);
    const auto is_kept = [&](const Matrix& subspace) { return mapped(field, subspace, map) == subspace; };
    if (std::ranges::all_of(code, is_kept) && plain_rank(field, map) == ambient) group.push_back(map);
  }
  return group;
}

template <class Rows>
void check_orbits(const Rows& ops, int ambient, const Bases& code) {
  std::vector<typename Rows::Row> units(ambient);
  for (int i = 0; i < ambient; ++i) units[i] = Rows::unit(i);
  direct::Stabiliser<Rows> stabiliser;
  stabiliser.enlarge(ambient, units);
  for (const Matrix& subspace : code) {
    Echelon<Rows> span;
    for (const Vector& row : subspace) span.add(ops, Rows::pack(row));
    stabiliser.keep_invariant(ops, span);
  }
  const Bases group = listed_stabiliser(ops.field(), ambient, code);
  const Bases points = all_subspaces(ops.field(), ambient, 1);
  const Echelon<Rows> zero;
  for (const Matrix& point : points) {
    std::set<Matrix> orbit;
    for (const Matrix& map : group) orbit.insert(mapped(ops.field(), point, map));
    direct::RefutedVectors<Rows> refuted(ops);
    refuted.begin(zero, &stabiliser, ambient);
    refuted.add(Rows::pack(point[0]));
    for (const Matrix& other : points)
      REQUIRE(refuted.contains(Rows::pack(other[0])) == orbit.contains(other));
  }
}

TEST_SUITE("search") {
  TEST_CASE("a refuted vector removes exactly one orbit of the listed group") {
    Random random(13);
    for (const auto& [order, ambient, rounds] : {std::tuple(2, 3, 20), {2, 4, 2}, {3, 3, 3}, {4, 2, 5}}) {
      for (int round = 0; round < rounds; ++round) {
        const Bases code = random_code(random, Field::of(order), random.between(2, 4), ambient, ambient / 2);
        with_rows(Field::of(order), [&, size = ambient](const auto& ops) { check_orbits(ops, size, code); });
      }
    }
  }

  TEST_CASE("a point sequence has each point once, in any order") {
    const ByteRows ops(Field::of(5));
    const auto count_distinct = [&](const std::vector<std::uint64_t>& blocks, std::uint64_t seed) {
      walk::PointSequence<ByteRows> points(ops, blocks, 1000);
      if (seed > 0) points.shuffle(seed, seed % 2 == 0);
      std::set<std::array<Element, 32>> seen;
      for (std::uint64_t i = 0; i < points.size(); ++i)
        REQUIRE(seen.insert(ops.normalised(points.at(i)).entries).second);
      return seen.size();
    };
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
      CHECK(count_distinct({0b1111}, seed) == 156);
      CHECK(count_distinct({0b0101, 0b0010, 0b1000}, seed) == (7 * 2 * 2) - 1);
    }
  }

  TEST_CASE("a space too large to count is sampled") {
    const std::array<std::uint64_t, 2> blocks{0xFFFF, 0xFFFF0000};
    CHECK(walk::PointSequence(ByteRows(Field::of(256)), std::span(blocks), UINT64_MAX).is_sampled());
    const std::array all{UINT64_MAX};
    CHECK(walk::PointSequence(BinaryRows(Field::of(2)), std::span(all), UINT64_MAX).is_sampled());
  }
}

}  // namespace
}  // namespace clrp::test
