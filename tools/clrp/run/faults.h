// Every failure ends the program with a message and an exit status, and none with a signal.
#pragma once

#include <functional>

#include "tools/clrp/run/exit_status.h"

namespace clrp::cli {

/// For failures that no exception brings to the main thread: a closed pipe, a limit on the size of files, and
/// a lack of memory in GMP or in a thread of oneTBB's.
void catch_faults();

/// Reports what `work` throws.
[[nodiscard]] ExitStatus run_guarded(const std::function<ExitStatus()>& work) noexcept;

}  // namespace clrp::cli
