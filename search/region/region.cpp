#include "search/region/region.h"

#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <stdexcept>

#include "clrp/error.h"
#include "core/verify.h"
#include "search/arena.h"
#include "search/direct/direct.h"
#include "search/orbits/orbits.h"
#include "search/ranks/propagator.h"
#include "search/region/cone.h"

namespace clrp {
namespace {

using Dims = std::vector<int>;

class DimensionLister {
 public:
  DimensionLister(const Problem& problem, const RunControl& control)
      : model_(problem), propagator_(model_, control), control_(&control) {}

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

SolveResult solve_at(Problem problem, const Dims& dims, RunControl control) {
  for (std::size_t i = 0; i < dims.size(); ++i) problem.code_class.dims[i] = dims_between(dims[i], dims[i]);
  control.threads = 1;  // the vectors run in parallel, and this keeps each code the same
  SolveResult result = solve_direct(problem, control);
  if (result.answer == Answer::kUnknown) throw Stopped{result.stop};
  return result;
}

std::vector<Dims> achieved_dims(const Problem& problem, const RunControl& control, SearchStats& stats) {
  const std::vector<Dims> candidates = DimensionLister(problem, control).list();
  std::vector<Answer> answers(candidates.size(), Answer::kUnknown);
  std::atomic<std::uint64_t> nodes = 0;
  Arena(control.thread_count()).run([&] {
    tbb::parallel_for(std::size_t{0}, candidates.size(), [&](std::size_t i) {
      const SolveResult result = solve_at(problem, candidates[i], control);
      answers[i] = result.answer;
      nodes += result.stats.nodes;
    });
  });
  stats.nodes = nodes;
  std::vector<Dims> achieved;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    // In a cancelled task group, parallel_for returns with work undone.
    if (answers[i] == Answer::kUnknown) throw Stopped{Stop::kInterrupted};
    if (answers[i] == Answer::kYes) achieved.push_back(candidates[i]);
  }
  return achieved;
}

IntegerVector primitive(IntegerVector vector) {
  const std::int64_t divisor =
      std::reduce(vector.begin(), vector.end(), std::int64_t{0}, std::gcd<std::int64_t, std::int64_t>);
  for (std::int64_t& entry : vector) entry /= std::max<std::int64_t>(divisor, 1);
  return vector;
}

/// Vectors that generate the region, each with the dimensions of a smallest code for it, if it needs one.
std::map<IntegerVector, const Dims*> generators_of(const std::vector<Dims>& achieved, int messages,
                                                   int size) {
  // Each choice of messages to drop, with only the least edge rates for it: the rest add nothing.
  std::map<IntegerVector, std::map<IntegerVector, const Dims*>> by_messages;
  const int count = messages > 0 ? messages : size;
  for (const Dims& dims : achieved) {
    Subset droppable = 0;
    for (int i = 0; i < messages; ++i) droppable |= dims[i] > 0 ? singleton(i) : 0;
    for (Subset dropped = droppable;; dropped = (dropped - 1) & droppable) {
      IntegerVector rates(dims.begin(), dims.end());
      for (const int i : Members(dropped)) rates[i] = 0;
      by_messages[{rates.begin(), rates.begin() + count}].emplace(rates, &dims);
      if (dropped == 0) break;
    }
  }
  by_messages.erase(IntegerVector(count));

  std::map<IntegerVector, const Dims*> generators;
  for (const auto& [message_rates, group] : by_messages) {
    std::vector<const IntegerVector*> least;
    for (const auto& [rates, dims] : group) {
      const auto is_below = [&own = rates](const IntegerVector* other) {
        return std::ranges::equal(*other, own, std::less_equal());
      };
      if (std::ranges::any_of(least, is_below)) continue;
      least.push_back(&rates);
      generators.emplace(primitive(rates), dims);
    }
  }
  for (int edge = count; edge < size; ++edge) {
    IntegerVector unit(size);
    unit[edge] = 1;
    generators.emplace(unit, nullptr);
  }
  return generators;
}

}  // namespace

RegionResult region_of_codes(std::vector<Dims> dim_vectors, int size, int messages, const RunControl& control,
                             const std::function<Arrangement(const Dims&)>& code_with) {
  RegionResult result;
  result.dim_vectors = std::move(dim_vectors);
  const auto generators = generators_of(result.dim_vectors, messages, size);
  std::vector<IntegerVector> vectors;
  vectors.reserve(generators.size());
  for (const auto& [vector, dims] : generators) vectors.push_back(vector);
  result.cone = cone_of(size, vectors, control);
  for (const IntegerVector& ray : result.cone.rays) {
    const Dims* dims = generators.at(ray);
    result.ray_codes.push_back(dims == nullptr ? std::nullopt : std::optional(code_with(*dims)));
  }
  return result;
}

RegionResult rate_region(const Problem& problem, int messages, const RunControl& control, Engine engine) {
  if (engine == Engine::kGroebner || engine == Engine::kBounds)
    throw InputError("only the two searches give regions");
  const Clock::time_point start = Clock::now();
  const auto code_with = [&](const Dims& dims) {
    const SolveResult found = solve_at(problem, dims, control);
    if (!found.code) throw std::logic_error("the two searches disagree about a dimension vector");
    return verified_standard_form(problem, *found.code);
  };
  RegionResult result;
  SearchStats stats{"direct"};
  const Stop stop = run_until_stopped([&] {
    std::vector<Dims> dims = engine == Engine::kOrbits ? dims_of_all_labellings(problem, control, stats)
                                                       : achieved_dims(problem, control, stats);
    result = region_of_codes(std::move(dims), problem.size(), messages, control, code_with);
  });
  result.stop = stop;
  result.stats = stats;
  result.stats.seconds = seconds_since(start);
  return result;
}

}  // namespace clrp
