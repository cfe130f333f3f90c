// Watches a run from a thread of its own. It shows the progress, and interrupts the run when nobody reads the
// standard output any more.
#pragma once

#include <deque>

#include "search/machinery/run/control.h"
#include "tools/common/watcher.h"

namespace clrp::cli {

class Monitor {
 public:
  /// Where other processes do the work, this one's memory says nothing.
  explicit Monitor(bool is_quiet, bool shows_memory = true);
  Monitor(const Monitor&) = delete;
  Monitor& operator=(const Monitor&) = delete;
  ~Monitor();

  /// Null if it is quiet.
  [[nodiscard]] Progress* progress() { return is_quiet_ ? nullptr : &progress_; }
  /// Shows the name until the search says more. A log gets a line if the phase lasts a second.
  void begin_phase(std::string name);

 private:
  struct Sample {
    double seconds = 0;
    Status status;
  };

  void look();
  [[nodiscard]] std::string describe() const;

  bool is_quiet_;
  bool shows_memory_;
  Progress progress_;
  Clock::time_point start_ = Clock::now();
  /// Of the search in hand: its recent past, oldest first.
  std::deque<Sample> samples_;
  std::atomic<double> next_log_line_;
  std::atomic<double> log_gap_;
  std::optional<Watcher> watcher_;
};

}  // namespace clrp::cli
