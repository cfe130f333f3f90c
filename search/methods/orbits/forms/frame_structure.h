// A code as a structure for groups/labelling_search.h. A labelling is a projective frame drawn from the
// code's own points: first an ordered basis, and then, while the code still sees the relative scale of two
// basis vectors, a point that fixes it. The certificate is the code in that frame, under whichever field
// automorphism makes it least.
#pragma once

#include <vector>

#include "core/base/variable_set.h"
#include "search/machinery/groups/labelling_search.h"
#include "search/methods/orbits/forms/point_colours.h"

namespace clrp::orbits {

template <class Rows>
class FrameStructure {
 public:
  using Row = typename Rows::Row;

  struct Leaf {
    std::vector<std::uint8_t> certificate;
    std::vector<Row> frame;
    int frobenius = 0;
    /// How many field automorphisms keep both the path and the certificate.
    int conjugates = 1;
    /// Blocks of the frame that can be scaled without moving any point of the code, as bit masks.
    std::vector<Subset> summands;
  };

  FrameStructure(const Rows& ops, bool use_hyperplanes, bool use_cross_ratios)
      : ops_(ops), points_(ops, use_hyperplanes, use_cross_ratios) {}

  /// Colours the code's points, which is the part of the work that is never a search.
  void load(const PackedCode<Rows>& code, const CodeMarks* marks);
  [[nodiscard]] Colour subspace_colour(int subspace) const {
    return points_.subspace_colour(root_colouring(), subspace);
  }
  [[nodiscard]] const CodePoints<Rows>& points() const { return points_; }

  /// One for each permutation that the search was given, and then those that move no point.
  [[nodiscard]] const std::vector<SemilinearMap<Rows>>& maps() const { return maps_; }
  void add_scalings(const Leaf& leaf);
  /// The subspace that is least as the leaf's certificate writes it.
  [[nodiscard]] int least_in_frame(const Leaf& leaf, VariableSet subspaces) const;

  [[nodiscard]] std::size_t point_count() const { return points_.size(); }
  std::uint64_t choose_cell(std::size_t depth, std::vector<std::uint16_t>& cell);
  void individualise(std::size_t depth, std::uint16_t point);
  void write_leaf(std::size_t depth, Leaf& leaf);
  PointPermutation automorphism(const Leaf& from, const Leaf& to);

  template <class Add>
  void found_first(const Leaf& leaf, const Add& add) {
    if (leaf.conjugates == 1) return;
    Leaf conjugate = leaf;
    conjugate.frobenius += ops_.field().degree() / leaf.conjugates;
    add(automorphism(leaf, conjugate));
  }

 private:
  struct State {
    /// Each point is its coordinates times the basis so far, plus its residue. From the depth at which the
    /// basis is complete on, these stay as they are, and only that state has them.
    std::vector<Row> residues;
    std::vector<Row> coordinates;
    /// By coordinate: what it is multiplied by, and the coordinates whose scale is tied to it.
    std::array<Element, Rows::kMaxColumns> scales{};
    std::array<std::uint32_t, simd::kWideColumns> blocks{};

    std::uint16_t chosen = 0;
    /// The depth whose colouring holds here.
    std::size_t coloured_at = 0;
    Colouring colouring;
  };

  [[nodiscard]] const Colouring& root_colouring() const { return states_.front().colouring; }
  [[nodiscard]] std::size_t rank() const { return static_cast<std::size_t>(code_->rank()); }
  [[nodiscard]] static std::uint32_t support(const Row& row);

  std::uint64_t smallest_cell(std::size_t depth, std::vector<std::uint16_t>& cell) const;
  void refine_at(std::size_t depth);
  void colour_by_residue(const State& state, std::vector<Colour>& colours);
  void sort_bases();
  void write_certificate(std::vector<std::uint8_t>& certificate);
  [[nodiscard]] SemilinearMap<Rows> map_between(std::span<const Row> from, std::span<const Row> to,
                                                int frobenius) const;

  Rows ops_;
  CodePoints<Rows> points_;
  const PackedCode<Rows>* code_ = nullptr;
  std::vector<State> states_;
  /// Of each point's coordinates, once the basis is complete.
  std::vector<std::uint32_t> supports_;
  std::vector<SemilinearMap<Rows>> maps_;

  /// The subspaces in the current leaf's frame, one basis after another.
  std::vector<Row> framed_;
  /// Those bases, each with its subspace.
  std::vector<std::pair<std::span<const Row>, int>> bases_;
  std::vector<std::uint8_t> conjugate_certificate_;
  KeyTable<Row> residue_classes_;
};

}  // namespace clrp::orbits
