// Questions about a code that someone already has.
#pragma once

#include "core/problem/inspection.h"
#include "search/machinery/run/control.h"

namespace clrp {

/// A step that would cost more than this is out of reach, unless the inspection is exhaustive.
inline constexpr Work kInspectionReach = 4e9;

/// Throws InputError if there are more erasures than columns.
[[nodiscard]] Inspection inspect_code(const oracle::LinearCode& code, const InspectSettings& settings,
                                      const RunControl& control);

/// Under permutations of the columns, non-zero scalars for them, and automorphisms of the field.
[[nodiscard]] Equivalence compare_codes(const oracle::LinearCode& first, const oracle::LinearCode& second,
                                        const RunControl& control);

}  // namespace clrp
