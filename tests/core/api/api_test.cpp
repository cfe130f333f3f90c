#include <doctest/doctest.h>

#include <array>

#include "clrp/rank.h"
#include "clrp/rank_c.h"
#include "core/base/limits.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

TEST_SUITE("core") {
  TEST_CASE("batched matrix ranks match plain elimination, whatever the shape") {
    Random random(40);
    for (const int order : {2, 3, 4, 7, 9, 16, 25, 251, 256}) {
      for (const auto& [rows, columns, count] : {std::tuple(1, 1, 3),
                                                 {5, 7, 139},
                                                 {9, 13, 20},
                                                 {max_rank(order) + 1, max_rank(order), 9},
                                                 {3, 70, 5}}) {
        INFO("GF(", order, "), ", rows, " x ", columns);
        std::vector<std::uint8_t> entries;
        std::vector<std::uint8_t> expected;
        for (int i = 0; i < count; ++i) {
          const Matrix matrix = random.degenerate_matrix(Field::of(order), rows, columns);
          for (const Vector& row : matrix) entries.insert(entries.end(), row.begin(), row.end());
          expected.push_back(static_cast<std::uint8_t>(plain_rank(Field::of(order), matrix)));
        }
        entries.shrink_to_fit();  // so that the sanitizer sees a read past the end
        REQUIRE(rank::matrix_ranks(order, rows, columns, entries) == expected);
      }
    }
  }

  TEST_CASE("an oracle of 128 subspaces matches plain elimination") {
    Random random(41);
    for (const int order : {2, 3, 16, 251}) {
      const Field& field = Field::of(order);
      Bases code(128);
      for (Matrix& rows : code) rows = random.degenerate_matrix(field, random.between(1, 3), 12);
      const rank::Oracle oracle(order, code);
      std::vector<rank::WideSubset> subsets(70);
      std::vector<std::uint8_t> expected;
      for (rank::WideSubset& subset : subsets) {
        VariableSet members;
        for (int i = random.below(9); i > 0; --i) members.insert(random.below(128));
        for (const int member : members) subset[member / 64] |= std::uint64_t{1} << (member % 64);
        expected.push_back(static_cast<std::uint8_t>(plain_rank(field, stacked(code, members))));
        REQUIRE(oracle.wide_rank(subset) == expected.back());
      }
      CHECK(oracle.wide_ranks(subsets) == expected);
    }
    const rank::Oracle line = rank::Oracle::from_words({{0b01}, {0b10}, {0b11, 0b11}});
    CHECK(line.rank_vector() == std::vector<std::uint8_t>{0, 1, 1, 2, 1, 2, 2, 2});
    CHECK(has(error_of([&] { std::ignore = line.wide_rank({0, 1}); }), "does not have"));
  }

  TEST_CASE("the C interface answers, and turns bad arguments into a status and a cause") {
    const std::array row_counts{1, 0, 2};
    const std::array<std::uint8_t, 6> entries{1, 2, 2, 1, 0, 1};
    ClrpOracle* oracle = nullptr;
    const auto refused = [](int status, std::string_view cause) {
      return status == CLRP_BAD_INPUT && has(clrp_last_error(), cause);
    };
    CHECK(refused(clrp_oracle_new(6, 2, 3, row_counts.data(), entries.data(), &oracle), "prime power"));
    CHECK(refused(clrp_oracle_new(2, 2, 3, row_counts.data(), entries.data(), &oracle), "not an element"));
    CHECK(refused(clrp_oracle_new(3, 1025, 3, row_counts.data(), entries.data(), &oracle), "limit"));
    CHECK(refused(clrp_oracle_new(3, 2, -1, row_counts.data(), entries.data(), &oracle), "0 to 1024"));
    CHECK(refused(clrp_oracle_new(3, 2, 3, row_counts.data(), nullptr, &oracle), "entries is NULL"));
    CHECK(oracle == nullptr);
    REQUIRE(clrp_oracle_new(3, 2, 3, row_counts.data(), entries.data(), &oracle) == CLRP_OK);

    const std::array<std::uint32_t, 3> subsets{0b001, 0b010, 0b101};
    std::array<std::uint8_t, 3> ranks{};
    CHECK(clrp_oracle_ranks(oracle, subsets.data(), 3, ranks.data()) == CLRP_OK);
    CHECK(ranks == std::array<std::uint8_t, 3>{1, 0, 2});
    int rank = -1;
    CHECK(refused(clrp_oracle_rank(oracle, 8, &rank), "does not have"));
    CHECK(refused(clrp_oracle_rank(nullptr, 1, &rank), "oracle is NULL"));
    CHECK(rank == -1);
    CHECK(refused(clrp_matrix_ranks(3, 0, 2, entries.data(), 1, ranks.data()), "rows"));
    CHECK(refused(clrp_matrix_ranks(3, 2, 2, entries.data(), SIZE_MAX, ranks.data()), "too large"));
    CHECK(clrp_simd_target() == rank::simd_target());
    clrp_oracle_free(oracle);
    clrp_oracle_free(nullptr);
  }

  TEST_CASE("the C interface searches the sets of Hamming's check matrix, and stops when it is told to") {
    const std::array<std::uint32_t, 24> checks{0, 1, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1,
                                               0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 1, 1};
    ClrpOracle* oracle = nullptr;
    REQUIRE(clrp_oracle_from_columns(65536, 0x1100b, 3, 8, checks.data(), &oracle) == CLRP_OK);
    // Fano's plane has 7 lines, and the zero column is in 21 more sets.
    std::uint64_t count = 0;
    CHECK(clrp_oracle_count_dependent(oracle, 3, &count) == CLRP_OK);
    CHECK(count == 7);
    ClrpSets sets{.size = 3, .as_rows = 1};
    const auto tally = [](void* context, const int* members) {
      *static_cast<int*>(context) += (members[0] ^ members[1]) == members[2] || members[0] == 0 ? 1 : 1000;
      return 1;
    };
    int visited = 0;
    CHECK(clrp_oracle_visit_dependent(oracle, &sets, tally, &visited) == CLRP_OK);
    CHECK(visited == 28);
    std::array<int, 3> members{};
    int found = 0;
    CHECK(clrp_oracle_first_dependent(oracle, &sets, members.data(), &found) == CLRP_OK);
    std::uint16_t rank = 0;
    CHECK(clrp_oracle_list_ranks(oracle, 3, members.data(), 1, &rank) == CLRP_OK);
    CHECK(std::pair(found, +rank) == std::pair(1, 2));
    sets.should_stop = [](void* /*context*/) { return 1; };
    CHECK(clrp_oracle_count_dependent_in(oracle, &sets, &count) == CLRP_STOPPED);
    CHECK(count == 7);
    std::array<std::uint8_t, 256> ranks{};
    CHECK(clrp_oracle_rank_vector(oracle, ranks.data(), ranks.size()) == CLRP_OK);
    CHECK(std::ranges::count(ranks, 2) == 2 * (21 + 7));
    clrp_oracle_free(oracle);
  }

  TEST_CASE("the C interface solves systems, and writes nothing where there is no answer") {
    using Square = std::array<std::uint32_t, 4>;
    const Square regular{1, 2, 3, 5};
    const Square singular{1, 2, 3, 6};
    Square out{9, 9, 9, 9};
    int found = -1;
    CHECK(clrp_matrix_inverse(65537, 0, 2, singular.data(), out.data(), &found) == CLRP_OK);
    CHECK(std::pair(found, out) == std::pair(0, Square{9, 9, 9, 9}));
    CHECK(clrp_matrix_inverse(65537, 0, 2, regular.data(), out.data(), &found) == CLRP_OK);
    CHECK(std::pair(found, out) == std::pair(1, Square{65532, 2, 3, 65536}));
    CHECK(clrp_matrix_solve(65537, 0, 2, 2, regular.data(), 2, singular.data(), out.data(), &found) ==
          CLRP_OK);
    CHECK(out == Square{1, 2, 0, 0});
    CHECK(clrp_matrix_kernel(65537, 0, 2, 2, singular.data(), out.data(), 1, &found) == CLRP_BAD_INPUT);
    CHECK(clrp_matrix_kernel(65537, 0, 2, 2, singular.data(), out.data(), 2, &found) == CLRP_OK);
    CHECK(std::tuple(found, out[0], out[1]) == std::tuple(1, 65535U, 1U));

    ClrpWideSpan* span = nullptr;
    REQUIRE(clrp_wide_span_new(65537, 0, 2, &span) == CLRP_OK);
    CHECK(clrp_wide_span_push(span, singular.data(), 2, &found) == CLRP_OK);
    CHECK(found == 1);
    CHECK(clrp_wide_span_pop(span) == CLRP_OK);
    CHECK(clrp_wide_span_pop(span) == CLRP_BAD_INPUT);
    clrp_wide_span_free(span);
  }
}

}  // namespace
}  // namespace clrp::test
