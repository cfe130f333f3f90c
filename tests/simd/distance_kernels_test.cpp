#include <doctest/doctest.h>

#include <array>

#include "simd/distance_kernels.h"
#include "tests/support/plain.h"

namespace clrp::test {
namespace {

std::vector<std::uint8_t> random_table(Random& random, std::size_t size, int bound, int factor = 1) {
  std::vector<std::uint8_t> table(size);
  for (std::uint8_t& entry : table) entry = static_cast<std::uint8_t>(random.below(bound) * factor);
  return table;
}

TEST_SUITE("simd") {
  TEST_CASE("lowering a table by a translate matches its twin") {
    on_every_target([] {
      Random random(171);
      for (const int block : {1, 2, 7, 9, 16}) {
        constexpr int kBlocks = 11;
        std::vector<std::uint32_t> sources;
        for (const int source : random.permutation(kBlocks)) sources.push_back(source * block);
        std::array<std::uint8_t, simd::kTranslationBlock> within{};
        std::ranges::copy(random.permutation(block), within.begin());
        const std::vector<std::uint8_t> kept = random_table(random, 256, 256);
        const std::vector<std::uint8_t> moved = random_table(random, 256, 6, 51);
        std::vector<std::uint8_t> out(256);
        simd::distance_kernels(simd::active_target())
            .lower({sources, static_cast<std::size_t>(block), within.data()}, kept.data(), moved.data(), 1,
                   out.data());
        for (int x = 0; x < kBlocks * block; ++x)
          REQUIRE(out[x] == std::min<int>(kept[x], moved[sources[x / block] + within[x % block]] + 1));
      }
    });
  }

  TEST_CASE("hashes of counts and their masked sums match their twins") {
    on_every_target([] {
      Random random(172);
      const simd::DistanceKernels kernels = simd::distance_kernels(simd::active_target());
      for (const std::size_t size : {simd::kTableLanes, 33 * simd::kTableLanes}) {
        const std::vector<std::uint8_t> counts = random_table(random, size, 128);
        const std::vector<std::uint8_t> mask = random_table(random, size, 2, 0xFF);
        std::vector<std::uint8_t> hashes(size);
        kernels.hash_counts(counts.data(), mask.data(), size, hashes.data());
        std::uint64_t sum = 0;
        for (std::size_t x = 0; x < size; ++x) {
          REQUIRE(hashes[x] == simd::hash_count(counts[x] + (mask[x] & 1)));
          sum += hashes[x] & mask[x];
        }
        CHECK(kernels.masked_sum(mask.data(), hashes.data(), size) == sum);
      }
    });
  }

  TEST_CASE("counting differences matches its twin") {
    Random random(33);
    for (const int length : {1, 30, 600}) {
      const Vector table = random.vector(Field::of(2), 512 * length);
      Vector word(length);
      std::vector<std::uint16_t> expected(512);
      for (int place = 0; place < length; ++place) {
        word[place] = table[place * 512];
        for (int i = 0; i < 512; ++i) {
          if (table[(place * 512) + i] != word[place]) ++expected[i];
        }
      }
      on_every_target([&] {
        std::vector<std::uint16_t> counts(512);
        simd::distance_kernels(simd::active_target())
            .count_differences(table.data(), 512, word, counts.data());
        CHECK(counts == expected);
      });
    }
  }
}

}  // namespace
}  // namespace clrp::test
