// The canonical form of a given code, by the orbit search's canonicaliser. A code and its dual have the same
// group, so it takes whichever has the smaller dimension.
#pragma once

#include <cmath>

#include "core/algebra/subspace.h"
#include "core/base/group_order.h"
#include "core/problem/inspection.h"
#include "search/machinery/run/control.h"

namespace clrp::codes {

class CodeForm {
 public:
  /// Whether the field and the size are within the canonicaliser's limits.
  [[nodiscard]] static bool can_take(const oracle::LinearCode& code);

  /// Throws Stopped, with kBudgetSpent if it takes more work than `budget`.
  CodeForm(const oracle::LinearCode& code, const RunControl& control, Work budget = HUGE_VAL);

  [[nodiscard]] const CodeSymmetry& symmetry() const { return symmetry_; }

  /// Nothing if they are not equivalent. The codes have the same field, length and dimension.
  [[nodiscard]] std::optional<CodeMap> map_to(const CodeForm& other) const;

 private:
  /// Returns the order of the stabiliser of the points.
  template <class Rows>
  GroupOrder search(const Rows& ops, const Arrangement& points, const RunControl& control, Work budget);

  const Field* field_;
  bool is_dual_;
  std::vector<std::uint8_t> form_;
  CodeSymmetry symmetry_;
  /// In the canonical frame, but for a field automorphism.
  Matrix columns_;
};

}  // namespace clrp::codes
