#include "search/methods/orbits/forms/frame_structure.h"

#include <cstring>
#include <utility>

#include "search/methods/orbits/forms/bit_writer.h"

namespace clrp::orbits {
namespace {

/// The first column of a support that is not empty. The remainder only shows GCC that it is in range.
int first_column(std::uint32_t support) { return std::countr_zero(support) % simd::kWideColumns; }

/// A point that is of no use gets the greatest key, so that it is in no smallest cell. With no branch:
/// true - 1 has no bit set, and false - 1 has all.
std::uint64_t key_if(bool is_useful, std::uint64_t key) {
  return key | (static_cast<std::uint64_t>(is_useful) - 1);
}

/// A ternary row has its ones in the low half of a word, and its twos in the high half.
std::uint32_t ones_of(simd::WordRow row) { return static_cast<std::uint32_t>(row); }
std::uint32_t twos_of(simd::WordRow row) { return static_cast<std::uint32_t>(row >> 32); }

/// The widths of the two numbers that open a certificate.
constexpr int kSizeBits = 6;
constexpr int kRankBits = 7;

}  // namespace

template <class Rows>
std::uint32_t FrameStructure<Rows>::support(const Row& row) {
  if constexpr (std::is_same_v<Row, simd::WordRow>) return ones_of(row) | twos_of(row);
  std::uint32_t columns = 0;
  Rows::for_each_entry(row, [&](int column, Element /*value*/) { columns |= 1U << (column % 32); });
  return columns;
}

template <class Rows>
void FrameStructure<Rows>::load(const PackedCode<Rows>& code, const CodeMarks* marks) {
  code_ = &code;
  points_.load(code, marks);
  maps_.clear();
  states_.resize(std::max(states_.size(), (2 * rank()) + 1));
  State& root = states_.front();
  root.residues = points_.vectors();
  root.coordinates.assign(points_.size(), Row{});
  points_.start_colouring(root.colouring);
  points_.refine(root.colouring);
  points_.refine_by_cross_ratios(root.colouring);
}

template <class Rows>
std::uint64_t FrameStructure<Rows>::smallest_cell(std::size_t depth, std::vector<std::uint16_t>& cell) const {
  const State& state = states_[depth];
  const std::uint64_t* keys = states_[state.coloured_at].colouring.cell_keys.data();
  const std::size_t count = points_.size();
  const bool is_discrete = states_[state.coloured_at].colouring.is_discrete();
  const auto collect = [&](const auto& is_useful) {
    const auto key_of = [&](std::size_t point) { return key_if(is_useful(point), keys[point]); };
    std::uint64_t least = UINT64_MAX;
    if (is_discrete) {
      // One pass will do, with the point's number below its key.
      for (std::size_t point = 0; point < count; ++point)
        least = std::min(least, key_if(is_useful(point), (keys[point] << 16) | point));
      cell.assign(least == UINT64_MAX ? 0 : 1, static_cast<std::uint16_t>(least));
      return cell.empty() ? least : least >> 16;
    }
    for (std::size_t point = 0; point < count; ++point) least = std::min(least, key_of(point));
    cell.resize(count + 1);
    std::size_t size = 0;
    for (std::size_t point = 0; point < count && least != UINT64_MAX; ++point) {
      cell[size] = static_cast<std::uint16_t>(point);
      size += key_of(point) == least ? 1 : 0;
    }
    cell.resize(size);
    return least;
  };

  // While the basis is incomplete, a point is useful if it lies outside the span so far.
  if (depth < rank())
    return collect(
        [residues = state.residues.data()](std::size_t point) { return !Rows::is_zero(residues[point]); });
  // After that, it is useful if it touches two blocks of coordinates, since it then fixes their relative
  // scale. With no such point left, scaling a block moves no point of the code, so the frame is as good as
  // fixed.
  cell.clear();
  const bool has_one_block = state.blocks[0] == first_n(code_->rank());
  if (ops_.order() == 2 || has_one_block) return 0;
  return collect([&](std::size_t point) {
    return !is_subset(supports_[point], state.blocks[first_column(supports_[point])]);
  });
}

template <class Rows>
std::uint64_t FrameStructure<Rows>::choose_cell(std::size_t depth, std::vector<std::uint16_t>& cell) {
  std::uint64_t key = smallest_cell(depth, cell);
  // Refining can wait until there is a choice to make, and for most codes there never is.
  if (cell.size() > 1 && states_[depth].coloured_at < depth) {
    refine_at(depth);
    key = smallest_cell(depth, cell);
    for (const Colour colour : states_[depth].colouring.colours) key += colour;
  }
  return key + (cell.size() << 48);
}

template <class Rows>
void FrameStructure<Rows>::refine_at(std::size_t depth) {
  State& state = states_[depth];
  const Colouring& earlier = states_[state.coloured_at].colouring;
  std::vector<Colour>& colours = state.colouring.colours;
  colours = earlier.colours;
  state.colouring.cells = earlier.cells;
  for (std::size_t step = state.coloured_at + 1; step <= depth; ++step) {
    colours[states_[step].chosen] = recolour(colours[states_[step].chosen], static_cast<Colour>(step));
  }
  if (!points_.has_hyperplanes()) colour_by_residue(states_[std::min(depth, rank())], colours);
  points_.refine(state.colouring);
  state.coloured_at = depth;
}

template <class Rows>
void FrameStructure<Rows>::colour_by_residue(const State& state, std::vector<Colour>& colours) {
  // Points with one image modulo the basis so far span a flat with it, which stands in for a hyperplane.
  residue_classes_.clear();
  std::vector<std::uint32_t> classes(colours.size());
  std::vector<Colour> sums(colours.size());
  for (std::size_t point = 0; point < colours.size(); ++point) {
    const bool in_span = Rows::is_zero(state.residues[point]);
    if (in_span) colours[point] = recolour(colours[point], support(state.coordinates[point]));
    const Row residue = in_span ? Row{} : ops_.normalised(state.residues[point]);
    classes[point] = residue_classes_.insert({&residue, 1});
    sums[classes[point]] += colours[point];
  }
  for (std::size_t point = 0; point < colours.size(); ++point)
    colours[point] = recolour(colours[point], sums[classes[point]]);
}

template <class Rows>
void FrameStructure<Rows>::individualise(std::size_t depth, std::uint16_t point) {
  const State& state = states_[depth];
  State& next = states_[depth + 1];
  next.chosen = point;
  next.coloured_at = state.coloured_at;

  if (depth >= rank()) {
    // Scale each block that the point touches, so that its first entry there is 1, and tie them together.
    const Row& coordinates = states_[rank()].coordinates[point];
    next.scales = state.scales;
    next.blocks = state.blocks;
    std::uint32_t tied = 0;
    Rows::for_each_entry(coordinates, [&](int column, Element value) {
      if (contains(tied, column)) return;
      const Element factor = ops_.invert(ops_.field().multiply(value, state.scales[column]));
      for (const int other : Members(state.blocks[column]))
        next.scales[other] = ops_.field().multiply(factor, state.scales[other]);
      tied |= state.blocks[column];
    });
    for (const int column : Members(tied)) next.blocks[column] = tied;
    return;
  }

  const int column = Rows::lead(state.residues[point]);
  const Element scale = ops_.invert(Rows::get(state.residues[point], column));
  Row change = Rows::unit(static_cast<int>(depth));
  ops_.add_multiple(change, ops_.negate(1), state.coordinates[point]);
  const Row coordinate_step = ops_.scaled(scale, change);
  const Row residue_step = ops_.scaled(ops_.negate(scale), state.residues[point]);
  const std::size_t count = points_.size();
  next.residues.resize(count);
  next.coordinates.resize(count);
  const Row* old_residues = state.residues.data();
  const Row* old_coordinates = state.coordinates.data();
  for (std::size_t other = 0; other < count; ++other) {
    Row residue = old_residues[other];
    Row coordinates = old_coordinates[other];
    const Element entry = Rows::get(residue, column);
    ops_.add_multiple(residue, entry, residue_step);
    ops_.add_multiple(coordinates, entry, coordinate_step);
    next.residues[other] = residue;
    next.coordinates[other] = coordinates;
  }
  if (depth + 1 == rank() && ops_.order() > 2) {
    next.scales.fill(1);
    for (int i = 0; i < code_->rank(); ++i) next.blocks[i] = singleton(i);
    supports_.resize(count);
    std::ranges::transform(next.coordinates, supports_.begin(), &support);
  }
}

template <class Rows>
void FrameStructure<Rows>::write_leaf(std::size_t depth, Leaf& leaf) {
  const State& state = states_[depth];
  const bool has_scales = ops_.order() > 2;
  leaf.frame.clear();
  leaf.summands.clear();
  for (std::size_t i = 0; i < rank(); ++i) {
    const Row& vector = points_.vectors()[states_[i + 1].chosen];
    leaf.frame.push_back(has_scales ? ops_.scaled(ops_.invert(state.scales[i]), vector) : vector);
    if (has_scales && std::cmp_equal(std::countr_zero(state.blocks[i]), i))
      leaf.summands.push_back(state.blocks[i]);
  }

  const auto in_frame = [&](std::uint16_t point) {
    Row row = states_[rank()].coordinates[point];
    if (!has_scales) return row;
    Rows::for_each_entry(std::exchange(row, Row{}), [&](int column, Element value) {
      Rows::set(row, column, ops_.field().multiply(value, state.scales[column]));
    });
    return row;
  };
  framed_.clear();
  for (int i = 0; i < code_->size(); ++i) {
    if (code_->dim(i) == 1) {
      framed_.push_back(ops_.normalised(in_frame(points_.basis_points(i)[0])));
      continue;
    }
    Echelon<Rows> span;
    for (const std::uint16_t point : points_.basis_points(i)) span.add(ops_, in_frame(point));
    span.sort();
    for (const Row& row : span.rows()) framed_.push_back(row);
  }
  write_certificate(leaf.certificate);
  leaf.frobenius = 0;
  leaf.conjugates = 1;
  if (ops_.field().degree() == 1) return;

  // The points that tie the scales count first. An automorphism that moves one of them belongs to another
  // leaf, and would otherwise be counted twice.
  std::vector<Row> ties;
  for (std::size_t step = rank() + 1; step <= depth; ++step)
    ties.push_back(ops_.normalised(in_frame(states_[step].chosen)));
  std::vector<Row> least_ties = ties;
  for (int power = 1; power < ops_.field().degree(); ++power) {
    for (Row& row : ties) row = ops_.conjugate(row);
    for (Row& row : framed_) row = ops_.conjugate(row);
    if (ties > least_ties) continue;
    write_certificate(conjugate_certificate_);
    const auto order = std::tie(ties, conjugate_certificate_) <=> std::tie(least_ties, leaf.certificate);
    if (std::is_eq(order)) ++leaf.conjugates;
    if (std::is_gteq(order)) continue;
    std::swap(leaf.certificate, conjugate_certificate_);
    least_ties = ties;
    leaf.frobenius = power;
    leaf.conjugates = 1;
  }
}

template <class Rows>
void FrameStructure<Rows>::sort_bases() {
  const int count = code_->size();
  bases_.resize(count);
  // Counting the smaller first rows takes no branch, and leaves the sort next to nothing to do.
  std::array<std::uint32_t, kMaxVariables> keys;
  std::size_t start = 0;
  for (int i = 0; i < count; start += code_->dim(i++)) {
    keys[i] = i;
    const Row first = code_->dim(i) == 0 ? Row{} : framed_[start];
    if constexpr (std::is_same_v<Row, simd::WordRow>) {
      keys[i] |= (twos_of(first) << 19) | ((ones_of(first) & 0xFFF) << 7);
    } else {
      keys[i] |= (first.entries[0] << 23) | (first.entries[1] << 15) | (first.entries[2] << 7);
    }
  }
  start = 0;
  for (int i = 0; i < count; start += code_->dim(i++)) {
    std::uint32_t place = 0;
    for (int j = 0; j < count; ++j) place += keys[j] < keys[i] ? 1 : 0;
    bases_[place] = {std::span(framed_).subspan(start, code_->dim(i)), i};
  }
  const auto is_less = [](const auto& first, const auto& second) {
    const std::span<const Row> a = first.first;
    const std::span<const Row> b = second.first;
    return a.size() != b.size() ? a.size() < b.size() : std::ranges::lexicographical_compare(a, b);
  };
  if (!std::is_sorted(bases_.begin(), bases_.end(), is_less))
    std::sort(bases_.begin(), bases_.end(), is_less);
}

template <class Rows>
void FrameStructure<Rows>::write_certificate(std::vector<std::uint8_t>& certificate) {
  sort_bases();
  // Packed, because a level's table holds millions of these. A set bit says that another row follows.
  const int columns = code_->rank();
  const auto bits = static_cast<int>(std::bit_width(ops_.order() - 1));
  BitWriter writer(certificate, kSizeBits + kRankBits + (framed_.size() * ((columns * bits) + 1)));
  writer.write(code_->size() % (1 << kSizeBits), kSizeBits);
  writer.write(columns, kRankBits);
  for (const auto& [basis, subspace] : bases_) {
    for (const Row& row : basis) {
      if constexpr (std::is_same_v<Rows, BinaryRows>) {
        writer.write(row, columns);
      } else if constexpr (std::is_same_v<Rows, TernaryRows>) {
        writer.write(ones_of(row) | (std::uint64_t{twos_of(row)} << columns), 2 * columns);
      } else {
        for (int column = 0; column < columns; ++column) writer.write(Rows::get(row, column), bits);
      }
      writer.write(&row != &basis.back() ? 1 : 0, 1);
    }
  }
  writer.finish();
  if (points_.multiplicities().empty()) return;
  for (const auto& [basis, subspace] : bases_) certificate.push_back(points_.multiplicities()[subspace]);
}

template <class Rows>
SemilinearMap<Rows> FrameStructure<Rows>::map_between(std::span<const Row> from, std::span<const Row> to,
                                                      int frobenius) const {
  // Row operations that turn the conjugate of `from` into the identity turn `to` into the matrix.
  SemilinearMap<Rows> map;
  map.frobenius = frobenius;
  std::array<Row, Rows::kMaxColumns> left;
  for (std::size_t i = 0; i < from.size(); ++i) {
    left[i] = from[i];
    for (int step = 0; step < frobenius; ++step) left[i] = ops_.conjugate(left[i]);
    map.rows[i] = to[i];
  }
  for (std::size_t column = 0; column < from.size(); ++column) {
    const auto entry = [&](std::size_t row) { return Rows::get(left[row], static_cast<int>(column)); };
    std::size_t pivot = column;
    while (entry(pivot) == 0) ++pivot;
    const Element scale = ops_.invert(entry(pivot));
    const Row left_pivot = ops_.scaled(scale, std::exchange(left[pivot], Row(left[column])));
    const Row right_pivot = ops_.scaled(scale, std::exchange(map.rows[pivot], Row(map.rows[column])));
    for (std::size_t row = 0; row < from.size(); ++row) {
      ops_.add_multiple(map.rows[row], ops_.negate(entry(row)), right_pivot);
      ops_.add_multiple(left[row], ops_.negate(entry(row)), left_pivot);
    }
    left[column] = left_pivot;
    map.rows[column] = right_pivot;
  }
  return map;
}

template <class Rows>
PointPermutation FrameStructure<Rows>::automorphism(const Leaf& from, const Leaf& to) {
  const int degree = ops_.field().degree();
  const int frobenius = (from.frobenius - to.frobenius + (2 * degree)) % degree;
  const SemilinearMap<Rows>& map = maps_.emplace_back(map_between(from.frame, to.frame, frobenius));
  PointPermutation image(points_.size());
  for (std::size_t point = 0; point < image.size(); ++point)
    image[point] = points_.point_of(map.apply(ops_, points_.vectors()[point]));
  return image;
}

template <class Rows>
void FrameStructure<Rows>::add_scalings(const Leaf& leaf) {
  for (std::size_t summand = 1; summand < leaf.summands.size(); ++summand) {
    std::vector<Row> scaled = leaf.frame;
    for (const int i : Members(leaf.summands[summand]))
      scaled[i] = ops_.scaled(ops_.field().power_of_generator(1), scaled[i]);
    maps_.push_back(map_between(leaf.frame, scaled, 0));
  }
}

template <class Rows>
int FrameStructure<Rows>::least_in_frame(const Leaf& leaf, VariableSet subspaces) const {
  std::vector<Row> units(rank());
  for (int i = 0; i < code_->rank(); ++i) units[i] = Rows::unit(i);
  const SemilinearMap<Rows> into_frame = map_between(leaf.frame, units, leaf.frobenius);
  int least = -1;
  Echelon<Rows> least_image;
  for (const int subspace : subspaces) {
    Echelon<Rows> image;
    for (const Row& row : code_->basis(subspace)) image.add(ops_, into_frame.apply(ops_, row));
    image.sort();
    if (least >= 0 && !std::ranges::lexicographical_compare(image.rows(), least_image.rows())) continue;
    least = subspace;
    least_image = image;
  }
  return least;
}

CLRP_INSTANTIATE_FOR_ROWS(FrameStructure);

}  // namespace clrp::orbits
