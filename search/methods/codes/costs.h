// What each way to study a given code would cost. Estimates choose the way and what is in reach, and so they
// depend on no processor and no clock.
#pragma once

#include "core/base/work.h"
#include "core/oracle/linear_code.h"

namespace clrp::codes {

/// Of walking all the sets of `size` columns of the check matrix, which is at most the redundancy.
[[nodiscard]] Work cost_of_erasures(const oracle::LinearCode& code, int size);

/// Of measuring the hyperplanes of so many dependent sets, beside the walk that finds them.
[[nodiscard]] Work cost_of_hyperplanes(const oracle::LinearCode& code, double sets);

/// Of listing a code of this length and field that has the given dimension. Infinite if it cannot be listed.
[[nodiscard]] Work cost_of_words(const oracle::LinearCode& code, int dimension);

}  // namespace clrp::codes
