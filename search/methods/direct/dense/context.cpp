#include "search/methods/direct/dense/context.h"

#include <algorithm>

namespace clrp::direct {
namespace {

std::vector<int> count_degrees(const Problem& problem) {
  std::vector<int> degrees(problem.size());
  for (const Arrow& arrow : problem.arrows) {
    for (const int variable : arrow.from) ++degrees[variable];
  }
  for (const Constraint& constraint : problem.constraints) {
    for (const int variable : constraint.variables()) ++degrees[variable];
  }
  return degrees;
}

}  // namespace

Context::Context(const RankModel& rank_model, Intervals root_intervals, const RunControl& run_control,
                 const DirectSettings& search_settings)
    : model(rank_model),
      problem(model.problem()),
      root(std::move(root_intervals)),
      control(run_control),
      settings(search_settings),
      columns(std::min<int>(root.back().high, max_rank(problem.field->order()))),
      shape(simd::lane_shape(problem.field->tables(), columns)),
      kernels(simd::lane_kernels(shape, simd::active_target())),
      degrees(count_degrees(problem)),
      cache_bytes(control.memory_limit == 0
                      ? settings.cache_bytes
                      : std::min(settings.cache_bytes, control.memory_limit / 4 / control.thread_count())) {}

}  // namespace clrp::direct
