// Elimination in one matrix, with vectors along its rows.
#include <algorithm>
#include <bit>
#include <cstring>

#include "simd/oracle/kernels.h"
#include "simd/per_target.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/oracle/row_kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#include "simd/oracle/wide_steps-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {
namespace {

/// The echelon form over GF(2), of rows that fit one word each.
HWY_INLINE int eliminate_words(std::uint64_t* words, int count, int known) {
  using Words = Cells<std::uint64_t>;
  constexpr int kLanes = static_cast<int>(hn::MaxLanes(Words::Tag()));
  int rank = 0;
  for (int row = 0; row < count; ++row) {
    const std::uint64_t pivot = words[row];
    words[rank] = pivot;
    rank += pivot != 0 ? 1 : 0;
    // The next few rows are soon pivots, and a vector's results would reach them late.
    const std::uint64_t bit = pivot & -pivot;
    int next = std::max(row + 1, known);
    for (const int end = std::min(count, ((next / kLanes) + 1) * kLanes); next < end; ++next)
      words[next] ^= (words[next] & bit) != 0 ? pivot : 0;
    for (; next < count; next += kLanes) {
      const auto rows = hn::Load(Words::Tag(), words + next);
      const auto stays = Words::lacks(rows, hn::Set(Words::Tag(), bit));
      hn::Store(hn::Xor(rows, hn::AndNot(stays, hn::Set(Words::Tag(), pivot))), Words::Tag(), words + next);
    }
  }
  return rank;
}

constexpr int kMostCellsByLogarithms = 20;

/// For kCarryless16, where a row this short would not repay the tables that a vector step builds.
HWY_NOINLINE int eliminate_by_logarithms(const oracle::FieldData& field, const oracle::Rows& rows,
                                         int known) {
  const auto row_at = [&](int row) {
    return reinterpret_cast<std::uint16_t*>(rows.data + (row * rows.stride));
  };
  const std::uint32_t units = field.order - 1;
  int rank = 0;
  for (int i = 0; i < rows.count; ++i) {
    const std::uint16_t* pivot = row_at(i);
    int column = 0;
    while (column < rows.cells && pivot[column] == 0) ++column;
    if (column == rows.cells) continue;
    if (rank++ != i) std::copy_n(pivot, rows.cells, row_at(rank - 1));
    std::uint32_t logarithms[kMostCellsByLogarithms];
    for (int j = column; j < rows.cells; ++j) logarithms[j] = field.logarithms[pivot[j] >> field.shift];
    for (int next = std::max(i + 1, known); next < rows.count; ++next) {
      std::uint16_t* row = row_at(next);
      if (row[column] == 0) continue;
      const std::uint32_t ratio = field.logarithms[row[column] >> field.shift] - logarithms[column];
      const std::uint16_t* times = field.powers + std::min(ratio, ratio + units);
      row[column] = 0;
      for (int j = column + 1; j < rows.cells; ++j) row[j] ^= times[logarithms[j]];
    }
  }
  return rank;
}

template <class Steps>
struct RowElimination {
  using Word = typename Steps::Word;
  using Tag = typename Steps::Tag;
  using Vec = hn::Vec<Tag>;

  static constexpr int kLanes = static_cast<int>(hn::MaxLanes(Tag()));
  /// An inverse modulo a prime takes about as long as scaling this many vectors.
  static constexpr int kVectorsPerInverse = 96;

  static HWY_INLINE Word* row_at(const oracle::Rows& rows, int row) {
    return reinterpret_cast<Word*>(rows.data + (row * rows.stride));
  }
  static HWY_INLINE Vec get(const Word* row, int vector) { return hn::Load(Tag(), row + (vector * kLanes)); }
  static HWY_INLINE void set(Word* row, int vector, Vec value) {
    hn::Store(value, Tag(), row + (vector * kLanes));
  }
  static HWY_INLINE int first_nonzero(Vec v) {
    return static_cast<int>(hn::FindFirstTrue(Tag(), hn::Not(hn::Eq(v, Steps::zero()))));
  }

