#include <doctest/doctest.h>

#include "core/oracle/row_ranks.h"
#include "tests/support/plain_large.h"

namespace clrp::test {
namespace {

TEST_SUITE("simd") {
  TEST_CASE("ranks of matrices match their twin, in lanes and along rows") {
    Random random(51);
    for (const PlainLargeField& plain : sample_fields()) {
      for (const auto& [rows, columns, count] : {std::tuple(1, 1, 70),
                                                 {5, 7, 139},
                                                 {13, 9, 40},
                                                 {6, 29, 30},
                                                 {18, 17, 20},
                                                 {9, 70, 20},
                                                 {40, 3, 3},
                                                 {35, 130, 1}}) {
        INFO(plain.name(), ", ", rows, " x ", columns);
        Entries entries;
        std::vector<std::uint16_t> expected;
        for (int i = 0; i < count; ++i) {
          const LargeMatrix matrix = plain.degenerate_matrix(random, rows, columns);
          entries.insert(entries.end(), matrix.entries.begin(), matrix.entries.end());
          expected.push_back(static_cast<std::uint16_t>(plain.rank(matrix)));
        }
        entries.shrink_to_fit();
        on_every_target(
            [&] { REQUIRE(oracle::matrix_ranks(*plain.field(), rows, columns, entries) == expected); });
      }
    }
  }

  TEST_CASE("a matrix with the longest rows has the rank that it was built with") {
    Random random(52);
    for (const std::uint32_t order : {2U, 256U, 65536U, 2147483647U}) {
      const PlainLargeField plain(order);
      // An echelon form of 260 rows, sums of those, and then each row plus the next.
      LargeMatrix matrix = plain.matrix(random, 270, oracle::kMaxColumns);
      for (int j = 0; j < matrix.columns; ++j) {
        for (int i = 0; i < 260; ++i) matrix.at(i, j) = j > 3 * i ? matrix.at(i, j) : j == 3 * i ? 1 : 0;
        for (int i = 260; i < 270; ++i)
          matrix.at(i, j) = plain.add(matrix.at(i - 260, j), matrix.at(i - 20, j));
        for (int i = 268; i >= 0; --i) matrix.at(i, j) = plain.add(matrix.at(i, j), matrix.at(i + 1, j));
      }
      CHECK(oracle::matrix_ranks(*plain.field(), 270, matrix.columns, matrix.entries)[0] == 260);
    }
  }

  TEST_CASE("an entry that is no element is refused, wherever it is") {
    for (const PlainLargeField& plain : sample_fields()) {
      for (const oracle::Entry bad : {plain.order(), 1U << 31}) {
        for (const std::size_t place : {0, 301, 599}) {
          Entries entries(600);
          entries[place] = bad;
          for (const int columns : {3, 100})
            REQUIRE(has(
                error_of([&] { std::ignore = oracle::matrix_ranks(*plain.field(), 2, columns, entries); }),
                "not an element"));
        }
      }
    }
  }
}

}  // namespace
}  // namespace clrp::test
