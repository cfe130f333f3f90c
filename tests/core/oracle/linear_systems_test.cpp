#include <doctest/doctest.h>

#include "core/oracle/linear_systems.h"
#include "tests/support/plain_large.h"

namespace clrp::test {
namespace {

void check_systems(const PlainLargeField& plain, Random& random, const LargeMatrix& a, int width) {
  const int rank = plain.rank(a);
  const LargeMatrix image = plain.product(a, plain.matrix(random, a.columns, width));
  const LargeMatrix any = plain.matrix(random, a.rows, 1);
  LargeMatrix joined{a.columns + 1, a.rows, oracle::transposed_entries(a.view())};
  joined.entries.insert(joined.entries.end(), any.entries.begin(), any.entries.end());
  const bool is_consistent = plain.rank(joined) == rank;

  const auto x = oracle::solve(*plain.field(), a.view(), image.view());
  REQUIRE(plain.product(a, {a.columns, width, x.value_or(Entries(a.columns * width))}).entries ==
          image.entries);
  const LargeMatrix basis{a.columns - rank, a.columns, oracle::kernel(*plain.field(), a.view())};
  REQUIRE(std::ssize(basis.entries) == basis.rows * basis.columns);
  REQUIRE(plain.rank(basis) == basis.rows);
  REQUIRE(plain.product(a, {a.columns, basis.rows, oracle::transposed_entries(basis.view())}).entries ==
          Entries(a.rows * basis.rows));
  on_every_target([&] {
    REQUIRE(oracle::solve(*plain.field(), a.view(), image.view()) == x);
    REQUIRE(oracle::solve(*plain.field(), a.view(), any.view()).has_value() == is_consistent);
    REQUIRE(oracle::kernel(*plain.field(), a.view()) == basis.entries);
  });
}

TEST_SUITE("simd") {
  TEST_CASE("solutions and kernels pass a multiplication, on every target") {
    Random random(54);
    for (const PlainLargeField& plain : sample_fields()) {
      for (const auto& [rows, columns, width] :
           {std::tuple(0, 2, 1), {2, 0, 1}, {3, 3, 0}, {6, 9, 2}, {12, 5, 1100}, {20, 70, 3}}) {
        INFO(plain.name(), ", ", rows, " x ", columns);
        for (int round = 0; round < 2; ++round)
          check_systems(plain, random, plain.degenerate_matrix(random, rows, columns), width);
      }
    }
  }

  TEST_CASE("a matrix has an inverse just if its rank is full") {
    Random random(55);
    for (const PlainLargeField& plain : sample_fields()) {
      for (const int size : {0, 1, 2, 3, 5, 8, 33}) {
        INFO(plain.name(), ", size ", size);
        const LargeMatrix a = plain.matrix(random, size, size, 2);
        const std::optional<Entries> inverse = oracle::inverse(*plain.field(), a.view());
        REQUIRE(inverse.has_value() == (plain.rank(a) == size));
        LargeMatrix identity{size, size, Entries(size * size)};
        for (int i = 0; i < size; ++i) identity.at(i, i) = 1;
        if (inverse) REQUIRE(plain.product(a, {size, size, *inverse}).entries == identity.entries);
      }
    }
  }

  TEST_CASE("an echelon form is sorted by its pivots, and bad shapes are refused") {
    const oracle::SharedField field = oracle::LargeField::of(65537);
    const Entries entries{0, 2, 4, 3, 3, 0, 3, 5, 4};
    CHECK(oracle::echelon_form(*field, {3, 3, entries}) == Entries{1, 0, 65535, 0, 1, 2});
    CHECK(has(error_of([&] { std::ignore = oracle::inverse(*field, {1, 9, entries}); }), "square"));
    CHECK(has(error_of([&] { std::ignore = oracle::kernel(*field, {2, 4, entries}); }), "9 entries"));
    CHECK(has(error_of([&] { std::ignore = oracle::solve(*field, {3, 3, entries}, {9, 1, entries}); }),
              "has 9"));
  }
}

}  // namespace
}  // namespace clrp::test
