// The points that lie in a code's subspaces, and colours for them that every semilinear map respects.
// Colours are hashes: equal ones may stand for different things, but never the reverse.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <optional>
#include "core/base/key_table.h"
#include "core/base/subset.h"
#include "search/methods/orbits/forms/cross_ratios.h"
#include "search/methods/orbits/forms/geometry.h"
#include "search/methods/orbits/forms/packed_code.h"

namespace clrp::orbits {

using Colour = std::uint32_t;

constexpr Colour recolour(Colour colour, Colour news) {
  const Colour product = (colour + std::rotl(news * 0x85EB'CA6BU, 13) + 1) * 0x9E37'79B1U;
  return product ^ (product >> 15);
}

struct Colouring {
  std::vector<Colour> colours;
  /// The size of each point's cell, above its colour. The least of these is the cell to branch on.
  std::vector<std::uint64_t> cell_keys;
  std::size_t cells = 0;

  [[nodiscard]] bool is_discrete() const { return cells == colours.size(); }
};

/// What a caller knows of a code beyond its subspaces.
struct CodeMarks {
  /// By subspace, or empty if all are 1. Isomorphisms must keep them.
  std::vector<std::uint8_t> multiplicities;
  /// By subspace, or empty: 0xFFFF for each word that is not zero on it, in a set of words that isomorphisms
  /// keep. The rows are padded as simd/point_kernels.h says.
  std::vector<const std::uint16_t*> words;
  std::size_t word_count = 0;
};

template <class Rows>
class CodePoints {
 public:
  using Row = typename Rows::Row;

  CodePoints(const Rows& ops, bool use_hyperplanes, bool use_cross_ratios);

  /// The code and the marks must outlive their use here. Throws Stopped if it has more than 65,535 points.
  void load(const PackedCode<Rows>& code, const CodeMarks* marks);

  [[nodiscard]] std::size_t size() const { return vectors_.size(); }
  /// Normalised.
  [[nodiscard]] const std::vector<Row>& vectors() const { return vectors_; }
  /// The subspaces that contain a point, if the code has at most 32.
  [[nodiscard]] Subset owners(std::size_t point) const { return owners_[point]; }
  /// The points of a subspace's basis.
  [[nodiscard]] std::span<const std::uint16_t> basis_points(int subspace) const {
    return std::span(members_).subspan(member_starts_[subspace], code_->dim(subspace));
  }
  /// The vector must lie in one of the subspaces.
  [[nodiscard]] std::uint16_t point_of(const Row& vector) const;
  [[nodiscard]] bool has_hyperplanes() const {
    return geometry_ != nullptr || has_words() || !pair_colours_.empty();
  }
  /// Empty if all are 1.
  [[nodiscard]] std::span<const std::uint8_t> multiplicities() const {
    return marks_ == nullptr ? std::span<const std::uint8_t>() : marks_->multiplicities;
  }

  void start_colouring(Colouring& colouring) const;
  /// Spreads the colours over subspaces and hyperplanes, until no cell splits.
  void refine(Colouring& colouring);
  /// For points that still look much alike: later refinements then also use their cross-ratios.
  void refine_by_cross_ratios(Colouring& colouring);
  [[nodiscard]] Colour subspace_colour(const Colouring& colouring, int subspace) const;

 private:
  void add_point(const Row& vector, int subspace);
  void add_combinations(const Row& start, std::span<const Row> rest, int subspace);
  void count_cells(Colouring& colouring);
  [[nodiscard]] bool has_words() const { return marks_ != nullptr && !marks_->words.empty(); }
  void spread_over_words(Colouring& colouring);
  void spread_over_pairs(Colouring& colouring);

  Rows ops_;
  bool use_hyperplanes_;
  simd::PointKernels kernels_;
  const PackedCode<Rows>* code_ = nullptr;
  const CodeMarks* marks_ = nullptr;
  const Geometry* geometry_ = nullptr;
  std::optional<CrossRatios> cross_ratios_;
  std::vector<Colour> pair_colours_;

  std::vector<Row> vectors_;
  std::vector<Subset> owners_;
  /// The points of each subspace in turn, its basis first.
  std::vector<std::uint16_t> members_;
  std::array<std::uint32_t, kMaxVariables + 1> member_starts_{};

  /// With a geometry, from its points to ours. Without, a table of the vectors.
  std::vector<std::uint16_t> numbers_;
  KeyTable<Row> table_;
  std::vector<const std::uint16_t*> incidence_;

  std::vector<std::uint16_t> weights_;
  std::vector<std::uint16_t> sums_;
  std::vector<std::uint16_t> scratch_;
  std::vector<Colour> news_;
  std::vector<std::uint16_t> slots_;
};

}  // namespace clrp::orbits
