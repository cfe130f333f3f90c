#include "core/problem/code_check.h"

#include <algorithm>
#include <stdexcept>

#include "core/algebra/coordinates.h"
#include "core/algebra/rank_vector.h"
#include "core/statement/representation.h"

namespace clrp {

bool is_solution(const Problem& problem, const Arrangement& code, const LimitCheck& check) {
  if (&code.field() != problem.field || code.size() != problem.size()) return false;
  // One elimination costs about as much as 32 entries of a whole rank vector.
  const std::size_t eliminations = (2 * problem.arrows.size()) + (3 * problem.constraints.size());
  const bool is_whole = !problem.ranks.empty() || (code.is_packed() && problem.size() <= kMaxDenseVariables &&
                                                   32 * eliminations > problem.all());
  const std::vector<std::uint8_t> ranks = is_whole ? rank_vector_of(code) : std::vector<std::uint8_t>();
  const auto rank_of = [&](VariableSet set) { return is_whole ? int{ranks[set.mask()]} : code.rank(set); };

  const CodeClass& codes = problem.code_class;
  for (int i = 0; i < code.size(); ++i) {
    if (!codes.dims[i][code[i].dim()]) return false;
  }
  if (problem.is_by_distance() &&
      !BlockCode::of_subspaces(code.field().order(), code.bases()).meets(codes.distances, check))
    return false;
  if (problem.matroid && problem.ranks.empty() &&
      !represents(code.field().order(), code.columns(), *problem.matroid, check))
    return false;
  return codes.rank.contains(rank_of(problem.variables())) &&
         codes.simple_size.contains(code.simple_size()) &&
         (problem.ranks.empty() || ranks == problem.ranks) &&
         std::ranges::all_of(
             problem.arrows,
             [&](const Arrow& arrow) { return rank_of(arrow.from | arrow.to) == rank_of(arrow.from); }) &&
         std::ranges::all_of(problem.constraints, [&](const Constraint& constraint) {
           return constraint.allows(constraint.value(rank_of));
         });
}

Arrangement verified_standard_form(const Problem& problem, const Arrangement& code, const LimitCheck& check) {
  Arrangement standard = in_standard_basis(code);
  if (!is_solution(problem, standard, check)) throw std::logic_error("a search returned a wrong code");
  return standard;
}

}  // namespace clrp
