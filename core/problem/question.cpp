#include "core/problem/question.h"

#include <algorithm>

#include "clrp/error.h"

namespace clrp {
namespace {

int simple_size_of(const Statement& statement) {
  int distinct = 0;
  VariableSet earlier;
  for (const int i : statement.all()) {
    const int dim = statement.given_rank(VariableSet::of(i));
    const auto is_equal = [&](int j) {
      return statement.given_rank(VariableSet::of(j)) == dim &&
             statement.given_rank(VariableSet::of(j).with(i)) == dim;
    };
    distinct += dim > 0 && !any_of(earlier, is_equal) ? 1 : 0;
    earlier.insert(i);
  }
  return distinct;
}

}  // namespace

void Question::require_agreement_with_ranks() const {
  if (!statement.gives_ranks()) return;
  const auto refuse = [](const std::string& flag, const std::string& fact) {
    return InputError(flag + " contradicts the rank vector, in which " + fact + ". Leave " + flag +
                      " out; to multiply every rank by K, use --scale K");
  };
  const int rank = statement.given_rank(statement.all());
  if (options.rank && !options.rank->contains(rank))
    throw refuse("--rank", "the whole rank is " + std::to_string(rank));
  for (int i = 0; i < statement.size(); ++i) {
    const int dim = statement.given_rank(VariableSet::of(i));
    if (allows_dim(statement, options, i, dim)) continue;
    const bool is_listed = options.singletons.empty() || std::ranges::count(options.singletons, dim) > 0;
    throw refuse(is_listed ? "--dims" : "--singletons",
                 "variable " + statement.names[i] + " has dimension " + std::to_string(dim));
  }
  if (!options.simple_size) return;
  if (const int distinct = simple_size_of(statement); !options.simple_size->contains(distinct))
    throw refuse("--simple-size", std::to_string(distinct) + " subspaces are distinct and not zero");
}

bool Question::passes_dimension_limit() const {
  return options.distances.any() && problem.code_class.rank.high > kMaxRank &&
         any_of(statement.all(), [&](int i) { return dim_range(statement, options, i).high > kMaxRank; });
}

Question Question::with_rank_table(std::string_view purpose) const {
  Question copy = *this;
  copy.statement = tabulated(std::move(copy.statement), purpose);
  copy.problem.ranks = copy.statement.ranks;
  return copy;
}

}  // namespace clrp
