#include <doctest/doctest.h>

#include "core/oracle/large_span.h"
#include "tests/support/plain_large.h"

namespace clrp::test {
namespace {

TEST_SUITE("core") {
  TEST_CASE("a large span has the rank of the rows on its stack") {
    Random random(56);
    for (const PlainLargeField& plain : sample_fields()) {
      const int columns = random.between(1, 20);
      oracle::LargeSpan span(plain.field(), columns);
      std::vector<LargeMatrix> stack{{0, columns}};
      for (int step = 0; step < 25; ++step) {
        if (stack.size() > 1 && random.one_in(2)) {
          span.pop();
          stack.pop_back();
        } else {
          LargeMatrix all = plain.degenerate_matrix(random, random.one_in(9) ? 40 : random.below(4), columns);
          REQUIRE(has(error_of([&] { span.push(Entries(columns, plain.order())); }), "not an element"));
          const int gain = span.push(all.entries);
          all.rows += stack.back().rows;
          all.entries.insert(all.entries.end(), stack.back().entries.begin(), stack.back().entries.end());
          REQUIRE(gain == plain.rank(all) - plain.rank(stack.back()));
          stack.push_back(all);
        }
        REQUIRE(span.dim() == plain.rank(stack.back()));
      }
    }
  }
}

}  // namespace
}  // namespace clrp::test
