// Checks a proof in exact arithmetic, with no linear program. Each step's inequality is rebuilt from its
// rule, and a premise must be one of the question's. In the sum, two ranks count as the same if
//
//  - their sets have one closure under the arrows (Z lies in the span of each set of its pair), or
//  - a symmetry maps one set to the other. The direct sum of a code's images under all symmetries is a code
//    for a multiple of the same premises, and has equal ranks there.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <string>
#include <string_view>

#include "search/bounds/premises.h"

namespace clrp::bounds {

struct Conclusion {
  /// Why the proof shows nothing, or empty.
  std::string fault;
  /// A lower bound on t. With neither this nor a fault, the premises contradict each other.
  std::optional<mpq_class> least_ratio;

  [[nodiscard]] bool is_contradiction() const { return fault.empty() && !least_ratio; }
};

[[nodiscard]] Conclusion check_proof(const Premises& premises, const Proof& proof);

/// "3" or "3/2": not negative, and of moderate length.
[[nodiscard]] std::optional<mpq_class> parse_fraction(std::string_view text);

}  // namespace clrp::bounds
