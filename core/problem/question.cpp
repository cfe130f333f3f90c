#include "core/problem/question.h"

#include <algorithm>

#include "clrp/error.h"

namespace clrp {
namespace {

int simple_size_of(const std::vector<std::uint8_t>& ranks, int size) {
  int distinct = 0;
  for (int i = 0; i < size; ++i) {
    bool is_new = ranks[singleton(i)] > 0;
    for (int j = 0; j < i; ++j) {
      const int both = ranks[singleton(i) | singleton(j)];
      is_new = is_new && (both != ranks[singleton(i)] || both != ranks[singleton(j)]);
    }
    distinct += is_new ? 1 : 0;
  }
  return distinct;
}

}  // namespace

void Question::require_agreement_with_ranks() const {
  if (statement.ranks.empty()) return;
  const auto refuse = [](const std::string& flag, const std::string& fact) {
    return InputError(flag + " contradicts the rank vector, in which " + fact + ". Leave " + flag +
                      " out; to multiply every rank by K, use --scale K");
  };
  const int rank = statement.ranks.back();
  if (options.rank && !options.rank->contains(rank))
    throw refuse("--rank", "the whole rank is " + std::to_string(rank));
  for (int i = 0; i < statement.size(); ++i) {
    const int dim = statement.ranks[singleton(i)];
    if (allows_dim(statement, options, i, dim)) continue;
    const bool is_listed = options.singletons.empty() || std::ranges::count(options.singletons, dim) > 0;
    throw refuse(is_listed ? "--dims" : "--singletons",
                 "variable " + statement.names[i] + " has dimension " + std::to_string(dim));
  }
  if (!options.simple_size) return;
  if (const int distinct = simple_size_of(statement.ranks, statement.size());
      !options.simple_size->contains(distinct))
    throw refuse("--simple-size", std::to_string(distinct) + " subspaces are distinct and not zero");
}

}  // namespace clrp
