#include "core/statement/constraint.h"

#include <algorithm>

namespace clrp {

void Constraint::simplify() {
  std::ranges::sort(terms);
  std::size_t kept = 0;
  for (const Term term : terms) {
    if (kept > 0 && terms[kept - 1].set == term.set) {
      terms[kept - 1].coefficient += term.coefficient;
    } else {
      terms[kept++] = term;
    }
  }
  terms.resize(kept);
  std::erase_if(terms, [](const Term& term) { return term.coefficient == 0 || term.set == 0; });
}

Subset closure(const std::vector<Arrow>& arrows, Subset set) {
  for (Subset before = ~set; before != set;) {
    before = set;
    for (const Arrow& arrow : arrows) {
      if (is_subset(arrow.from, set)) set |= arrow.to;
    }
  }
  return set;
}

}  // namespace clrp
