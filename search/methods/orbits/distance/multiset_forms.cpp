#include "search/methods/orbits/distance/multiset_forms.h"

namespace clrp::orbits {

template <class Rows>
MultisetForms<Rows>::MultisetForms(const Rows& ops, const GrowthPlan& growth, const RunControl& control)
    : ops_(ops),
      growth_(&growth),
      numbering_(ops),
      hyperplanes_(ops),
      canonicaliser_(ops, control, !growth.has_points()) {}

template <class Rows>
bool MultisetForms<Rows>::uses_hyperplanes(int rank) const {
  const bool is_general_position =
      growth_->has_points() && !growth_->is_by_rows && growth_->independent >= rank;
  return hyperplanes_.is_affordable(rank) &&
         !(is_general_position && CrossRatios::is_useful_over(ops_.field()));
}

template <class Rows>
void MultisetForms<Rows>::load(const Multiset<Rows>& code) {
  const bool may_repeat = growth_->independent < 2 || growth_->is_by_rows;
  distinct_.start_in(code.rank());
  places_.clear();
  firsts_.clear();
  marks_.multiplicities.clear();
  for (int i = 0; i < code.size(); ++i) {
    int place = may_repeat ? distinct_.size() - 1 : -1;
    while (place >= 0 && !std::ranges::equal(distinct_.basis(place), code.basis(i))) --place;
    if (place < 0) {
      place = distinct_.size();
      distinct_.push(code.basis(i), 0);
      firsts_.push_back(static_cast<std::uint8_t>(i));
      if (may_repeat) marks_.multiplicities.push_back(0);
    }
    places_.push_back(static_cast<std::uint8_t>(place));
    if (may_repeat) ++marks_.multiplicities[place];
  }
  marks_.words.clear();
  if (uses_hyperplanes(code.rank()) &&
      (growth_->has_points() || Geometry::of(ops_.field(), code.rank()) == nullptr))
    collect_light_words(code);
  canonicaliser_.load(distinct_, &marks_);
}

template <class Rows>
void MultisetForms<Rows>::collect_light_words(const Multiset<Rows>& code) {
  hyperplanes_.load(code);
  words_.clear();
  Echelon<Rows> span;
  for (int held = hyperplanes_.most_held(); held > 0 && span.dim() < code.rank(); --held) {
    hyperplanes_.for_each_holding(held, [&](std::uint32_t number) {
      words_.push_back(number);
      if (span.dim() < code.rank()) span.add(ops_, numbering_.vector_of(number));
    });
  }
  marks_.word_count = words_.size();
  const std::size_t stride = (words_.size() + simd::kHashLanes - 1) / simd::kHashLanes * simd::kHashLanes;
  incidence_.assign(stride * firsts_.size(), 0);
  for (std::size_t i = 0; i < firsts_.size() && stride > 0; ++i) {
    std::uint16_t* row = &incidence_[i * stride];
    marks_.words.push_back(row);
    // The word's support, which is small, and not its zeros.
    const std::uint8_t* const mask = hyperplanes_.mask_of(firsts_[i]).data();
    for (const std::uint32_t number : words_) *row++ = static_cast<std::uint16_t>((mask[number] & 1) - 1);
  }
}

template <class Rows>
std::optional<VariableSet> MultisetForms<Rows>::ties_of_last(VariableSet rivals) const {
  const Colour own = canonicaliser_.subspace_colour(places_.back());
  VariableSet ties;
  for (const int rival : rivals) {
    const Colour colour = canonicaliser_.subspace_colour(places_[rival]);
    if (colour > own) return std::nullopt;
    if (colour == own) ties.insert(rival);
  }
  return ties;
}

template <class Rows>
const Canonicaliser<Rows>& MultisetForms<Rows>::search() {
  canonicaliser_.search();
  return canonicaliser_;
}

template <class Rows>
int MultisetForms<Rows>::image_of(int distinct, const SemilinearMap<Rows>& map) const {
  Echelon<Rows> image;
  for (const auto& row : distinct_.basis(distinct)) image.add(ops_, map.apply(ops_, row));
  image.sort();
  int place = 0;
  while (!std::ranges::equal(distinct_.basis(place), image.rows())) ++place;
  return place;
}

template <class Rows>
bool MultisetForms<Rows>::is_last_canonical(VariableSet ties) const {
  const VariableSet tied = ties.mapped(places_).with(places_.back());
  VariableSet orbit = VariableSet::of(places_.back());
  for (VariableSet open = orbit; !open.empty() && orbit != tied;) {
    const int next = open.lowest();
    open.erase(next);
    for (const SemilinearMap<Rows>& map : canonicaliser_.automorphisms()) {
      const VariableSet image = VariableSet::of(image_of(next, map));
      open |= image - orbit;
      orbit |= image;
    }
  }
  return orbit == tied || orbit.contains(canonicaliser_.first_in_form(tied));
}

CLRP_INSTANTIATE_FOR_ROWS(MultisetForms);

}  // namespace clrp::orbits
