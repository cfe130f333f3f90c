#include "search/methods/orbits/forms/degree_vectors.h"

#include <vector>

namespace clrp::orbits {
namespace {

// Stars and bars: a vector is a word in which a set bit ends each bin but the last. With bins 2, 0, 1 that is
// 0b1100, from the low end. Words in increasing order are numbered by the combinatorial number system.

constexpr auto kBinomials = [] {
  std::array<std::array<std::uint32_t, kMaxCodeSize + 2>, kMaxCodeSize + 1> table{};
  for (int n = 0; n <= kMaxCodeSize; ++n) {
    table[n][0] = 1;
    for (int k = 1; k <= n; ++k) table[n][k] = table[n - 1][k - 1] + table[n - 1][k];
  }
  return table;
}();

/// The next larger word with as many bits (Gosper).
Subset next_word(Subset word) {
  const Subset carried = word + (word & (0 - word));
  return carried | (((word ^ carried) >> 2) >> (std::countr_zero(word) % 32));
}

class Compositions {
 public:
  Compositions(int bins, int total) : bars_(bins - 1), total_(total) {}

  [[nodiscard]] std::uint32_t count() const { return kBinomials[total_ + bars_][bars_]; }
  [[nodiscard]] Subset first() const { return first_n(bars_); }

  [[nodiscard]] Copies bins_of(Subset word) const {
    Copies bins{};
    int bin = 0;
    int start = 0;
    for (const int bar : Members(word)) {
      bins[bin++] = static_cast<std::uint8_t>(bar - start);
      start = bar + 1;
    }
    if (bin < kMaxCodeSize) bins[bin] = static_cast<std::uint8_t>(total_ + bars_ - start);
    return bins;
  }

  /// The word, and its number, of the vector that has bins[source[i]] in bin i.
  [[nodiscard]] std::pair<Subset, std::uint32_t> locate(const Copies& bins, const Permutation& source) const {
    Subset word = 0;
    std::uint32_t number = 0;
    for (int bin = 0, position = 0; bin < bars_; ++bin, ++position) {
      position += bins[source[bin]];
      word |= singleton(position);
      number += kBinomials[position][bin + 1];
    }
    return {word, number};
  }

 private:
  int bars_;
  int total_;
};

}  // namespace

void for_each_degree_vector(int size, int added, bool allow_loops, const PermutationGroup& group,
                            const RunControl& control,
                            const std::function<void(const Copies&, std::uint32_t)>& visit) {
  if (added == 0) return visit({}, 1);
  const int bins = size + (allow_loops ? 1 : 0);
  if (bins == 0) return;
  const Compositions compositions(bins, added);
  std::vector<bool> seen(group.is_trivial() ? 0 : compositions.count());
  std::vector<Subset> pending;
  std::uint32_t steps = 0;
  const auto poll = [&] {
    if (++steps % 4096 == 0) control.throw_if_stopped();
  };

  Subset word = compositions.first();
  for (std::uint32_t number = 0; number < compositions.count(); ++number, word = next_word(word)) {
    poll();
    std::uint32_t orbit_size = 1;
    if (!group.is_trivial()) {
      if (seen[number]) continue;
      seen[number] = true;
      for (pending.push_back(word); !pending.empty(); poll()) {
        const Copies reached = compositions.bins_of(pending.back());
        pending.pop_back();
        for (const Permutation& generator : group.generators()) {
          const auto [image, image_number] = compositions.locate(reached, generator);
          if (seen[image_number]) continue;
          seen[image_number] = true;
          pending.push_back(image);
          ++orbit_size;
        }
      }
    }
    visit(compositions.bins_of(word), orbit_size);
  }
}

}  // namespace clrp::orbits
