// One timed process, and what its end means.
#pragma once

#include "tools/clrp/timing/trial.h"

namespace clrp::cli {

struct RunLimits {
  double seconds = 0;
  /// Zero for none.
  std::size_t memory = 0;
};

/// Runs the trial once more, and adds that to the cell. `agreed` is what other runs have answered, or empty.
/// Returns false, with the cell unchanged, if it was interrupted.
[[nodiscard]] bool run_trial(const std::string& program, const Trial& trial, const io::BenchSetting& setting,
                             const RunLimits& limits, const std::string& agreed, io::Measurement& cell);

}  // namespace clrp::cli
