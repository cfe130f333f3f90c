// Watches a run from a thread of its own. It shows the progress, and interrupts the run when nobody reads the
// standard output any more.
#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

#include "search/machinery/run/control.h"

namespace clrp::cli {

class Monitor {
 public:
  explicit Monitor(bool is_quiet);
  Monitor(const Monitor&) = delete;
  Monitor& operator=(const Monitor&) = delete;
  ~Monitor();

  /// Null if it is quiet.
  [[nodiscard]] Progress* progress() { return is_quiet_ ? nullptr : &progress_; }

 private:
  struct Sample {
    double seconds = 0;
    Status status;
  };

  void watch();
  void look();
  [[nodiscard]] std::string describe() const;

  bool is_quiet_;
  Progress progress_;
  Clock::time_point start_ = Clock::now();
  /// Of the search in hand: its recent past, oldest first.
  std::deque<Sample> samples_;
  double next_log_line_;

  std::mutex mutex_;
  std::condition_variable ended_;
  bool has_ended_ = false;
  std::thread thread_;
};

}  // namespace clrp::cli
