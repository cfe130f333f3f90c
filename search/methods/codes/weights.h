#pragma once

#include <gmpxx.h>

#include "core/oracle/linear_code.h"
#include "search/machinery/run/control.h"

namespace clrp::codes {

/// By weight from 0, the number of words.
using Weights = std::vector<mpz_class>;

[[nodiscard]] Work cost_of_weights(const oracle::LinearCode& code);

/// From the words of the code or of its dual, whichever are fewer. The cost must be finite. Throws Stopped.
[[nodiscard]] Weights weights_of(const oracle::LinearCode& code, const RunControl& control);

/// For a code whose distance is one more than its redundancy.
[[nodiscard]] Weights weights_of_mds(const oracle::LinearCode& code);

}  // namespace clrp::codes
