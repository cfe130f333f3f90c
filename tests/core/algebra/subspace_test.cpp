#include <doctest/doctest.h>

#include "core/algebra/coordinates.h"
#include "core/algebra/subspace.h"
#include "core/base/limits.h"
#include "tests/support/plain.h"

namespace clrp::test {
namespace {

TEST_SUITE("core") {
  TEST_CASE("packed row operations match their twins on every target") {
    on_every_target([] {
      Random random(3);
      for (const int order : all_field_orders()) {
        CAPTURE(order);
        with_rows(Field::of(order), [&]<class Rows>(const Rows& ops) {
          for (int factor = 0; factor < order; factor += 1 + (order / 32)) {
            const Matrix rows = random.matrix(ops.field(), 2, Rows::kMaxColumns);
            typename Rows::Row sum = Rows::pack(rows[0]);
            ops.add_multiple(sum, static_cast<Element>(factor), Rows::pack(rows[1]));
            REQUIRE(sum == Rows::pack(plain_combine(ops.field(), {1, static_cast<Element>(factor)}, rows,
                                                    Rows::kMaxColumns)));
          }
        });
      }
    });
  }

  TEST_CASE("a subspace is its reduced echelon basis") {
    Random random(4);
    for (const int order : all_field_orders()) {
      const Field& field = Field::of(order);
      for (const int ambient : {0, 1, 7, max_rank(order)}) {
        const Matrix rows = random.degenerate_matrix(field, random.between(0, ambient + 2), ambient);
        const Subspace subspace(field, ambient, rows);
        REQUIRE(subspace.basis() == plain_echelon(field, rows));
        REQUIRE(subspace == Subspace(field, ambient, subspace.basis()));
      }
    }
  }

  TEST_CASE("bad rows are refused") {
    CHECK(has(error_of([] { Subspace(Field::of(2), 65); }), "limit over GF(2) is rank 64"));
    CHECK(has(error_of([] { Subspace(Field::of(3), 33); }), "limit over GF(3) is rank 32"));
    CHECK(has(error_of([] { Subspace(Field::of(3), 2, {{1, 3}}); }), "not an element"));
    CHECK(has(error_of([] { Subspace(Field::of(3), 2, {{1}}); }), "1 entries"));
  }

  TEST_CASE("the left kernel comes first in a basis of all combinations") {
    Random random(5);
    for (const int order : {2, 3, 4, 7, 9}) {
      with_rows(Field::of(order), [&]<class Rows>(const Rows& ops) {
        for (int round = 0; round < 20; ++round) {
          const Matrix matrix = random.degenerate_matrix(ops.field(), 9, 7);
          std::vector<typename Rows::Row> rows;
          for (const Vector& row : matrix) rows.push_back(Rows::pack(row));
          auto destroyed = rows;
          auto basis = rows;
          const int kernel = left_kernel_first(ops, std::span(destroyed), basis.data());
          REQUIRE(kernel == 9 - plain_rank(ops.field(), matrix));
          Echelon<Rows> span;
          for (int i = 0; i < 9; ++i) {
            REQUIRE(span.add(ops, basis[i]));
            REQUIRE(Rows::is_zero(ops.combine(basis[i], rows.data())) == (i < kernel));
          }
        }
      });
    }
  }

  TEST_CASE("the standard basis keeps every rank and starts with unit vectors") {
    Random random(6);
    for (const int order : {2, 3, 4, 5, 27}) {
      const Field& field = Field::of(order);
      const Bases code = random_code(random, field, 6, 9, 2);
      const Bases standard = in_standard_basis(Arrangement(field, 9, code)).bases();
      CHECK(plain_rank_vector(field, standard) == plain_rank_vector(field, code));
      for (std::size_t i = 0; i < standard[0].size(); ++i) {
        Vector unit(plain_rank(field, stacked(code, 63)));
        unit[i] = 1;
        CHECK(standard[0][i] == unit);
      }
    }
  }

  TEST_CASE("express finds coefficients just when there are some") {
    const Field& field = Field::of(5);
    const Matrix rows{{1, 2, 0}, {2, 4, 0}, {0, 3, 1}};
    CHECK(express(field, rows, {3, 2, 2}) == Vector{3, 0, 2});
    CHECK_FALSE(express(field, rows, {0, 0, 1}).has_value());
  }
}

}  // namespace
}  // namespace clrp::test
