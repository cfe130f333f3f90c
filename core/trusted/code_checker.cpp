#include "core/trusted/code_checker.h"

#include <functional>

#include <algorithm>
#include "clrp/error.h"
#include "core/statement/representation.h"
#include "core/statement/requirements.h"

namespace clrp::trusted {
namespace {

using std::to_string;

std::string describe_range(Range range) {
  if (range.high >= ClassOptions::kAnyDimension) return "at least " + to_string(range.low);
  return to_string(range.low) + (range.low == range.high ? "" : " to " + to_string(range.high));
}

std::optional<std::string> fault_in_class(const Code& code, const Statement& statement,
                                          const ClassOptions& options) {
  for (int i = 0; i < code.size(); ++i) {
    if (!allows_dim(statement, options, i, code.dims()[i]))
      return statement.names[i] + " has dimension " + to_string(code.dims()[i]) + ", which was not asked for";
  }
  const Range wanted = rank_range(statement, options);
  if (const int rank = code.rank(statement.all()); !wanted.contains(rank))
    return "the code has rank " + to_string(rank) + ", not " + describe_range(wanted);
  if (options.simple_size && !options.simple_size->contains(code.simple_size())) {
    return "the code has " + to_string(code.simple_size()) + " distinct non-zero subspaces, not " +
           describe_range(*options.simple_size);
  }
  return std::nullopt;
}

}  // namespace

Code::Code(int order, const WrittenCode& written) : field_(&PlainField::of(order)) {
  if (written.size() > kMaxVariables)
    throw InputError("it has more subspaces than any problem has variables");
  std::optional<std::size_t> length;
  for (const auto& rows : written) {
    std::vector<Row>& subspace = subspaces_.emplace_back();
    for (const std::vector<std::int64_t>& row : rows) {
      if (length && row.size() != *length)
        throw InputError("a row has " + to_string(row.size()) + " entries, not " + to_string(*length));
      length = row.size();
      Row& entries = subspace.emplace_back();
      for (const std::int64_t entry : row) {
        if (entry < 0 || entry >= order)
          throw InputError(to_string(entry) + " is not an element of GF(" + to_string(order) + ")");
        entries.push_back(static_cast<std::uint8_t>(entry));
      }
    }
    dims_.push_back(rank(VariableSet::of(size() - 1)));
  }
  length_ = length.value_or(0);
}

int Code::rank(VariableSet set) const {
  Span span(*field_);
  for (const int variable : set) span.add(subspaces_[variable]);
  return span.dim();
}

std::vector<int> Code::rank_vector(const LimitCheck& check) const {
  std::vector<int> ranks(std::size_t{1} << size());
  Span span(*field_);
  const std::function<void(Subset, int)> visit = [&](Subset set, int next) {
    check();
    ranks[set] = span.dim();
    for (int added = next; added < size(); ++added) {
      span.add(subspaces_[added]);
      visit(set | singleton(added), added + 1);
      span.truncate(ranks[set]);
    }
  };
  visit(0, 0);
  return ranks;
}

std::vector<Row> Code::columns() const {
  std::vector<Row> columns(size(), Row(length_));
  for (int i = 0; i < size(); ++i) {
    for (const Row& row : subspaces_[i]) columns[i] = std::max(columns[i], row);
  }
  return columns;
}

int Code::simple_size() const {
  int distinct = 0;
  for (int i = 0; i < size(); ++i) {
    bool is_new = dims_[i] > 0;
    for (int j = 0; is_new && j < i; ++j)
      is_new = dims_[j] != dims_[i] || rank(VariableSet::of(i).with(j)) != dims_[i];
    distinct += is_new ? 1 : 0;
  }
  return distinct;
}

std::optional<std::string> fault_in(const Code& code, const Statement& statement, const ClassOptions& options,
                                    const LimitCheck& check) {
  if (code.size() != statement.size())
    return "it has " + to_string(code.size()) + " subspaces for " + to_string(statement.size()) +
           " variables";
  require_fitting(statement, options);
  if (auto fault = fault_in_class(code, statement, options)) return fault;
  const auto named = [&](VariableSet set) { return "{" + name_list(statement.names, set) + "}"; };
  if (const auto [distance, dual] = options.distances; options.distances.any()) {
    const BlockCode blocks = BlockCode::of_subspaces(code.field().order(), code.subspaces());
    if (const auto support = blocks.light_support(distance, check))
      return "its distance is less than " + to_string(distance) + ": it has a word that is zero outside " +
             named(*support);
    if (const auto set = blocks.dependent_blocks(dual, check))
      return "its dual distance is less than " + to_string(dual) + ": " + named(*set) + " are dependent";
  }

  const auto rank_of = [&](VariableSet set) {
    check(64);
    return code.rank(set);
  };
  if (statement.matroid && statement.ranks.empty() &&
      !represents(code.field().order(), code.columns(), *statement.matroid, check))
    return "its bases are not the matroid's";
  const std::vector<int> ranks = statement.ranks.empty() ? std::vector<int>() : code.rank_vector(check);
  for (Subset set = 0; set < ranks.size(); ++set) {
    if (ranks[set] != statement.ranks[set])
      return named(set) + " has rank " + to_string(ranks[set]) + ", not " + to_string(statement.ranks[set]);
  }
  const Requirements requirements = requirements_of(statement, RankValues::kReal, check);
  for (const Arrow& arrow : requirements.arrows) {
    if (rank_of(arrow.from | arrow.to) != rank_of(arrow.from))
      return named(arrow.from) + " does not determine " + named(arrow.to);
  }
  for (const Constraint& constraint : requirements.constraints) {
    const std::int64_t value = constraint.value(rank_of);
    if (!constraint.allows(value))
      return describe(constraint, statement.names) + " fails: the left side is " + to_string(value);
  }
  return std::nullopt;
}

std::optional<std::string> fault_in_counterexample(const Code& code, const Statement& statement,
                                                   const LimitCheck& check) {
  if (auto fault = fault_in(code, statement, {.rank = Range{0, ClassOptions::kAnyDimension}}, check))
    return fault;
  const auto is_broken = [&](const Inequality& claim) {
    return Constraint{claim.terms}.value([&](VariableSet set) { return code.rank(set); }) < claim.bound;
  };
  if (std::ranges::none_of(statement.claims, is_broken)) return "the subspaces do not break the claim";
  return std::nullopt;
}

WrittenCode written(const std::vector<std::vector<Row>>& bases) {
  WrittenCode code;
  for (const std::vector<Row>& basis : bases) {
    auto& rows = code.emplace_back();
    for (const Row& row : basis) rows.emplace_back(row.begin(), row.end());
  }
  return code;
}

}  // namespace clrp::trusted
