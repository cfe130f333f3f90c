#include <doctest/doctest.h>

#include <numeric>
#include "core/oracle/subspace_list.h"
#include "tests/support/plain_large.h"

namespace clrp::test {
namespace {

void check_subset_ranks(const PlainLargeField& plain, Random& random, const GivenSubspaces& given, int size) {
  constexpr int kSubsets = 75;
  const int count = static_cast<int>(given.counts.size());
  std::vector<int> members;
  std::vector<oracle::WideMask> masks(kSubsets);
  std::vector<std::uint16_t> expected;
  for (oracle::WideMask& mask : masks) {
    for (int i = 0, pool = random.between(1, count); i < size; ++i) {
      const int member = members.emplace_back(count - 1 - random.below(pool));
      mask[member / 64] |= std::uint64_t{1} << (member % 64);
    }
    expected.push_back(static_cast<std::uint16_t>(plain.rank(given.rows_of(std::span(members).last(size)))));
  }
  on_every_target([&] {
    const oracle::SubspaceList list(plain.field(), given.rows.columns, given.counts, given.rows.entries);
    std::vector<std::uint16_t> ranks(kSubsets);
    list.ranks(size, members, ranks);
    REQUIRE(ranks == expected);
    std::vector<std::uint8_t> bytes(kSubsets);
    list.ranks(masks, bytes);
    REQUIRE(std::ranges::equal(bytes, expected));
    for (int i = 0; i < kSubsets; ++i)
      bytes[i] = static_cast<std::uint8_t>(
          i % 2 == 0 ? list.rank(masks[i]) : list.rank(std::span(members).subspan(i * size, size)));
    REQUIRE(std::ranges::equal(bytes, expected));
  });
}

TEST_SUITE("simd") {
  TEST_CASE("ranks of subsets match their twin, one by one and in batches") {
    Random random(53);
    for (const PlainLargeField& plain : sample_fields()) {
      for (const auto& [count, most_rows, columns, size] : {std::tuple(3, 1, 0, 2),
                                                            {128, 1, 6, 6},
                                                            {100, 1, 4, 30},
                                                            {9, 3, 11, 4},
                                                            {70, 1, 67, 5},
                                                            {20, 1, 19, 12},
                                                            {4, 9, 3, 0}}) {
        INFO(plain.name(), ", ", count, " subspaces in dimension ", columns);
        GivenSubspaces given{.counts = std::vector<int>(count)};
        for (int& rows : given.counts) rows = random.one_in(9) ? 0 : random.between(1, most_rows);
        given.rows =
            plain.degenerate_matrix(random, std::reduce(given.counts.begin(), given.counts.end()), columns);
        check_subset_ranks(plain, random, given, size);
      }
    }
  }

  TEST_CASE("any 300 of 1,024 points on the moment curve are independent") {
    for (const std::uint32_t order : {1031U, 1024U}) {
      const PlainLargeField plain(order);
      LargeMatrix powers{300, 1024, Entries(300 * 1024, 1)};
      for (int i = 1; i < powers.rows; ++i) {
        for (int j = 0; j < powers.columns; ++j) powers.at(i, j) = plain.multiply(powers.at(i - 1, j), j);
      }
      const auto list = oracle::SubspaceList::of_columns(plain.field(), powers.view());
      std::vector<int> members(600);
      std::iota(members.begin(), members.end(), 424);
      CHECK(list.rank(members) == 300);
      std::fill(members.begin(), members.end() - 290, 7);
      CHECK(list.rank(members) == 291);
    }
  }

  TEST_CASE("a rank that a byte may not hold is refused, and so is an unknown subspace") {
    LargeMatrix identity{256, 256, Entries(256 * 256)};
    for (int i = 0; i < 256; ++i) identity.at(i, i) = 1;
    const oracle::SubspaceList list(oracle::LargeField::of(2), 256, std::array{255, 1}, identity.entries);
    std::array<std::uint8_t, 1> out{9};
    CHECK(list.rank(oracle::WideMask{3, 0}) == 256);
    CHECK(has(error_of([&] { list.ranks(std::array{3U}, out); }), "byte"));
    CHECK(out[0] == 9);
    CHECK(has(error_of([&] { std::ignore = list.rank(oracle::WideMask{0, 1}); }), "does not have"));
    CHECK(has(error_of([&] { std::ignore = list.rank(std::vector{0, -1}); }), "subspace -1"));
  }
}

}  // namespace
}  // namespace clrp::test
