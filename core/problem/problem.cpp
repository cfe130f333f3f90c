#include "core/problem/problem.h"

#include <algorithm>

#include "clrp/error.h"
#include "core/algebra/subspace.h"

namespace clrp {
namespace {

/// rank(A + B) - rank(A) <= 0 is an arrow, however it was written, and arrows are far cheaper to search with.
std::optional<Arrow> as_arrow(const Constraint& constraint) {
  const auto& terms = constraint.terms;
  if (terms.empty() || terms.size() > 2 || !constraint.allows(0)) return std::nullopt;
  const Term larger = terms.back();
  const Term smaller = terms.size() == 2 ? terms.front() : Term{0, -larger.coefficient};
  if (smaller.coefficient != -larger.coefficient || !is_subset(smaller.set, larger.set)) return std::nullopt;
  if (constraint.allows(larger.coefficient)) return std::nullopt;
  return Arrow{smaller.set, larger.set & ~smaller.set};
}

void add_constraint(Constraint constraint, Problem& problem) {
  constraint.simplify();
  if (constraint.terms.empty() && constraint.allows(0)) return;
  if (const auto arrow = as_arrow(constraint)) {
    problem.arrows.push_back(*arrow);
  } else {
    problem.constraints.push_back(std::move(constraint));
  }
}

void add_network_constraints(const Statement& network, Problem& problem) {
  const Subset sources = first_n(network.sources);
  Constraint independence{{{sources, -1}}};
  for (const int source : Members(sources)) independence.terms.push_back({singleton(source), 1});
  add_constraint(std::move(independence), problem);
}

void add_sharing_constraints(const Statement& sharing, Problem& problem) {
  const Subset secret = singleton(0);
  std::vector<bool> recovers(std::size_t{1} << sharing.size());
  for (const Subset parties : sharing.authorized) {
    problem.arrows.push_back({parties, secret});
    recovers[parties] = true;
  }
  // The largest sets that must learn nothing imply the rest, but the small ones prune a search early.
  for (Subset parties = 2; parties < recovers.size(); parties += 2) {
    for (const int party : Members(parties)) {
      if (recovers[parties ^ singleton(party)]) recovers[parties] = true;
    }
    if (!recovers[parties])
      problem.constraints.push_back({{{secret, -1}, {parties, -1}, {parties | secret, 1}}});
  }
}

std::vector<DimSet> allowed_dims(const Statement& statement, const Field& field,
                                 const ClassOptions& options) {
  const int size = statement.size();
  if (options.at_most && options.dims.empty()) throw InputError("--at-most needs --dims");
  if (options.dims.size() > 1 && std::ssize(options.dims) != size) {
    throw InputError("--dims has " + std::to_string(options.dims.size()) + " numbers, but there are " +
                     std::to_string(size) + " variables: " + name_list(statement.names, first_n(size)));
  }
  if (options.dims.empty() && options.singletons.empty() && !options.rank && statement.ranks.empty()) {
    throw InputError("say how large the variables are, with --dims (or with --singletons or --rank)");
  }

  DimSet common = options.singletons.empty() ? ~DimSet() : DimSet();
  for (const int dim : options.singletons) {
    require_rank_in_limit(field, dim, "a singleton rank");
    common.set(dim);
  }
  if (options.rank && options.dims.empty() && options.singletons.empty())
    common = dims_between(0, options.rank->high);
  std::vector<DimSet> dims(size, common);
  for (int i = 0; i < size; ++i) {
    if (!statement.ranks.empty())
      dims[i] &= dims_between(statement.ranks[singleton(i)], statement.ranks[singleton(i)]);
    if (options.dims.empty()) continue;
    const int given = options.dims[options.dims.size() == 1 ? 0 : i];
    require_rank_in_limit(field, given, "a dimension");
    dims[i] &= dims_between(options.at_most && i >= statement.messages() ? 0 : given, given);
  }
  return dims;
}

Range spanned_ranks(const Statement& statement, const std::vector<DimSet>& dims) {
  if (!statement.ranks.empty()) return {statement.ranks.back(), statement.ranks.back()};
  const bool network = statement.kind == Kind::kNetwork;
  Range rank;
  for (int i = 0; i < (network ? statement.sources : statement.size()); ++i) {
    const Range dim = extent(dims[i]);
    rank.low = network ? rank.low + dim.low : std::max(rank.low, dim.low);
    rank.high += dim.high;
  }
  return rank;
}

}  // namespace

Problem make_problem(const Statement& statement, const Field& field, const ClassOptions& options) {
  Problem problem{&field, statement.arrows, {}, statement.ranks, {}};
  for (const Constraint& constraint : statement.constraints) add_constraint(constraint, problem);
  if (statement.kind == Kind::kNetwork) add_network_constraints(statement, problem);
  if (statement.kind == Kind::kSharing) add_sharing_constraints(statement, problem);

  CodeClass& codes = problem.code_class;
  codes.dims = allowed_dims(statement, field, options);
  codes.simple_size = options.simple_size.value_or(Range{0, statement.size()});
  codes.rank = spanned_ranks(statement, codes.dims);
  if (options.rank) {
    require_rank_in_limit(field, options.rank->high, "the largest rank");
    codes.rank = {std::max(codes.rank.low, options.rank->low), std::min(codes.rank.high, options.rank->high)};
  } else if (options.dims.empty() && statement.ranks.empty()) {
    // Nobody who lists singleton ranks is asking for the code of zero subspaces.
    codes.rank.low = std::max(codes.rank.low, std::min(1, codes.rank.high));
  }
  if (codes.rank.low <= codes.rank.high) require_rank_in_limit(field, codes.rank.low, "the code's rank");
  return problem;
}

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

}  // namespace clrp
