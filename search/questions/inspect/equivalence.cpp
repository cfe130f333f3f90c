#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "core/base/plain_algebra.h"
#include "search/methods/codes/code_form.h"
#include "search/methods/codes/weights.h"
#include "search/questions/inspect/inspect.h"

namespace clrp {
namespace {

using Difference = Equivalence::Difference;

/// With the textbook arithmetic of the trusted base. Both codes are in the usual terms.
bool maps_onto(const CodeMap& map, const oracle::LinearCode& from, const oracle::LinearCode& to) {
  const trusted::PlainField& field = trusted::PlainField::of(static_cast<int>(from.field()->order()));
  const auto conjugate = [&](int entry) {
    for (int step = 0; step < map.frobenius; ++step) {
      const int base = entry;
      for (std::uint32_t i = 1; i < from.field()->characteristic(); ++i) entry = field.multiply(entry, base);
    }
    return entry;
  };
  std::vector<int> images = map.images;
  std::ranges::sort(images);
  if (std::ranges::adjacent_find(images) != images.end() || std::ranges::count(map.scalars, 0U) != 0)
    return false;
  std::vector<trusted::Row> mapped(from.dimension(), trusted::Row(from.length()));
  for (int i = 0; i < from.dimension(); ++i) {
    for (int j = 0; j < from.length(); ++j)
      mapped[i][map.images[j]] = field.multiply(static_cast<int>(map.scalars[j]),
                                                conjugate(static_cast<int>(from.generator().row(i)[j])));
  }
  trusted::reduce_rows(field, mapped);
  for (int i = 0; i < to.dimension(); ++i) {
    if (std::ssize(mapped) != to.dimension() || !std::ranges::equal(mapped[i], to.generator().row(i)))
      return false;
  }
  return true;
}

void settle_equivalence(const oracle::LinearCode& first, const oracle::LinearCode& second,
                        const RunControl& control, Equivalence& result) {
  if (first.field()->polynomial() == second.field()->polynomial() &&
      std::ranges::equal(first.generator().entries, second.generator().entries)) {
    result.map = {std::vector<int>(first.length()), std::vector<oracle::Entry>(first.length(), 1)};
    std::iota(result.map->images.begin(), result.map->images.end(), 0);
    return;
  }
  // Where there are forms, the weights are only a quicker way to a no.
  const bool has_forms = codes::CodeForm::can_take(first);
  if (codes::cost_of_weights(first) <= kInspectionReach / (has_forms ? 4 : 1) &&
      codes::weights_of(first, control) != codes::weights_of(second, control)) {
    result.difference = Difference::kWeights;
    return;
  }
  if (!has_forms) throw Stopped{Stop::kOverflow};
  control.announce("canonical forms");
  const std::optional<CodeMap> map = codes::CodeForm(first, control).map_to(codes::CodeForm(second, control));
  if (map && !maps_onto(*map, first.in_usual_terms(), second.in_usual_terms()))
    throw std::logic_error("a map between two codes fails its check");
  result.map = map;
  if (!map) result.difference = Difference::kCanonicalForm;
}

}  // namespace

Equivalence compare_codes(const oracle::LinearCode& first, const oracle::LinearCode& second,
                          const RunControl& control) {
  if (first.field()->order() != second.field()->order()) return {.difference = Difference::kField};
  if (first.length() != second.length()) return {.difference = Difference::kLength};
  if (first.dimension() != second.dimension()) return {.difference = Difference::kDimension};
  Equivalence result;
  result.stop = run_until_stopped([&] { settle_equivalence(first, second, control, result); });
  return result;
}

}  // namespace clrp
