#include <doctest/doctest.h>

#include <algorithm>

#include "simd/lane_batch.h"
#include "tests/support/plain.h"

namespace clrp::test {
namespace {

/// A batch of random matrices, and their unpacked twins.
template <class Rows>
class Batch {
 public:
  using Row = typename Rows::Row;

  Batch(const Field& field, Random& random, int rows, int columns, std::size_t lanes)
      : shape(simd::lane_shape(field.tables(), columns)),
        kernels(simd::lane_kernels(shape, simd::active_target())),
        height_(rows) {
    packed.reshape(shape, rows);
    packed.reserve(lanes);
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      std::vector<Row> written;
      for (const Vector& row : plain.emplace_back(random.degenerate_matrix(field, rows, columns)))
        written.push_back(Rows::pack(row));
      packed.write(lane, 0, written);
    }
  }

  [[nodiscard]] Matrix read(std::size_t lane) const {
    std::vector<Row> rows(height_);
    packed.read(lane, 0, rows);
    Matrix unpacked(height_, Vector(shape.columns));
    for (int i = 0; i < height_; ++i) {
      for (int j = 0; j < shape.columns; ++j) unpacked[i][j] = Rows::get(rows[i], j);
    }
    return unpacked;
  }

  simd::LaneShape shape;
  simd::LaneKernels kernels;
  simd::LaneBatch packed;
  Bases plain;

 private:
  int height_;
};

/// Every field with narrow rows, and a field of each format with each word size.
template <class Check>
void for_each_layout(const Check& check) {
  on_every_target([&] {
    Random random(1);
    for (const int order : all_field_orders()) {
      std::vector<int> widths{random.between(1, 8)};
      if (order <= 9 || order == 16 || order == 27 || order >= 251)
        widths.insert(widths.end(), {8, 9, 16, 17, 32});
      if (order == 2) widths.insert(widths.end(), {33, 64});
      for (const int columns : widths) {
        INFO("GF(", order, "), ", columns, " columns");
        with_rows(Field::of(order), [&](const auto& ops) { check(ops, random, columns); });
      }
    }
  });
}

TEST_SUITE("simd") {
  TEST_CASE("elimination finds the rank of each lane") {
    for_each_layout([]<class Rows>(const Rows& ops, Random& random, int columns) {
      const int rows = columns + random.between(0, 2);
      const Batch<Rows> batch(ops.field(), random, rows, columns, columns > 9 ? 19 : 70);
      const Batch<Rows> scratch(ops.field(), random, rows, columns, 1);
      std::vector<std::uint8_t> ranks(128);
      batch.kernels.eliminate(batch.shape, batch.packed.rows(), scratch.packed.shared_block(), rows, rows,
                              nullptr, ranks.data(), batch.plain.size());
      for (std::size_t lane = 0; lane < batch.plain.size(); ++lane) {
        REQUIRE(ranks[lane] == plain_rank(ops.field(), batch.plain[lane]));
        REQUIRE(batch.read(lane) == batch.plain[lane]);
      }
    });
  }

  TEST_CASE("elimination leaves the later rows reduced modulo the pivots") {
    for_each_layout([]<class Rows>(const Rows& ops, Random& random, int columns) {
      const int pivots = random.between(1, 6);
      const int rows = pivots + 3;
      const Batch<Rows> batch(ops.field(), random, rows, columns, 35);
      std::vector<std::uint8_t> ranks(64, 10);
      batch.kernels.eliminate(batch.shape, batch.packed.rows(), batch.packed.rows(), pivots, rows,
                              ranks.data(), ranks.data(), 35);
      for (std::size_t lane = 0; lane < 35; ++lane) {
        Matrix span(batch.plain[lane].begin(), batch.plain[lane].begin() + pivots);
        const int rank = plain_rank(ops.field(), span);
        REQUIRE(ranks[lane] == 10 + rank);
        const Matrix after = batch.read(lane);
        const Matrix rest(after.begin() + pivots, after.end());
        REQUIRE(rank + plain_rank(ops.field(), rest) == plain_rank(ops.field(), batch.plain[lane]));
        span.push_back(plain_combine(ops.field(), {1, ops.field().negate(1)},
                                     {after.back(), batch.plain[lane].back()}, columns));
        REQUIRE(plain_rank(ops.field(), span) == rank);
      }
    });
  }

  TEST_CASE("combinations, and the test for zero, match their twins") {
    for_each_layout([]<class Rows>(const Rows& ops, Random& random, int columns) {
      const Batch<Rows> batch(ops.field(), random, columns, columns, 35);
      const Batch<Rows> result(ops.field(), random, 2, columns, 35);
      const Matrix coefficients = random.matrix(ops.field(), 2, columns);
      const std::array packed{Rows::pack(coefficients[0]), Rows::pack(coefficients[1])};
      batch.kernels.combine(batch.shape, batch.packed.rows(), packed.data(), 2, result.packed.rows(), 35);
      std::vector<std::uint8_t> required(64);
      for (std::size_t lane = 0; lane < 35; ++lane) {
        const Matrix expected{plain_combine(ops.field(), coefficients[0], batch.plain[lane], columns),
                              plain_combine(ops.field(), coefficients[1], batch.plain[lane], columns)};
        REQUIRE(result.read(lane) == expected);
        const bool nonzero = expected[0] != Vector(columns);
        required[lane] = 0xFF;
        REQUIRE(batch.kernels.all_nonzero(batch.shape, batch.packed.rows(), packed.data(), required.data(),
                                          35) == nonzero);
        required[lane] = nonzero ? 0xFF : 0;
      }
    });
  }

  TEST_CASE("a batch keeps its lanes as it grows and gathers") {
    Random random(2);
    Batch<ByteRows> batch(Field::of(7), random, 3, 5, 40);
    batch.packed.reserve(300);
    const std::array<std::uint32_t, 3> sources{39, 0, 7};
    batch.packed.gather(sources, 127, 0);
    for (std::size_t i = 0; i < sources.size(); ++i) CHECK(batch.read(127 + i) == batch.plain[sources[i]]);
    batch.packed.clear_before(129, 1);
    CHECK(batch.read(128)[1] == Vector(5));
    CHECK(batch.read(129) == batch.plain[7]);
    CHECK(batch.read(127) == batch.plain[39]);
  }
}

}  // namespace
}  // namespace clrp::test
