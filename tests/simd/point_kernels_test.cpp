#include <doctest/doctest.h>

#include "simd/point_kernels.h"
#include "tests/support/plain.h"

namespace clrp::test {
namespace {

using Hashes = std::vector<std::uint16_t>;

Hashes random_hashes(Random& random, std::size_t count, int bound, int factor = 1) {
  Hashes values(count);
  for (std::uint16_t& value : values) value = static_cast<std::uint16_t>(random.below(bound) * factor);
  return values;
}

TEST_SUITE("simd") {
  TEST_CASE("refinement by incidence matches its twin") {
    on_every_target([] {
      Random random(30);
      for (const std::size_t hyperplanes : {1, 7, 63, 121}) {
        std::vector<Hashes> masks(9);
        std::vector<const std::uint16_t*> rows;
        for (Hashes& mask : masks) {
          mask = random_hashes(random, hyperplanes, 2, 0xFFFF);
          mask.resize(128);
          rows.push_back(mask.data());
        }
        const Hashes weights = random_hashes(random, 9, 65536);
        Hashes expected(9);
        for (std::size_t h = 0; h < hyperplanes; ++h) {
          int total = 0;
          for (std::size_t i = 0; i < 9; ++i) total += masks[i][h] & weights[i];
          const std::uint16_t colour = simd::scramble(static_cast<std::uint16_t>(total));
          for (std::size_t i = 0; i < 9; ++i)
            expected[i] = static_cast<std::uint16_t>(expected[i] + (masks[i][h] & colour));
        }
        Hashes scratch(128);
        Hashes sums(9);
        simd::point_kernels(simd::active_target())
            .refine(rows, weights.data(), hyperplanes, scratch.data(), sums.data());
        CHECK(sums == expected);
      }
    });
  }

  TEST_CASE("judging matches its twin") {
    on_every_target([] {
      Random random(31);
      for (int round = 0; round < 200; ++round) {
        const auto lanes = static_cast<std::size_t>(random.between(1, round % 2 == 0 ? 4 : 32));
        // Multiples of 2^14 wrap around, and tie often.
        const Hashes base = random_hashes(random, 32, 4, 1 << 14);
        const Hashes gains = random_hashes(random, 128 * 32, 4, 1 << 14);
        Hashes rivals(32);
        std::fill_n(rivals.begin() + 1, lanes - 1, 0xFFFF);
        const std::array<std::uint64_t, 2> set{random.subset(32), std::uint64_t{random.subset(32)} << 32};
        Hashes scores = base;
        for (std::size_t h = 0; h < 128; ++h) {
          for (std::size_t lane = 0; lane < 32 && ((set[h / 64] >> (h % 64)) & 1) != 0; ++lane) {
            scores[lane] = static_cast<std::uint16_t>(scores[lane] + gains[(32 * h) + lane]);
          }
        }
        int best_rival = -1;
        for (std::size_t lane = 1; lane < lanes; ++lane) best_rival = std::max<int>(best_rival, scores[lane]);
        simd::Standing standing{};
        simd::point_kernels(simd::active_target())
            .judge({base.data(), gains.data(), 32, rivals.data(), lanes}, set.data(), 2, {&standing, 1});
        REQUIRE((standing == simd::Standing::kAhead) == (scores[0] > best_rival));
        REQUIRE((standing == simd::Standing::kTied) == (scores[0] == best_rival));
      }
    });
  }
}

}  // namespace
}  // namespace clrp::test
