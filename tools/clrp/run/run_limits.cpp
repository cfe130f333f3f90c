#include "tools/clrp/run/run_limits.h"

#include "tools/clrp/run/console.h"

namespace clrp::cli {

RunLimits::RunLimits(const RunFlags& flags)
    : seconds_(flags.seconds),
      monitor_(flags.quiet),
      control_{.threads = flags.threads,
               .interrupt = &catch_interrupts(),
               .memory_limit = flags.memory,
               .progress = monitor_.progress()} {
  if (seconds_) control_.limit_time(*seconds_);
}

RunControl RunLimits::for_one_line() const {
  RunControl control = control_.aside();
  if (seconds_) control.limit_time(*seconds_);
  return control;
}

}  // namespace clrp::cli
