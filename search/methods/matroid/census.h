// Many matroids of one size and rank, over one field.
//
// A failed search names a minor that has no representation. The marks of the sets that lie between its
// contracted elements and its own fix that minor, so a later matroid with the same marks there is refuted by
// comparing a few words. Catalogues list the extensions of one matroid together, and so share many minors.
#pragma once

#include <oneapi/tbb/enumerable_thread_specific.h>

#include "core/problem/result.h"
#include "core/statement/basis_marks.h"
#include "search/machinery/run/control.h"

namespace clrp::matroid {

class Census {
 public:
  /// The layout must outlive it.
  Census(const BasisMarks& layout, const Field& field, std::uint64_t seed = 0);

  /// The marks must be a matroid's. A yes is verified, and a no is not explained. Any thread may call it.
  [[nodiscard]] SolveResult represent(const BasisMarks::Marks& bases, const RunControl& control);

 private:
  using Marks = BasisMarks::Marks;

  struct Pattern {
    Marks sets;
    Marks bases;

    [[nodiscard]] bool matches(const Marks& other_bases) const;
  };

  struct Memory {
    /// The one that was last of use comes first.
    std::vector<Pattern> impossible;
    /// The last matroid that was searched, less its last element, and how many in a row have shared that.
    Pattern deletion;
    int repeats = 0;
  };

  void remember(Memory& memory, const Marks& bases, const Minor& minor) const;
  [[nodiscard]] bool has_impossible_deletion(Memory& memory, const Marks& bases,
                                             const Matroid& matroid) const;

  const BasisMarks& layout_;
  const Field& field_;
  std::uint64_t seed_;
  tbb::enumerable_thread_specific<Memory> memories_;
};

}  // namespace clrp::matroid
