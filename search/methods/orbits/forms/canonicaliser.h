// The exact canonical form of a simple code under the projective semilinear group, with its stabiliser.
// This takes the place of the Leiterspiel's transporter tables.
#pragma once

#include "search/machinery/groups/permutation_group.h"
#include "search/methods/orbits/forms/frame_structure.h"

namespace clrp::orbits {

/// One for each thread. Results hold until the next load().
template <class Rows>
class Canonicaliser {
 public:
  Canonicaliser(const Rows& ops, const RunControl& control, bool use_hyperplanes = true,
                bool use_cross_ratios = true)
      : ops_(ops), structure_(ops, use_hyperplanes, use_cross_ratios), search_(control) {}

  /// Cheap, and enough for subspace_colour(). The code must stay as it is until search() is done.
  void load(const PackedCode<Rows>& code, const CodeMarks* marks = nullptr) {
    size_ = code.size();
    structure_.load(code, marks);
  }

  /// An invariant of a subspace's place in the code.
  [[nodiscard]] Colour subspace_colour(int subspace) const { return structure_.subspace_colour(subspace); }

  void search() {
    search_.run(structure_);
    structure_.add_scalings(search_.canonical());
  }

  /// Equal just for weakly isomorphic codes.
  [[nodiscard]] std::span<const std::uint8_t> form() const { return search_.canonical().certificate; }

  /// The basis in which the code is its form, but for a field automorphism.
  [[nodiscard]] std::span<const typename Rows::Row> frame() const { return search_.canonical().frame; }

  /// One of these subspaces, whose orbit depends only on the class of the code and that of the set.
  [[nodiscard]] int first_in_form(VariableSet subspaces) const {
    return structure_.least_in_frame(search_.canonical(), subspaces);
  }

  /// They generate the stabiliser.
  [[nodiscard]] const std::vector<SemilinearMap<Rows>>& automorphisms() const { return structure_.maps(); }

  [[nodiscard]] GroupOrder group_order() const {
    GroupOrder order = search_.order();
    order.multiply(search_.first().conjugates);
    for (std::size_t i = 1; i < search_.first().summands.size(); ++i) order.multiply(ops_.order() - 1);
    return order;
  }

  /// How the stabiliser permutes the subspaces, if there are at most 32.
  [[nodiscard]] PermutationGroup subspace_group() const {
    const CodePoints<Rows>& points = structure_.points();
    PermutationGroup group;
    for (const PointPermutation& image : search_.generators()) {
      Permutation permutation = identity_permutation();
      for (int i = 0; i < size_; ++i) {
        Subset holders = ~Subset{0};
        for (const std::uint16_t point : points.basis_points(i)) holders &= points.owners(image[point]);
        for (const int holder : Members(holders)) {
          if (points.basis_points(holder).size() == points.basis_points(i).size())
            permutation[i] = static_cast<std::uint8_t>(holder);
        }
      }
      group.add_generator(permutation);
    }
    return group;
  }

 private:
  Rows ops_;
  int size_ = 0;
  FrameStructure<Rows> structure_;
  LabellingSearch<FrameStructure<Rows>> search_;
};

}  // namespace clrp::orbits
