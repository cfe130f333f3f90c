// Files with a question on each line. The lines are answered in parallel, on all processes, and printed in
// input order as they become ready. Memory does not grow with the input.
#pragma once

#include "tools/clrp/run/batch_lines.h"
#include "tools/clrp/run/exit_status.h"

namespace clrp::cli {

/// Returns kBadInput if any line was bad, and else kStopped if any was stopped.
[[nodiscard]] ExitStatus run_batch(const BatchPlan& plan, TypedCommand command);

/// With --format bases, --rank describes the lines, and not their multiples.
[[nodiscard]] ClassOptions class_of_lines(const InputFlags& input, ClassOptions codes);

}  // namespace clrp::cli
