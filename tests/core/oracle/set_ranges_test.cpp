#include <doctest/doctest.h>

#include "core/base/combinations.h"
#include "core/oracle/set_ranges.h"
#include "tests/support/plain_large.h"

namespace clrp::test {
namespace {

TEST_SUITE("core") {
  TEST_CASE("the parts follow one another without a gap, and are about equal") {
    for (const auto& [count, size] :
         {std::pair(1, 1), {9, 1}, {9, 9}, {12, 5}, {30, 27}, {40, 12}, {1024, 4}}) {
      for (const std::uint64_t parts : {1, 2, 7, 1000}) {
        INFO(size, " of ", count, " in ", parts);
        const double length = binomial(count, size) / static_cast<double>(parts);
        double before = 0;
        for (std::uint64_t part = 0; part < parts; ++part) {
          const double start = before;
          for (const oracle::SetRange& range : oracle::ranges_of_part(count, size, part, parts)) {
            // A set's place in the order is the sum of C(member, its position from 1).
            int left = size;
            double place = 0;
            for (const int member : range.top) place += binomial(member, left--);
            REQUIRE(place + binomial(range.low, left) == before);
            before = place + binomial(range.high, left);
          }
          REQUIRE(before - start <= (1.13 * length) + 2);
        }
        CHECK(before == binomial(count, size));
      }
    }
  }
}

}  // namespace
}  // namespace clrp::test
