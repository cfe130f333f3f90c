#pragma once

#include "search/machinery/run/control.h"
#include "tools/clrp/flags/common_flags.h"
#include "tools/clrp/run/monitor.h"

namespace clrp::cli {

/// For a search that may never end by itself, if no time limit is given.
inline constexpr double kOpenEndedSeconds = 60;

/// The time limit counts from its construction, so it covers reading too. The progress is shown for as long
/// as it lives, and Ctrl-C stops the run.
class RunLimits {
 public:
  explicit RunLimits(const RunFlags& flags);

  [[nodiscard]] const RunControl& control() const { return control_; }

  [[nodiscard]] RunControl open_ended() const {
    return seconds_ ? control_ : control_.within(kOpenEndedSeconds);
  }
  /// For one line of a batch: the time limit counts from now.
  [[nodiscard]] RunControl for_one_line() const;

 private:
  std::optional<double> seconds_;
  Monitor monitor_;
  RunControl control_;
};

}  // namespace clrp::cli
