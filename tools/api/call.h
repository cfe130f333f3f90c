// Gives one call of clrp::solver its limits, progress and checkpoint, as the program's runner does for a
// command.
#pragma once

#include "tools/api/problem_state.h"
#include "tools/common/run_identity.h"
#include "tools/common/saved_run.h"
#include "tools/common/watcher.h"

namespace clrp::solver {

[[nodiscard]] Report report_of(std::string text, std::string json, Stop stop);

class Call {
 public:
  /// `Limits` is one of the kinds of options. The settings must outlive the call.
  template <class Limits>
  Call(const Settings& settings, const Limits& limits)
      : Call(settings, limits.threads, limits.time_limit_seconds, limits.interrupt) {}

  [[nodiscard]] const RunControl& control() const { return control_; }
  [[nodiscard]] LimitCheck report_limits() const { return control_.with_grace().limit_check(); }

  /// Runs `search(control)` with the checkpoint, if there is one, and saves.
  template <class Search>
  [[nodiscard]] auto search(const std::function<io::RunIdentity()>& identity, const Search& search) const {
    const std::unique_ptr<SavedRun> run = open(identity);
    auto result = search(run->join(control_));
    run->save();
    return result;
  }

 private:
  Call(const Settings& settings, int threads, std::optional<double> seconds,
       const std::atomic<bool>* interrupt);
  [[nodiscard]] std::unique_ptr<SavedRun> open(const std::function<io::RunIdentity()>& identity) const;

  const Settings& settings_;
  clrp::Progress progress_;
  RunControl control_;
  std::optional<Watcher> watcher_;
};

}  // namespace clrp::solver
