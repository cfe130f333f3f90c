// Points in general position all look alike to incidences, but not to cross-ratios. Each hyperplane that
// other points span meets the line through a and b in a point. Two such points and a and b have a
// cross-ratio, and the pair's colour is a hash of all those. With logarithms, they are the differences within
// one list.
#pragma once

#include <cstdint>
#include <vector>

#include "search/methods/orbits/forms/packed_code.h"

namespace clrp::orbits {

class CrossRatios {
 public:
  explicit CrossRatios(const Field& field);

  /// Smaller fields have too few cross-ratios to tell much.
  [[nodiscard]] static bool is_useful_over(const Field& field) { return field.order() >= 5; }
  [[nodiscard]] bool is_affordable(int points, int rank) const;

  /// `colours[a * points + b]` becomes that of the pair. The points must span GF(q)^rank.
  void colour_pairs(std::span<const simd::ByteRow> points, int rank, std::vector<std::uint32_t>& colours);

 private:
  /// `rows` span the words that vanish at the points chosen so far.
  void list_words(const Element* rows, int count, std::size_t next);
  [[nodiscard]] std::uint32_t colour_of(const std::uint8_t* first, const std::uint8_t* second);

  const Field* field_;
  /// By logarithm, twice over. It is the same for inverses and conjugates.
  std::vector<std::uint8_t> hashes_;

  std::size_t points_ = 0;
  std::vector<Element> matrices_;
  /// By point, with room for `most_words_` each: the logarithm of its entry in each word.
  std::vector<std::uint8_t> logarithms_;
  std::size_t most_words_ = 0;
  std::size_t words_ = 0;
  std::vector<std::uint8_t> ratios_;
};

}  // namespace clrp::orbits
