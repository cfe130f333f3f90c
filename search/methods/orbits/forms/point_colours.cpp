#include "search/methods/orbits/forms/point_colours.h"

#include "search/machinery/run/control.h"

namespace clrp::orbits {
namespace {

constexpr std::uint16_t kNone = UINT16_MAX;

}  // namespace

template <class Rows>
CodePoints<Rows>::CodePoints(const Rows& ops, bool use_hyperplanes, bool use_cross_ratios)
    : ops_(ops), use_hyperplanes_(use_hyperplanes), kernels_(simd::point_kernels(simd::active_target())) {
  if (use_cross_ratios && CrossRatios::is_useful_over(ops.field())) cross_ratios_.emplace(ops.field());
}

template <class Rows>
void CodePoints<Rows>::load(const PackedCode<Rows>& code, const CodeMarks* marks) {
  code_ = &code;
  marks_ = marks;
  pair_colours_.clear();
  geometry_ = use_hyperplanes_ ? Geometry::of(ops_.field(), code.rank()) : nullptr;
  vectors_.clear();
  owners_.clear();
  members_.clear();
  incidence_.clear();
  table_.clear();
  if (geometry_ != nullptr) {
    numbers_.assign(geometry_->size(), kNone);
    scratch_.resize(geometry_->padded_size());
  }
  for (int i = 0; i < code.size(); ++i) {
    const std::span<const Row> basis = code.basis(i);
    for (const Row& row : basis) add_point(row, i);
    for (std::size_t lead = 0; lead + 1 < basis.size(); ++lead)
      add_combinations(basis[lead], basis.subspan(lead + 1), i);
    member_starts_[i + 1] = static_cast<std::uint32_t>(members_.size());
  }
  weights_.resize(std::max<std::size_t>(size(), code.size()));
  sums_.resize(weights_.size());
}

template <class Rows>
void CodePoints<Rows>::add_combinations(const Row& start, std::span<const Row> rest, int subspace) {
  for (std::size_t next = 0; next < rest.size(); ++next) {
    for (unsigned factor = 1; factor < ops_.order(); ++factor) {
      Row sum = start;
      ops_.add_multiple(sum, static_cast<Element>(factor), rest[next]);
      add_point(sum, subspace);
      if (next + 1 < rest.size()) add_combinations(sum, rest.subspan(next + 1), subspace);
    }
  }
}

template <class Rows>
inline void CodePoints<Rows>::add_point(const Row& vector, int subspace) {
  std::size_t point = 0;
  if (geometry_ != nullptr) {
    const std::uint16_t id = geometry_->point_of(ops_, vector);
    if (numbers_[id] == kNone) {
      numbers_[id] = static_cast<std::uint16_t>(size());
      incidence_.push_back(geometry_->masks_of(id));
    }
    point = numbers_[id];
  } else {
    point = table_.insert({&vector, 1});
    if (point >= kNone) throw Stopped{Stop::kOverflow};
  }
  if (point == size()) {
    vectors_.push_back(vector);
    owners_.push_back(0);
  }
  owners_[point] |= singleton(subspace % kMaxCodeSize);
  members_.push_back(static_cast<std::uint16_t>(point));
}

template <class Rows>
std::uint16_t CodePoints<Rows>::point_of(const Row& vector) const {
  if (geometry_ != nullptr) return numbers_[geometry_->point_of(ops_, vector)];
  const Row point = ops_.normalised(vector);
  return static_cast<std::uint16_t>(table_.find({&point, 1}));
}

template <class Rows>
void CodePoints<Rows>::start_colouring(Colouring& colouring) const {
  colouring.colours.assign(size(), 0);
  for (int i = 0; i < code_->size(); ++i) {
    const Colour colour = recolour(multiplicities().empty() ? 0 : multiplicities()[i], code_->dim(i));
    for (std::size_t at = member_starts_[i]; at < member_starts_[i + 1]; ++at)
      colouring.colours[members_[at]] += colour;
  }
  colouring.cells = 0;
}

template <class Rows>
Colour CodePoints<Rows>::subspace_colour(const Colouring& colouring, int subspace) const {
  Colour sum = 0;
  for (std::size_t at = member_starts_[subspace]; at < member_starts_[subspace + 1]; ++at)
    sum += colouring.colours[members_[at]];
  return recolour(sum, code_->dim(subspace));
}

template <class Rows>
void CodePoints<Rows>::refine(Colouring& colouring) {
  const std::size_t count = size();
  Colour* colours = colouring.colours.data();
  const bool has_lines = members_.size() > static_cast<std::size_t>(code_->size());
  for (bool splitting = true; splitting;) {
    if (has_words()) spread_over_words(colouring);
    if (!pair_colours_.empty()) spread_over_pairs(colouring);
    if (has_lines) news_.assign(count, 0);
    if (geometry_ != nullptr) {
      for (std::size_t point = 0; point < count; ++point)
        weights_[point] = static_cast<std::uint16_t>(colours[point] >> 16);
      kernels_.refine(incidence_, weights_.data(), geometry_->size(), scratch_.data(), sums_.data());
      for (std::size_t point = 0; point < count; ++point)
        colours[point] = recolour(colours[point], sums_[point]);
    }
    for (int i = 0; i < code_->size() && has_lines; ++i) {
      const Colour colour = subspace_colour(colouring, i);
      for (std::size_t at = member_starts_[i]; at < member_starts_[i + 1]; ++at)
        news_[members_[at]] += colour;
    }
    for (std::size_t point = 0; point < count && has_lines; ++point)
      colours[point] = recolour(colours[point], news_[point]);
    const std::size_t before = colouring.cells;
    count_cells(colouring);
    splitting = colouring.cells > before && !colouring.is_discrete();
  }
}

template <class Rows>
void CodePoints<Rows>::spread_over_words(Colouring& colouring) {
  const int subspaces = code_->size();
  for (int i = 0; i < subspaces; ++i)
    weights_[i] = static_cast<std::uint16_t>(subspace_colour(colouring, i) >> 16);
  scratch_.resize(std::max(scratch_.size(), marks_->word_count + simd::kHashLanes));
  kernels_.refine(marks_->words, weights_.data(), marks_->word_count, scratch_.data(), sums_.data());
  news_.assign(size(), 0);
  for (int i = 0; i < subspaces; ++i) {
    for (std::size_t at = member_starts_[i]; at < member_starts_[i + 1]; ++at)
      news_[members_[at]] += sums_[i];
  }
  std::ranges::transform(colouring.colours, news_, colouring.colours.begin(), &recolour);
}

template <class Rows>
void CodePoints<Rows>::spread_over_pairs(Colouring& colouring) {
  const std::size_t count = size();
  news_.resize(count);
  for (std::size_t a = 0; a < count; ++a) {
    Colour sum = 0;
    for (std::size_t b = 0; b < count; ++b)
      sum += recolour(pair_colours_[(a * count) + b], colouring.colours[b]);
    news_[a] = sum;
  }
  std::ranges::transform(colouring.colours, news_, colouring.colours.begin(), &recolour);
}

template <class Rows>
void CodePoints<Rows>::refine_by_cross_ratios(Colouring& colouring) {
  if constexpr (std::is_same_v<Rows, ByteRows>) {
    if (!cross_ratios_ || 2 * colouring.cells > size() ||
        members_.size() > static_cast<std::size_t>(code_->size()) ||
        !cross_ratios_->is_affordable(code_->size(), code_->rank()))
      return;
    cross_ratios_->colour_pairs(vectors_, code_->rank(), pair_colours_);
    refine(colouring);
  }
}

template <class Rows>
void CodePoints<Rows>::count_cells(Colouring& colouring) {
  const std::size_t count = size();
  const std::size_t mask = std::bit_ceil((8 * count) + 1) - 1;
  slots_.assign(mask + 1, kNone);
  colouring.cell_keys.resize(count);
  const Colour* colours = colouring.colours.data();
  std::uint16_t* slots = slots_.data();
  std::uint16_t* firsts = weights_.data();  // the first point of each point's cell
  std::uint16_t* sizes = sums_.data();
  std::size_t cells = 0;
  for (std::size_t point = 0; point < count; ++point) {
    std::size_t slot = colours[point] & mask;
    const auto first_at = [&] { return std::min(slots[slot], static_cast<std::uint16_t>(point)); };
    while (colours[first_at()] != colours[point]) slot = (slot + 1) & mask;
    const std::uint16_t first = firsts[point] = slots[slot] = first_at();
    sizes[point] = 0;
    ++sizes[first];
    cells += first == point ? 1 : 0;
  }
  colouring.cells = cells;
  for (std::size_t point = 0; point < count; ++point) {
    colouring.cell_keys[point] = (std::uint64_t{sizes[firsts[point]]} << 32) | colours[point];
  }
}

CLRP_INSTANTIATE_FOR_ROWS(CodePoints);

}  // namespace clrp::orbits
