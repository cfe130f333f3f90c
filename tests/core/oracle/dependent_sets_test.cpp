#include <doctest/doctest.h>

#include <numeric>
#include "core/base/combinations.h"
#include "core/oracle/dependent_sets.h"
#include "tests/support/plain_large.h"

namespace clrp::test {
namespace {

using MemberLists = std::vector<std::vector<int>>;

MemberLists plain_dependent_sets(const PlainLargeField& plain, const GivenSubspaces& given, int size,
                                 bool as_rows) {
  std::vector<int> dims = given.counts;
  for (int i = 0; i < std::ssize(dims) && !as_rows; ++i) dims[i] = plain.rank(given.rows_of(std::array{i}));
  MemberLists sets;
  any_subset(VariableSet::first(static_cast<int>(dims.size())), size, [&](VariableSet set) {
    std::vector<int> members;
    int total = 0;
    for (const int member : set) total += dims[members.emplace_back(member)];
    if (plain.rank(given.rows_of(members)) < total) sets.push_back(members);
    return false;
  });
  std::ranges::sort(sets);
  return sets;
}

void check_dependent_sets(const PlainLargeField& plain, const GivenSubspaces& given,
                          const oracle::SetQuery& whole) {
  const MemberLists expected = plain_dependent_sets(plain, given, whole.size, whole.as_rows);
  on_every_target([&] {
    const oracle::SubspaceList list(plain.field(), given.rows.columns, given.counts, given.rows.entries);
    MemberLists visited;
    std::uint64_t count = 0;
    for (oracle::SetQuery query = whole; query.part < query.parts; ++query.part) {
      query.visit = nullptr;
      count += oracle::find_dependent_sets(list, query).value_or(0);
      query.visit = [&](std::span<const int> members) {
        visited.emplace_back(members.begin(), members.end());
        return true;
      };
      oracle::find_dependent_sets(list, query);
    }
    std::ranges::sort(visited);
    REQUIRE(count == expected.size());
    REQUIRE(visited == expected);
  });
}

TEST_SUITE("simd") {
  TEST_CASE("the dependent sets are those of brute force, whole and in parts") {
    Random random(57);
    for (const PlainLargeField& plain : sample_fields()) {
      for (int round = 0; round < 14; ++round) {
        const int most_rows = round % 3 == 0 ? 3 : 1;
        const int size = random.between(0, 7 / most_rows + 1);
        const int count = size < 3 ? random.between(1, 30) : random.between(size - 1, 11);
        const int columns = round == 1 ? 17 : std::max((size * most_rows) + random.between(-1, 1), 0);
        GivenSubspaces given{.counts = std::vector<int>(count, most_rows)};
        for (int& rows : given.counts) rows = round % 6 == 0 ? random.below(4) : rows;
        given.rows = plain.matrix(random, std::reduce(given.counts.begin(), given.counts.end()), columns,
                                  random.between(1, 3));
        if (round == 4) given.rows = plain.degenerate_matrix(random, count, columns);
        INFO(plain.name(), ", round ", round, ": ", size, " of ", count, " in dimension ", columns);
        check_dependent_sets(plain, given,
                             {size, random.one_in(2), 0, random.one_in(2) ? 1U : random.between(2, 9)});
      }
    }
  }

  TEST_CASE("pools that fill their lanes lose no set") {
    Random random(58);
    for (const std::uint32_t order : {2U, 5U, 32U, 256U, 1024U, 257U, 65537U}) {
      const PlainLargeField plain(order);
      for (const auto& [count, size, columns] : {std::tuple(22, 4, 4), {16, 6, 6}, {15, 5, 7}}) {
        INFO(plain.name(), ", ", size, " of ", count);
        check_dependent_sets(plain, {plain.matrix(random, count, columns, 2), std::vector<int>(count, 1)},
                             {size});
      }
    }
  }

  TEST_CASE("sets that leave out few points are those of brute force") {
    Random random(65);
    for (const std::uint32_t order : {2U, 3U, 256U}) {
      const PlainLargeField plain(order);
      for (const auto& [count, size, columns] :
           {std::tuple(24, 21, 22), {16, 14, 15}, {15, 14, 15}, {12, 9, 9}}) {
        INFO(plain.name(), ", ", size, " of ", count);
        // Independent rows, and a few sparse combinations of them.
        GivenSubspaces given{{count, columns, Entries(count * columns)}, std::vector<int>(count, 1)};
        for (int j = 0; j < columns; ++j) {
          given.rows.at(j, j) = 1;
          for (int i = columns; i < count; ++i)
            given.rows.at(i, j) = random.below(2) * random.below(static_cast<int>(order));
        }
        check_dependent_sets(plain, given, {size, true, 0, 3});
      }
    }
  }

  TEST_CASE("a walk that is too large for lanes takes one") {
    constexpr int kSize = 260;
    LargeMatrix rows{kSize, kSize, Entries(kSize * kSize)};
    // The rows are the edges of a cycle, whose sum is zero, unless one is scaled.
    for (int i = 0; i < kSize; ++i) rows.at(i, i) = rows.at(i, (i + 1) % kSize) = 7;
    for (const std::uint64_t expected : {1, 0}) {
      const auto list = oracle::SubspaceList::of_columns(oracle::LargeField::of(256, 0x11b), rows.view());
      CHECK(oracle::find_dependent_sets(list, {kSize}) == expected);
      rows.at(0, 0) = 8;
    }
  }

  TEST_CASE("a walk ends when it is told to, and a count never wraps") {
    const oracle::SubspaceList parallel(oracle::LargeField::of(3), 1, std::vector<int>(100, 1),
                                        Entries(100, 1));
    CHECK(oracle::find_dependent_sets(parallel, {10}) == 17'310'309'456'440);
    CHECK(oracle::find_dependent_sets(parallel, {50}) == std::nullopt);
    int calls = 0;
    oracle::find_dependent_sets(
        parallel, {.size = 50, .parts = 3, .visit = [&](std::span<const int>) { return ++calls < 5000; }});
    CHECK(calls == 5000);

    Random random(59);
    const PlainLargeField plain(65521);
    const auto general = oracle::SubspaceList::of_columns(plain.field(), plain.matrix(random, 20, 60).view());
    // Past the rank, all are: 60 choose 21.
    CHECK(oracle::find_dependent_sets(general, {21}) == 7'984'465'725'343'800);
    const auto give_up = [&] {
      if (++calls > 5010) throw InputError("enough");
    };
    CHECK(error_of([&] { oracle::find_dependent_sets(general, {.size = 20, .poll = give_up}); }) == "enough");
    CHECK(has(error_of([&] { oracle::find_dependent_sets(general, {.size = 2, .part = 1}); }), "no part 1"));
  }
}

}  // namespace
}  // namespace clrp::test
