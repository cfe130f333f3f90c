// A converse, a flat search and a search for parts take turns, in rounds of growing work. No turn ends by the
// clock, so a busy machine comes to the same bounds, only later.
#pragma once

#include <cmath>

#include "search/machinery/jobs/job_runner.h"

namespace clrp {

/// Of each turn, as lp::Optimum::work counts it. It grows slowly in the end, so that saves stay frequent.
[[nodiscard]] inline double work_of_round(int round) {
  constexpr int kDoublings = 7;
  return std::ldexp(2e6, std::min(round, kDoublings)) * std::pow(1.15, std::clamp(round - kDoublings, 0, 40));
}

/// Building a code from parts can take longer than the first rounds.
inline constexpr int kRoundsBeforeOpenMixtures = 7;

/// What a command keeps in its checkpoint between the jobs, if it has one.
class Note {
 public:
  Note(std::string name, const RunControl& control) : name_(std::move(name)), runner_(control.job_runner) {}

  [[nodiscard]] std::optional<Bytes> recall() const {
    return runner_ == nullptr ? std::nullopt : runner_->recall(name_);
  }

  template <class MakeBytes>
  void keep(const MakeBytes& make_bytes) const {
    if (runner_ == nullptr) return;
    runner_->remember(name_, make_bytes());
    if (runner_->is_save_due()) runner_->save();
  }

 private:
  std::string name_;
  jobs::JobRunner* runner_;
};

}  // namespace clrp
