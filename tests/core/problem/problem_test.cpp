#include <doctest/doctest.h>

#include "core/base/key_table.h"
#include "core/statement/statement.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

TEST_SUITE("core") {
  TEST_CASE("a network's rank is the sum of its source rates") {
    CHECK(ask_catalog("mdcs", 2, {.dims = {1, 2, 1, 2, 2, 1, 1}}).problem.code_class.rank == Range{4, 4});
  }

  TEST_CASE("--at-most frees edges and shares, but not messages") {
    const auto dims =
        ask_catalog("butterfly", 2, {.dims = {1, 2, 3}, .at_most = true}).problem.code_class.dims;
    CHECK(dims == std::vector{dims_between(1, 1), dims_between(2, 2), dims_between(0, 3)});
    CHECK(extent(ask_catalog("cycle-5", 2, {.dims = {64}, .at_most = true}).problem.code_class.dims[0]) ==
          Range{64, 64});
  }

  TEST_CASE("a vanishing conditional entropy becomes an arrow, and no weaker bound does") {
    CHECK(ask("variables: A B\nH(A|B) = 0", 2, {.dims = {1}}).problem.arrows == std::vector<Arrow>{{2, 1}});
    CHECK(ask("variables: A B\n3 H(A,B) <= 3 H(B) + 2", 2, {.dims = {1}}).problem.arrows ==
          std::vector<Arrow>{{2, 1}});
    CHECK(ask("variables: A B\nH(A|B) <= 1\nH(A|B) >= 0\nH(A) = H(B)", 2, {.dims = {1}})
              .problem.arrows.empty());
  }

  TEST_CASE("options that do not fit are refused by name") {
    const auto error = [](int field, const ClassOptions& options) {
      return error_of([&] { (void)ask_catalog("butterfly", field, options); });
    };
    CHECK(has(error(2, {.dims = {1, 1}}), "3 variables: a, b, m"));
    CHECK(has(error(2, {}), "--dims"));
    CHECK(has(error(2, {.dims = {33}}), "rank is 66, but the limit over GF(2) is rank 64"));
    CHECK(has(error(5, {.dims = {17}}), "limit over GF(5) is rank 32"));
    CHECK(error(2, {.dims = {32}}) == "no error");
  }

  TEST_CASE("a key table numbers distinct keys in order") {
    KeyTable<int> table;
    for (int round = 0; round < 2; ++round) {
      for (int i = 0; i < 500; ++i) REQUIRE(table.insert(std::vector(1 + (i % 5), i)) == i);
    }
    CHECK(table.find(std::vector(3, 7)) == 7);
    CHECK(table.find(std::vector(2, 7)) == KeyTable<int>::kAbsent);
    table.clear();
    CHECK(table.find(std::vector(3, 7)) == KeyTable<int>::kAbsent);
  }
}

}  // namespace
}  // namespace clrp::test
