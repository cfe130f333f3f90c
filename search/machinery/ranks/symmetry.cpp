#include "search/machinery/ranks/symmetry.h"

#include <algorithm>
#include <numeric>

namespace clrp {
namespace {

bool is_settled(const ClosedSets& sets, const Intervals& root, const Constraint& constraint) {
  return std::ranges::all_of(constraint.terms,
                             [&](const Term& term) { return root[sets.id(term.set)].width() == 0; });
}

}  // namespace

bool is_symmetry(const RankModel& model, const Intervals& root, std::span<const int> image) {
  const ClosedSets& sets = model.sets();
  const std::vector<DimSet>& dims = model.problem().code_class.dims;
  Subset moved = 0;
  for (int i = 0; i < std::ssize(image); ++i) {
    if (dims[i] != dims[image[i]]) return false;
    if (image[i] != i) moved |= singleton(i);
  }
  const auto permuted = [&](Subset set) {
    Subset result = set & ~moved;
    for (const int i : Members(set & moved)) result |= singleton(image[i]);
    return result;
  };

  for (ClosedSets::Id id = 0; id < sets.count(); ++id) {
    const Subset target = permuted(sets.set(id));
    if (sets.set(sets.id(target)) != target || root[sets.id(target)] != root[id]) return false;
  }
  return std::ranges::all_of(model.constraints(), [&](Constraint constraint) {
    if (is_settled(sets, root, constraint)) return true;
    for (Term& term : constraint.terms) term.set = permuted(term.set.mask());
    return std::ranges::binary_search(model.constraints(), model.closed(std::move(constraint)));
  });
}

std::vector<Subset> find_twins(const RankModel& model, const Intervals& root, const RunControl& control) {
  const int size = model.problem().size();
  std::vector<Subset> twins(size);
  std::vector<int> image(size);
  std::iota(image.begin(), image.end(), 0);
  // Being twins is an equivalence, so each variable is tried against the first of each class.
  for (int first = 0; first < size; ++first) {
    if (twins[first] != 0) continue;
    Subset group = singleton(first);
    for (int other = first + 1; other < size; ++other) {
      control.throw_if_stopped();
      std::swap(image[first], image[other]);
      if (twins[other] == 0 && is_symmetry(model, root, image)) group |= singleton(other);
      std::swap(image[first], image[other]);
    }
    for (const int member : Members(group)) twins[member] = group & ~singleton(member);
  }
  return twins;
}

SetSystemForm find_symmetries(const RankModel& model, const Intervals& root, const RunControl& control) {
  const ClosedSets& sets = model.sets();
  const std::vector<DimSet>& dims = model.problem().code_class.dims;
  SetSystem system;
  for (const DimSet& allowed : dims)
    system.point_colours.push_back(std::ranges::find(dims, allowed) - dims.begin());
  for (ClosedSets::Id id = 0; id < sets.count(); ++id) {
    system.sets.push_back({sets.set(id), (std::int64_t{root[id].low} << 16) + root[id].high});
  }
  // Each side of a constraint becomes "at least", a form that no relabelling changes.
  for (const Constraint& constraint : model.constraints()) {
    for (const auto& [sign, bound] : {std::pair(1, constraint.low), {-1, -constraint.high}}) {
      if (bound == -Constraint::kUnbounded || is_settled(sets, root, constraint)) continue;
      SetSystem::Bundle bundle{bound, {}};
      for (const Term& term : constraint.terms)
        bundle.sets.push_back({term.set.mask(), sign * term.coefficient});
      system.bundles.push_back(std::move(bundle));
    }
  }
  return canonical_form(system, control);
}

}  // namespace clrp
