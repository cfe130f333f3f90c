#include "search/questions/region/dimension_search.h"

#include <fmt/format.h>
#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <mutex>
#include <stdexcept>

#include "core/problem/code_check.h"
#include "search/machinery/ranks/propagator.h"
#include "search/machinery/run/arena.h"
#include "search/methods/direct/direct.h"
#include "search/questions/region/dimension_job.h"

namespace clrp {
namespace {

class DimensionLister {
 public:
  DimensionLister(const Problem& problem, const RunControl& control)
      : model_(problem, control.limit_check()), propagator_(model_, control), control_(&control) {}

  /// In lexicographic order.
  std::vector<Dims> list() && {
    if (const std::optional<Intervals> root = propagator_.root()) extend(*root);
    return std::move(found_);
  }

 private:
  void extend(const Intervals& intervals) {
    control_->throw_if_stopped();
    const auto variable = static_cast<int>(dims_.size());
    if (variable == model_.problem().size()) return found_.push_back(dims_);
    const Interval known = intervals[model_.sets().id(singleton(variable))];
    for (int dim = known.low; dim <= known.high; ++dim) {
      if (!model_.problem().code_class.dims[variable][dim]) continue;
      Intervals narrower = intervals;
      if (known.width() > 0) {
        propagator_.begin(narrower);
        propagator_.assume(singleton(variable), dim);
        if (!propagator_.finish()) continue;
      }
      dims_.push_back(dim);
      extend(narrower);
      dims_.pop_back();
    }
  }

  RankModel model_;
  Propagator propagator_;
  const RunControl* control_;
  Dims dims_;
  std::vector<Dims> found_;
};

SolveResult solve_at(const Problem& problem, const Dims& dims, const RunControl& control) {
  SolveResult result = solve_direct(with_dims(problem, dims), control);
  if (result.answer == Answer::kUnknown) throw Stopped{result.stop};
  return result;
}

}  // namespace

Problem with_dims(Problem problem, const Dims& dims) {
  for (std::size_t i = 0; i < dims.size(); ++i) problem.code_class.dims[i] = dims_between(dims[i], dims[i]);
  return problem;
}

std::vector<Dims> DimensionSearch::candidates() const {
  control_.announce("listing the dimension vectors");
  return DimensionLister(problem_, control_).list();
}

void DimensionSearch::run(SearchStats& stats) {
  control_.job_runner == nullptr ? run_alone(stats) : run_as_jobs(stats);
}

void DimensionSearch::run_alone(SearchStats& stats) {
  const std::vector<Dims> vectors = candidates();
  std::mutex mutex;
  std::atomic<std::size_t> settled = 0;
  Arena(control_.thread_count()).run([&] {
    tbb::parallel_for(std::size_t{0}, vectors.size(), [&](std::size_t i) {
      // Not only when one is due, since the next vector may take hours.
      if (control_.progress != nullptr) control_.progress->post(dimension_status(settled, vectors.size()));
      const SolveResult result = solve_at(problem_, vectors[i], control_.aside());
      const std::scoped_lock lock(mutex);
      if (result.code) achieved_.insert(vectors[i]);
      stats.nodes += result.stats.nodes;
      ++settled;
    });
  });
  // In a cancelled task group, parallel_for returns with work undone.
  if (settled < vectors.size()) throw Stopped{Stop::kInterrupted};
}

void DimensionSearch::run_as_jobs(SearchStats& stats) {
  DimensionFindings findings = search_dimensions_as_job(problem_, control_, [&] { return candidates(); });
  stats.nodes = findings.nodes;
  achieved_.insert(findings.achieved.begin(), findings.achieved.end());
  if (findings.stop != Stop::kNone) throw Stopped{findings.stop};
  hard_ = std::move(findings.hard);
  for (std::size_t i = 0; i < hard_.size(); ++i) {
    const Heading heading(control_.progress, fmt::format("hard vector {} of {}", i + 1, hard_.size()));
    const SolveResult result = solve_at(problem_, hard_[i], control_);
    stats.nodes += result.stats.nodes;
    if (result.code) achieved_.insert(hard_[i]);
  }
}

// One thread keeps the code the same on every run. A job's state already has its code.
Arrangement DimensionSearch::code_with(const Dims& dims, const RunControl& control) const {
  const SolveResult found =
      solve_at(problem_, dims, std::ranges::binary_search(hard_, dims) ? control : control.aside());
  if (!found.code) throw std::logic_error("the two searches disagree about a dimension vector");
  return verified_standard_form(problem_, *found.code);
}

}  // namespace clrp
