#include "core/problem/problem.h"

#include <algorithm>
#include <bit>

#include "clrp/error.h"
#include "core/algebra/subspace.h"

namespace clrp {
namespace {

/// The rank limit is about packed rows, which these need only for the dual or a minor.
bool may_pass_rank_limit(const Statement& statement, const ClassOptions& options) {
  return statement.matroid || options.distances.any();
}

CodeClass class_of(const Statement& statement, const Field& field, const ClassOptions& options) {
  for (const int dim : options.singletons) require_rank_in_limit(field, dim, "a singleton rank");
  for (const int dim : options.dims) require_rank_in_limit(field, dim, "a dimension");
  if (options.rank && !may_pass_rank_limit(statement, options))
    require_rank_in_limit(field, options.rank->high, "the largest rank");
  require_fitting(statement, options);
  if (!statement.gives_ranks() && !options.bounds_dimensions()) {
    throw InputError("say how large the variables are, with --dims (or with --singletons or --rank)");
  }

  DimSet listed = options.singletons.empty() ? ~DimSet() : DimSet();
  for (const int dim : options.singletons) listed.set(dim);
  CodeClass codes{{},
                  rank_range(statement, options),
                  options.simple_size.value_or(Range{0, statement.size()}),
                  options.distances};
  codes.dims.reserve(statement.names.size());
  for (int i = 0; i < statement.size(); ++i) {
    const Range range = dim_range(statement, options, i);
    if (statement.capacity(i) > 1) require_rank_in_limit(field, range.low, "a dimension times its capacity");
    codes.dims.push_back(listed & dims_between(range.low, range.high));
  }
  if (codes.rank.low <= codes.rank.high && !may_pass_rank_limit(statement, options))
    require_rank_in_limit(field, codes.rank.low, "the code's rank");
  return codes;
}

}  // namespace

DimSet dims_between(int low, int high) {
  DimSet dims;
  for (int dim = std::max(low, 0); dim <= std::min(high, kMaxRank); ++dim) dims.set(dim);
  return dims;
}

Range extent(const DimSet& dims) {
  if (dims.none()) return {1, 0};
  const std::uint64_t below_top = ((dims << 1) >> 1).to_ullong();
  return {std::countr_zero(below_top),
          dims[kMaxRank] ? kMaxRank : kMaxRank - 1 - std::countl_zero(below_top)};
}

Problem with_listed_distances(Problem problem) {
  const Distances distances = std::exchange(problem.code_class.distances, {});
  if (problem.code_class.rank.low <= problem.code_class.rank.high)
    require_rank_in_limit(*problem.field, problem.code_class.rank.low, "the code's rank");
  const std::optional<std::vector<Constraint>> listed = distance_constraints(problem.size(), distances);
  if (!listed)
    throw InputError(
        "with a problem's own constraints, unequal dimensions or this engine, a distance needs a list of "
        "sets, and here that would pass the limit of 200,000");
  std::ranges::copy(*listed, std::back_inserter(problem.constraints));
  return problem;
}

Problem make_problem(const Statement& statement, const Field& field, const ClassOptions& options,
                     const LimitCheck& check) {
  CodeClass codes = class_of(statement, field, options);
  Problem problem{requirements_of(statement, RankValues::kWhole, check), &field, std::move(codes)};
  if (!options.distances.any()) return problem;
  if (statement.gives_ranks())
    throw InputError("a matroid or a rank vector has its own distances, so leave those flags out");
  const std::vector<DimSet>& dims = problem.code_class.dims;
  const bool has_labels = statement.kind != Kind::kGeneral || !problem.arrows.empty() ||
                          !problem.constraints.empty() || dims.empty() ||
                          std::ranges::count(dims, dims.front()) != problem.size();
  return has_labels ? with_listed_distances(std::move(problem)) : problem;
}

}  // namespace clrp