  /// `clear(row)` gives the row after the step. The first of them is the next pivot, and so is also returned.
  template <class Clear>
  static HWY_INLINE Vec clear_short(const oracle::Rows& rows, int first, const Clear& clear) {
    const Vec next = clear(row_at(rows, first));
    set(row_at(rows, first), 0, next);
    for (int j = first + 1; j < rows.count; ++j) set(row_at(rows, j), 0, clear(row_at(rows, j)));
    return next;
  }

  /// Rows of one vector need no loop along them. Each step waits for the one before, so its pivot stays in a
  /// register.
  static HWY_INLINE int eliminate_short(const Steps& steps, const oracle::Rows& rows, int known) {
    int rank = 0;
    Vec pivot = get(row_at(rows, 0), 0);
    for (int i = 0; i < rows.count; ++i) {
      const int column = first_nonzero(pivot);
      const int first = std::max(i + 1, known);
      if (column >= 0 && rank++ != i) set(row_at(rows, rank - 1), 0, pivot);
      if (i + 1 == rows.count) break;
      if (column >= 0 && first < rows.count) {
        const Word lead = row_at(rows, i)[column];
        if constexpr (Steps::kScalesRows) {
          const auto scale = steps.scale(Steps::splat(lead));
          const auto right = steps.right(scale, pivot);
          pivot = clear_short(rows, first, [&](const Word* row) HWY_ATTR {
            return steps.clear(scale, get(row, 0), steps.left(scale, Steps::splat(row[column])), right);
          });
        } else {
          const auto divisor = steps.divisor(lead);
          const auto strip = steps.strip(steps.divide(divisor, pivot));
          pivot = clear_short(rows, first, [&](const Word* row) HWY_ATTR {
            return steps.add_multiple(get(row, 0), steps.constant(divisor, row[column]), strip);
          });
        }
        if (first == i + 1) continue;
      }
      pivot = get(row_at(rows, i + 1), 0);
    }
    return rank;
  }

  static HWY_INLINE void clear_by_scaling(const Steps& steps, const oracle::Rows& rows, int vectors,
                                          const Word* pivot, int column, int first) {
    const auto scale = steps.scale(Steps::splat(pivot[column]));
    for (int j = first; j < rows.count; ++j) {
      Word* row = row_at(rows, j);
      const auto left = steps.left(scale, Steps::splat(row[column]));
      for (int v = 0; v < vectors; ++v)
        set(row, v, steps.clear(scale, get(row, v), left, steps.right(scale, get(pivot, v))));
    }
  }

  /// In the first `above` rows, and in those from `first` on.
  static HWY_INLINE void clear_by_dividing(const Steps& steps, const oracle::Rows& rows, int end, Word* pivot,
                                           int column, int above, int first) {
    const int begin = column / kLanes;
    while (first_nonzero(get(pivot, end - 1)) < 0) --end;
    const auto divisor = steps.divisor(pivot[column]);
    for (int v = begin; v < end; ++v) set(pivot, v, steps.divide(divisor, get(pivot, v)));

    using Strip = decltype(steps.strip(Steps::zero()));
    constexpr int kAtOnce = sizeof(Strip) > 2 * sizeof(Vec) ? 4 : 64;
    Strip strips[kAtOnce];
    // From the right, as the pivot's column gives the factors until it is cleared.
    for (int count = 0; end > begin; end -= count) {
      count = std::min(kAtOnce, end - begin);
      for (int v = 0; v < count; ++v) new (&strips[v]) Strip(steps.strip(get(pivot, end - count + v)));
      for (int j = above > 0 ? 0 : first; j < rows.count; j = j + 1 == above ? first : j + 1) {
        Word* row = row_at(rows, j);
        const auto factor = steps.constant(divisor, row[column]);
        row += (end - count) * kLanes;
        for (int v = 0; v < count; ++v) set(row, v, steps.add_multiple(get(row, v), factor, strips[v]));
      }
    }
  }

