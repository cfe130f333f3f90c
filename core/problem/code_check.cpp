#include "core/problem/code_check.h"

#include <cstdlib>
#include <stdexcept>

#include "core/algebra/coordinates.h"
#include "core/algebra/rank_oracle.h"
#include "core/problem/problem.h"

namespace clrp {
namespace {

using std::to_string;

std::string describe(Range range) {
  return to_string(range.low) + (range.low == range.high ? "" : " to " + to_string(range.high));
}

std::string describe(const Constraint& constraint, std::span<const std::string> names) {
  std::string text;
  for (const Term& term : constraint.terms) {
    if (term.coefficient < 0 || !text.empty()) text += term.coefficient < 0 ? "- " : "+ ";
    if (std::abs(term.coefficient) != 1) text += to_string(std::abs(term.coefficient)) + " ";
    text += "H(" + name_list(names, term.set) + ") ";
  }
  if (text.empty()) text = "0 ";
  if (constraint.low == constraint.high) return text + "= " + to_string(constraint.low);
  if (constraint.high == Constraint::kUnbounded) return text + ">= " + to_string(constraint.low);
  return text + "<= " + to_string(constraint.high);
}

std::optional<std::string> class_fault(const CodeClass& codes, const Arrangement& code, int rank,
                                       std::span<const std::string> names) {
  for (int i = 0; i < code.size(); ++i) {
    if (!codes.dims[i][code[i].dim()]) {
      return name_list(names, singleton(i)) + " has dimension " + to_string(code[i].dim()) +
             ", which was not asked for";
    }
  }
  if (!codes.rank.contains(rank))
    return "the code has rank " + to_string(rank) + ", not " + describe(codes.rank);
  if (!codes.simple_size.contains(code.simple_size())) {
    return "the code has " + to_string(code.simple_size()) + " distinct non-zero subspaces, not " +
           describe(codes.simple_size);
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> find_fault(const Problem& problem, const Arrangement& code,
                                      std::span<const std::string> names) {
  if (&code.field() != problem.field) {
    return "the code is over " + code.field().name() + ", not " + problem.field->name();
  }
  if (code.size() != problem.size()) {
    return "the code has " + to_string(code.size()) + " subspaces for " + to_string(problem.size()) +
           " variables";
  }

  const RankOracle oracle(code);
  // One elimination costs about as much as 32 entries of a whole rank vector.
  const std::size_t eliminations = (2 * problem.arrows.size()) + (3 * problem.constraints.size());
  const bool whole = !problem.ranks.empty() || 32 * eliminations > problem.all();
  const std::vector<std::uint8_t> ranks = whole ? oracle.rank_vector() : std::vector<std::uint8_t>();
  const auto rank_of = [&](Subset set) { return whole ? int{ranks[set]} : oracle.rank(set); };

  if (auto fault = class_fault(problem.code_class, code, rank_of(problem.all()), names)) return fault;
  for (Subset set = 0; set < problem.ranks.size(); ++set) {
    if (ranks[set] != problem.ranks[set]) {
      return "{" + name_list(names, set) + "} has rank " + to_string(ranks[set]) + ", not " +
             to_string(problem.ranks[set]);
    }
  }
  for (const Arrow& arrow : problem.arrows) {
    if (rank_of(arrow.from | arrow.to) != rank_of(arrow.from)) {
      return "{" + name_list(names, arrow.from) + "} does not determine {" + name_list(names, arrow.to) + "}";
    }
  }
  for (const Constraint& constraint : problem.constraints) {
    const std::int64_t value = constraint.value(rank_of);
    if (!constraint.allows(value)) {
      return describe(constraint, names) + " fails: the left side is " + to_string(value);
    }
  }
  return std::nullopt;
}

Arrangement verified_standard_form(const Problem& problem, const Arrangement& code) {
  Arrangement standard = in_standard_basis(code);
  if (const auto fault = find_fault(problem, standard))
    throw std::logic_error("a search returned a wrong code: " + *fault);
  return standard;
}

}  // namespace clrp
