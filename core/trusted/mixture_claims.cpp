#include "core/trusted/mixture_claims.h"

#include <algorithm>

#include "core/trusted/rejection.h"

namespace clrp::trusted {

void check_mixture(const Statement& statement, const Code& code, const Claims::Mixture& mixture,
                   Verdict& verdict) {
  int order = PlainField::of(mixture.field).order();
  while (order < code.field().order()) order *= mixture.field;
  require(order == code.field().order(), "the field of its mixture is no subfield of the code's");
  require(mixture.leak >= 0, "the leak of its mixture is negative");
  std::vector<std::int64_t> room(statement.size());
  for (const auto& [multiplicity, rows] : mixture.parts) {
    const Code part = code_of(mixture.field, rows);
    require(multiplicity > 0 && part.size() == statement.size(),
            "a part of its mixture needs a positive multiplicity, and a subspace for each variable");
    for (const int i : statement.all()) room[i] += std::int64_t{multiplicity} * part.dims()[i];
  }
  for (const int i : statement.all()) {
    require(std::int64_t{code.dims()[i]} + (i < statement.messages() ? mixture.leak : 0) <= room[i],
            "the parts of its mixture are too small to give " + statement.names[i]);
  }
  const std::string open = "the generic choice that leads from its mixture to its code";
  if (std::ranges::count(verdict.unchecked, open) == 0) verdict.unchecked.push_back(open);
}

}  // namespace clrp::trusted
