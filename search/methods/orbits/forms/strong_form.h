// A polymatroid is determined by its flats and their ranks, and has far fewer flats than subsets when its
// rank is small. Its canonical form is that of this set system, with each point coloured by its copies.
#pragma once

#include "core/algebra/subspace.h"
#include "search/machinery/groups/set_system.h"
#include "search/methods/orbits/forms/degree_vectors.h"

namespace clrp::orbits {

class StrongForm {
 public:
  /// Throws Stopped if the simple code has millions of flats.
  StrongForm(const Arrangement& simple, const RunControl& control);

  /// Of the code with these copies, and loops up to `size` elements in all. The order counts the
  /// permutations of all those elements.
  [[nodiscard]] SetSystemForm with(const Copies& copies, int size);

 private:
  const RunControl* control_;
  SetSystem system_;
};

}  // namespace clrp::orbits
