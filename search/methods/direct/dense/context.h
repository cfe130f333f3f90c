#pragma once

#include <mutex>
#include <vector>

#include "search/machinery/ranks/rank_model.h"
#include "search/machinery/ranks/symmetry.h"
#include "search/machinery/walk/settings.h"
#include "simd/kernels.h"

namespace clrp::direct {

/// What all the threads of one search share, and none changes.
class Context {
 public:
  Context(const RankModel& rank_model, Intervals root_intervals, const RunControl& run_control,
          const DirectSettings& search_settings);

  /// Found on first use, since most easy questions never backtrack.
  [[nodiscard]] Subset twins_of(int variable) const {
    std::call_once(twins_found_, [this] { twins_ = find_twins(model, root, control); });
    return twins_[variable];
  }

  const RankModel& model;
  const Problem& problem;
  const Intervals root;
  const RunControl& control;
  /// A step of the walk has a lane for each flat, so it grows with the closed sets.
  Work work_per_step = kWorkPerStep + static_cast<double>(model.sets().count());
  const DirectSettings& settings;
  /// The largest rank that is searched, which is the length of every row.
  const int columns;
  const simd::LaneShape shape;
  const simd::LaneKernels kernels;
  /// How many constraints each variable is an input of.
  const std::vector<int> degrees;
  /// For each thread's cache of stages. Together they take at most a quarter of a memory limit.
  const std::size_t cache_bytes;

 private:
  mutable std::once_flag twins_found_;
  mutable std::vector<Subset> twins_;
};

}  // namespace clrp::direct