  static HWY_NOINLINE int eliminate(const oracle::FieldData& field, const oracle::Rows& shared, int known,
                                    oracle::Form form) {
    const Steps steps(field);
    const oracle::Rows rows = shared;
    const int vectors = (rows.cells + kLanes - 1) / kLanes;
    const bool is_reduced = form == oracle::Form::kReduced;
    int rank = 0;
    for (int i = 0; i < rows.count; ++i) {
      Word* pivot = row_at(rows, i);
      int begin = 0;
      while (begin < vectors && first_nonzero(get(pivot, begin)) < 0) ++begin;
      if (begin == vectors) continue;
      const int column = (begin * kLanes) + first_nonzero(get(pivot, begin));
      const int first = std::max(i + 1, known);
      if (Steps::kScalesRows && !is_reduced && (rows.count - first) * vectors <= kVectorsPerInverse) {
        if constexpr (Steps::kScalesRows) clear_by_scaling(steps, rows, vectors, pivot, column, first);
      } else if (is_reduced || first < rows.count) {
        clear_by_dividing(steps, rows, vectors, pivot, column, is_reduced ? rank : 0, first);
      }
      if (rank != i) std::copy_n(pivot, vectors * kLanes, row_at(rows, rank));
      ++rank;
    }
    return rank;
  }

  static int extend(const oracle::FieldData& field, const oracle::Rows& shared, int known,
                    const std::byte* source, const std::uint32_t* offsets) {
    // One by one, as the caller has only just stored them.
    const oracle::Rows rows{shared.data, shared.stride, shared.count, shared.cells};
    if (Steps::kHasBits && rows.stride == sizeof(std::uint64_t)) {
      auto* words = reinterpret_cast<std::uint64_t*>(rows.data);
      for (int i = known; i < rows.count; ++i) std::memcpy(words + i, source + *offsets++, sizeof *words);
      return eliminate_words(words, rows.count, known);
    }
    const bool is_by_logarithms = field.powers != nullptr && rows.cells <= kMostCellsByLogarithms;
    if (rows.cells <= kLanes && !is_by_logarithms) {
      for (int i = known; i < rows.count; ++i)
        set(row_at(rows, i), 0, hn::LoadU(Tag(), reinterpret_cast<const Word*>(source + *offsets++)));
      return eliminate_short(Steps(field), rows, known);
    }
    for (int i = known; i < rows.count; ++i) {
      const auto* row = reinterpret_cast<const Word*>(source + *offsets++);
      for (int v = 0; v * kLanes < rows.cells; ++v)
        set(row_at(rows, i), v, hn::LoadU(Tag(), row + (v * kLanes)));
    }
    return is_by_logarithms ? eliminate_by_logarithms(field, shared, known)
                            : eliminate(field, shared, known, oracle::Form::kEchelon);
  }

  static oracle::RowKernels table() { return {kLanes * sizeof(Word), &eliminate, &extend}; }
};

oracle::RowKernels choose_row_kernels(const oracle::FieldData& field) {
  return kernels_for<RowElimination>(field);
}

}  // namespace
}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clrp::simd::oracle {

Arithmetic arithmetic_for(std::uint32_t characteristic, int degree, Target target) {
  if (characteristic == 2) {
    if (degree == 1) return Arithmetic::kBinary;
    if (degree > 8) return degree == 16 && has_gfni(target) ? Arithmetic::kGfni16 : Arithmetic::kCarryless16;
    return 8 % degree == 0 && has_gfni(target) ? Arithmetic::kGfni : Arithmetic::kCarryless8;
  }
  if (degree > 1) return characteristic == 3 && degree == 2 ? Arithmetic::kNine : Arithmetic::kTables;
  if (characteristic < 16) return Arithmetic::kSmallPrime;
  return characteristic < 65536 ? Arithmetic::kPrime16 : Arithmetic::kPrime32;
}

RowKernels row_kernels(const FieldData& field, Target target) {
  return CLRP_FOR_TARGET(target, choose_row_kernels)(field);
}

}  // namespace clrp::simd::oracle
#endif
