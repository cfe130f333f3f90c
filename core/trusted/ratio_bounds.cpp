#include "core/trusted/ratio_bounds.h"

#include <algorithm>

namespace clrp::trusted {

Ratio ratio_of(const Statement& statement, std::span<const int> dims) {
  mpq_class largest;
  for (int i = 0; i < statement.size(); ++i) {
    if (i < statement.messages() && (dims[i] == 0 || dims[i] != dims[0])) return std::nullopt;
    if (i >= statement.messages())
      largest = std::max<mpq_class>(largest, mpq_class(dims[i]) / statement.capacity(i));
  }
  return mpq_class(largest / dims[0]);
}

Ratio ratio_by_counting(const Statement& statement) {
  if (statement.kind != Kind::kSharing || !statement.arrows.empty() || !statement.constraints.empty())
    return std::nullopt;
  std::vector<int> sets_of(statement.size());
  for (const VariableSet set : statement.authorized) {
    for (const int party : set) ++sets_of[party];
  }
  return mpq_class(std::ranges::max(sets_of));
}

Ratio least_ratio_of_kind(const Statement& statement) {
  return mpq_class(statement.kind == Kind::kSharing ? 1 : 0);
}

Ratio converted(const Statement& statement, const Ratio& ratio) {
  if (statement.kind != Kind::kNetwork) return ratio;
  if (!ratio) return mpq_class(0);
  return *ratio == 0 ? Ratio() : mpq_class(1 / *ratio);
}

}  // namespace clrp::trusted
