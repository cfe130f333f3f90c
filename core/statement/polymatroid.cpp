#include "core/statement/polymatroid.h"

#include <algorithm>
#include <array>

#include "core/statement/statement.h"

namespace clrp {
namespace {

std::string rank_name(Subset set) { return "r{" + name_list({}, set) + "}"; }

// Whole-array passes with no branches come first, since a batch checks every line and nearly all pass.
bool is_polymatroid(std::span<const std::uint8_t> ranks) {
  const std::size_t count = ranks.size();
  std::vector<std::int8_t> gains(count);
  std::vector<std::int8_t> lacks_bit(count);
  std::int8_t signs = 0;
  for (std::size_t first = 1; first < count; first *= 2) {
    for (std::size_t set = 0; set < count; ++set) {
      lacks_bit[set] = (static_cast<Subset>(set) & static_cast<Subset>(first)) == 0 ? -1 : 0;
    }
    for (std::size_t set = 0; set + first < count; ++set) {
      gains[set] = static_cast<std::int8_t>(ranks[set + first] - ranks[set]);
      signs = static_cast<std::int8_t>(signs | (gains[set] & lacks_bit[set]));
    }
    for (std::size_t second = 2 * first; second < count; second *= 2) {
      for (std::size_t block = 0; block < count; block += 2 * second) {
        for (std::size_t set = block; set < block + second; ++set) {
          signs = static_cast<std::int8_t>(signs | ((gains[set] - gains[set + second]) & lacks_bit[set]));
        }
      }
    }
  }
  return signs >= 0;
}

}  // namespace

std::optional<std::string> broken_axiom(std::span<const std::uint8_t> ranks) {
  if (ranks[0] != 0) return "it is not normalised: the empty set has rank " + std::to_string(ranks[0]);
  if (is_polymatroid(ranks)) return std::nullopt;
  const auto all = static_cast<Subset>(ranks.size() - 1);
  for (Subset set = 0; set <= all; ++set) {
    for (const int i : Members(all & ~set)) {
      const Subset left = set | singleton(i);
      if (ranks[left] < ranks[set]) {
        return "it is not monotone: " + rank_name(left) + " = " + std::to_string(ranks[left]) +
               " is less than " + rank_name(set) + " = " + std::to_string(ranks[set]);
      }
      for (const int j : Members(all & ~set & ~first_n(i + 1))) {
        const Subset right = set | singleton(j);
        const int sides = ranks[left] + ranks[right];
        const int ends = ranks[left | right] + ranks[set];
        if (sides >= ends) continue;
        return "it is not submodular: " + rank_name(left) + " + " + rank_name(right) + " = " +
               std::to_string(sides) + " is less than " + rank_name(left | right) +
               (set == 0 ? "" : " + " + rank_name(set)) + " = " + std::to_string(ends);
      }
    }
  }
  return std::nullopt;
}

std::vector<std::uint8_t> ranks_from_bases(int size, std::span<const Subset> bases) {
  const std::size_t count = std::size_t{1} << size;
  std::vector<std::uint8_t> ranks(count);
  for (const Subset basis : bases) ranks[basis] = static_cast<std::uint8_t>(std::popcount(basis));
  // One pass for each element turns max |S & B| over bases B that agree with S from this element on
  // into the same with this element free. Sets that no basis reaches yet stay at a harmless zero.
  for (std::size_t bit = 1; bit < count; bit *= 2) {
    for (std::size_t block = 0; block < count; block += 2 * bit) {
      for (std::size_t set = block; set < block + bit; ++set) {
        const std::uint8_t without = ranks[set];
        const std::uint8_t with = ranks[set + bit];
        ranks[set] = std::max<std::uint8_t>(without, std::max<std::uint8_t>(with, 1) - 1);
        ranks[set + bit] = std::max(with, without);
      }
    }
  }
  return ranks;
}

}  // namespace clrp
