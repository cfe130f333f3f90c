// The graph that coding theorists give nauty (Östergård's): the coordinates against the lightest words that
// span the code. Its automorphisms are the code's wherever each permutation of a coordinate's non-zero values
// is linear: for points over GF(2) and GF(3), and lines over GF(2).
#pragma once

#include <vector>

#include "core/algebra/subspace.h"

namespace clrp::bench {

class WordGraph {
 public:
  explicit WordGraph(const Arrangement& code);

  /// Has nauty find a canonical form, and returns the order of the group in PGL.
  [[nodiscard]] double canonical_group_order() const;

 private:
  int scalars_;
  /// Where the cells of coordinates, of their non-zero values and of words end.
  std::vector<int> cell_ends_;
  std::vector<std::pair<int, int>> edges_;
};

}  // namespace clrp::bench
