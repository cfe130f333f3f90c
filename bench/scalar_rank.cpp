// Built with the compiler's vectoriser off. Rows are packed beforehand, as they are for the kernels.
#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "bench/samples.h"
#include "core/algebra/rows.h"

namespace clrp::bench {
namespace {

/// Each row in turn clears its pivot column from the later rows. `pivot_of(row)` gives the function that does
/// so.
template <class Row, class PivotOf>
Contender eliminate_rows(const Matrices& matrices, const std::function<Row(const Element*)>& pack,
                         PivotOf pivot_of) {
  const int size = matrices.size;
  auto packed = std::make_shared<std::vector<Row>>();
  for (std::size_t at = 0; at < matrices.entries.size(); at += size)
    packed->push_back(pack(&matrices.entries[at]));
  return for_each_item(Matrices::kCount, [=](std::size_t matrix) {
    std::array<Row, simd::kBinaryColumns> rows;
    std::copy_n(&(*packed)[matrix * size], size, rows.begin());
    int rank = 0;
    for (int i = 0; i < size; ++i) {
      const auto reduce = pivot_of(rows[i]);
      rank += reduce ? 1 : 0;
      for (int j = i + 1; reduce && j < size; ++j) (*reduce)(rows[j]);
    }
    return rank;
  });
}

template <class Reduce>
std::optional<Reduce> unless(bool is_zero, const Reduce& reduce) {
  return is_zero ? std::nullopt : std::optional(reduce);
}

Contender binary_ranks(const Matrices& matrices) {
  const auto pack = [&](const Element* row) { return BinaryRows::pack({row, row + matrices.size}); };
  return eliminate_rows<std::uint64_t>(matrices, pack, [](std::uint64_t pivot) {
    return unless(pivot == 0, [pivot](std::uint64_t& row) { row = std::min(row, row ^ pivot); });
  });
}

Contender ternary_ranks(const Matrices& matrices) {
  const auto pack = [&](const Element* row) { return TernaryRows::pack({row, row + matrices.size}); };
  return eliminate_rows<std::uint64_t>(matrices, pack, [](std::uint64_t pivot) {
    const int column = TernaryRows::lead(pivot) % 32;
    if (TernaryRows::get(pivot, column) == 2) pivot = simd::ternary_negate(pivot);
    const std::array<std::uint64_t, 3> clearing{0, simd::ternary_negate(pivot), pivot};
    return unless(pivot == 0, [=](std::uint64_t& row) {
      row = simd::ternary_add(row, clearing[TernaryRows::get(row, column)]);
    });
  });
}

/// GF(4) and GF(16), with a whole row in one word and a table of the pivot's multiples.
template <int kDegree>
Contender word_ranks(const Matrices& matrices) {
  constexpr std::uint64_t kMask = (1U << kDegree) - 1;
  const auto pack = [&](const Element* row) {
    std::uint64_t word = 0;
    for (int j = 0; j < matrices.size; ++j) word |= std::uint64_t{row[j]} << (kDegree * j);
    return word;
  };
  return eliminate_rows<std::uint64_t>(matrices, pack, [](std::uint64_t pivot) {
    const int shift = std::countr_zero(pivot) % 64 / kDegree * kDegree;
    std::array<std::uint64_t, kMask + 1> clearing{};
    // The powers of x run through all the multiples. In both fields x^degree = x + 1.
    for (std::uint64_t i = 0, multiple = pivot; i < kMask; ++i) {
      clearing[(multiple >> shift) & kMask] = multiple;
      const std::uint64_t carries = (multiple >> (kDegree - 1)) & (UINT64_MAX / kMask);
      multiple = ((multiple ^ (carries << (kDegree - 1))) << 1) ^ (3 * carries);
    }
    return unless(pivot == 0, [=](std::uint64_t& row) { row ^= clearing[(row >> shift) & kMask]; });
  });
}

/// An entry at a time. `update(entry, factor, pivot_entry)` may leave the entry unreduced.
template <class Entry, class Reduced, class Update>
Contender entry_ranks(const Matrices& matrices, Reduced reduced, Update update) {
  using Row = std::array<Entry, 16>;
  const auto pack = [&](const Element* entries) {
    Row row{};
    std::copy_n(entries, matrices.size, row.begin());
    return row;
  };
  return eliminate_rows<Row>(matrices, pack, [=, &field = matrices.field](Row& pivot) {
    std::size_t column = 0;
    while (column < pivot.size() && reduced(pivot[column]) == 0) ++column;
    const Element scale = column < pivot.size() ? field.negate(field.invert(reduced(pivot[column]))) : 0;
    for (std::size_t j = column; j < pivot.size(); ++j) pivot[j] = field.multiply(scale, reduced(pivot[j]));
    return unless(scale == 0, [=, &pivot](Row& row) {
      const Element factor = reduced(std::exchange(row[column], 0));
      for (std::size_t j = column + 1; j < row.size(); ++j) row[j] = update(row[j], factor, pivot[j]);
    });
  });
}

template <unsigned kPrime>
Contender delayed_ranks(const Matrices& matrices) {
  return entry_ranks<std::uint32_t>(
      matrices, [](std::uint32_t entry) { return static_cast<Element>(entry % kPrime); },
      [](std::uint32_t entry, std::uint32_t factor, std::uint32_t other) {
        return entry + (factor * other);
      });
}

}  // namespace

Contender scalar_ranks(const Matrices& matrices) {
  const auto same = [](Element entry) { return entry; };
  const Element* sums = matrices.field.tables().sums.data();
  const Element* products = matrices.field.tables().products.data();
  switch (matrices.field.order()) {
    case 2:
      return binary_ranks(matrices);
    case 3:
      return ternary_ranks(matrices);
    case 4:
      return word_ranks<2>(matrices);
    case 16:
      return word_ranks<4>(matrices);
    case 7:
      return delayed_ranks<7>(matrices);
    case 251:
      return delayed_ranks<251>(matrices);
    case 256:
      return entry_ranks<Element>(matrices, same, [=](Element entry, Element factor, Element other) {
        return static_cast<Element>(entry ^ products[(256 * factor) + other]);
      });
    default:
      return entry_ranks<Element>(matrices, same, [=](Element entry, Element factor, Element other) {
        return sums[(256 * products[(256 * factor) + other]) + entry];
      });
  }
}

}  // namespace clrp::bench
