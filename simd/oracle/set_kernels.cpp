// The dependent sets of one size, by a walk that chooses members from the highest down.
//
// A node holds the lower groups modulo the rows that it has chosen, so all the sets below it share that work.
// Nodes with as many members, and the same groups left, have the same subtree. So each takes a lane, and they
// walk it in step. To fill the lanes, each depth has a pool. The groups are passed from the highest down, and
// every pool adds to the next one its nodes with that group chosen. A pool that is full walks its subtree.
#include <algorithm>
#include <cstring>
#include <vector>

#include "simd/aligned_bytes.h"
#include "simd/oracle/kernels.h"
#include "simd/oracle/saturated_counts.h"
#include "simd/per_target.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/oracle/set_kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#include "simd/oracle/lane_matrix-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {
namespace {

template <class Steps>
class SetWalk {
  using Matrix = LaneMatrix<Steps>;
  using Word = typename Steps::Word;
  using Tag = typename Steps::Tag;
  using Vec = hn::Vec<Tag>;
  using Mask = hn::Mask<Tag>;

  static constexpr int kLanes = Matrix::kLanes;
  /// From this many rows on, their ratios cost less than a step for each pair.
  static constexpr int kRowsForRatios = 5;
  static constexpr std::int64_t kCellsPerPoll = 1 << 15;

  struct Pool {
    Matrix matrix;
    /// Non-zero in the lanes whose chosen rows are independent.
    Word* is_live = nullptr;
    int lanes = 0;
    /// Only for a visitor: the members that each lane has chosen, one lane after another.
    std::vector<int> members;
  };

 public:
  static oracle::SetKernel table() { return &run; }

 private:
  static std::uint64_t run(const oracle::FieldData& field, const oracle::SetSearch& search) {
    SetWalk walk(field, search);
    walk.pass_groups();
    return walk.count_;
  }

  SetWalk(const oracle::FieldData& field, const oracle::SetSearch& search)
      : steps_(field),
        search_(search),
        starts_(search.starts.data()),
        size_(search.range.size - static_cast<int>(search.range.top.size())),
        binomials_(search.range.high, size_),
        pools_(size_),
        children_(size_ + 1),
        chosen_(size_) {
    int least_rows = search.rows.cells;
    for (int i = 0; i < search.range.high; ++i) {
      least_rows = std::min(least_rows, rows_of(i));
      has_points_ = has_points_ && rows_of(i) == 1;
    }
    allocate(Steps::kHasBits ? 0 : least_rows);
  }

  [[nodiscard]] HWY_INLINE int rows_of(int group) const { return starts_[group + 1] - starts_[group]; }
  static HWY_INLINE Mask live_in(const Pool& pool) {
    return hn::AndNot(Matrix::is_zero(hn::Load(Tag(), pool.is_live)), hn::FirstN(Tag(), pool.lanes));
  }

  void allocate(int cells_per_member) {
    const oracle::SetRange& range = search_.range;
    std::vector<std::pair<Word**, std::size_t>> places;
    std::size_t vectors = 0;
    const auto place = [&](Word*& data, std::size_t rows, std::size_t cells) {
      places.emplace_back(&data, vectors);
      vectors += rows * cells;
    };
    for (Pool& pool : pools_) place(pool.is_live, 1, 1);
    // A pool's idle lanes read up to a vector before and after a child, and must find elements there.
    ++vectors;
    int cells = search_.rows.cells;
    for (int depth = 0; depth < size_; ++depth) {
      const int rows = starts_[depth == 0 && !range.top.empty() ? range.top[0] + 1 : range.high - depth];
      pools_[depth].matrix = {nullptr, cells, cells};
      place(pools_[depth].matrix.data, depth == 0 || depth + 1 < size_ ? rows : 0, cells);
      place(children_[depth + 1], rows,
            pools_[depth].matrix.cells_after_step() + (cells_per_member == 0 ? 1 : 0));
      cells = std::max(cells - cells_per_member, 0);
    }
    place(ratios_, range.high, 2);
    memory_ = AlignedBytes::zeros((vectors + 1) * kLanes * sizeof(Word));
    for (const auto& [data, offset] : places)
      *data = reinterpret_cast<Word*>(memory_.data()) + (offset * kLanes);
  }

  /// One node, with the range's own members chosen.
  void fill_root() {
    const oracle::SetRange& range = search_.range;
    Pool& root = pools_[0];
    Matrix& matrix = root.matrix;
    for (int row = 0; row < starts_[range.top.empty() ? range.high : range.top[0] + 1]; ++row) {
      const auto* cells = reinterpret_cast<const Word*>(search_.rows.data + (row * search_.rows.stride));
      for (int cell = 0; cell < matrix.cells; ++cell) matrix.set(row, cell, Steps::splat(cells[cell]));
    }
    Mask live = Matrix::is_zero(Steps::zero());
    for (const int group : range.top) {
      for (int row = starts_[group + 1] - 1; row >= starts_[group]; --row) {
        live = hn::AndNot(matrix.place_pivot(row, live), live);
        matrix.clear_rows(steps_, 0, row, matrix);
        matrix.cells = matrix.cells_after_step();
      }
    }
    hn::Store(hn::VecFromMask(Tag(), live), Tag(), root.is_live);
    root.lanes = 1;
    for (std::size_t depth = 1; depth < pools_.size(); ++depth) {
      Matrix& later = pools_[depth].matrix;
      later.stride = later.cells = std::max(later.cells - (matrix.stride - matrix.cells), 0);
    }
  }

  void pass_groups() {
    const oracle::SetRange& range = search_.range;
    fill_root();
    const bool is_root_live = Matrix::any(live_in(pools_[0]));
    for (int group = range.high - 1; group >= 0 && !is_over_; --group) {
      if (!is_root_live && group >= std::max(range.low, size_ - 1)) {
        chosen_[0] = group;
        record(hn::FirstN(Tag(), 1), 1, group);
      }
      // The deepest first, so that no node gets the group twice.
      for (int depth = size_ - 1; depth >= (group >= range.low ? 0 : 1) && !is_over_; --depth) {
        const Mask live = live_in(pools_[depth]);
        if (size_ - depth > group + 1 || !Matrix::any(live)) continue;
        pool_depth_ = depth;
        if (size_ - depth <= 2) {
          walk(pools_[depth].matrix, live, depth, group, group + 1);
        } else {
          Matrix child;
          const Mask survivors = choose(pools_[depth].matrix, live, depth, group, child);
          if (Matrix::any(survivors)) add_to_pool(child, survivors, depth + 1, group);
        }
      }
    }
  }

  /// The child's lanes are those of the pool above.
  void add_to_pool(const Matrix& child, Mask live, int depth, int group) {
    Pool& pool = pools_[depth];
    const int lanes = pools_[depth - 1].lanes;
    const int fitting = std::min(lanes, kLanes - pool.lanes);
    move_lanes(child, live, depth, group, 0, fitting);
    if (pool.lanes < kLanes) return;
    pool_depth_ = depth;
    walk(pool.matrix, live_in(pool), depth, 0, group);
    pool.lanes = 0;
    if (fitting < lanes) move_lanes(child, live, depth, group, fitting, lanes - fitting);
  }

  HWY_NOINLINE void move_lanes(const Matrix child, Mask live, int depth, int group, int first, int count) {
    Pool& pool = pools_[depth];
    const Matrix to = pool.matrix;
    const int shift = first - pool.lanes;
    const Mask stays = hn::FirstN(Tag(), pool.lanes);
    for (int row = 0, end = starts_[group]; row < end; ++row) {
      for (int cell = 0; cell < to.cells; ++cell) {
        const Vec moved = cell < child.cells ? hn::LoadU(Tag(), child.at(row, cell) + shift) : Steps::zero();
        to.set(row, cell, hn::IfThenElse(stays, to.get(row, cell), moved));
      }
    }
    alignas(kCellBytes) Word flags[kLanes];
    hn::Store(hn::VecFromMask(Tag(), live), Tag(), flags);
    std::copy_n(flags + first, count, pool.is_live + pool.lanes);
    if (search_.visit) {
      pool.members.resize(static_cast<std::size_t>(pool.lanes) * depth);
      for (int lane = first; lane < first + count; ++lane) {
        const auto earlier = pools_[depth - 1].members.begin() + (lane * (depth - 1));
        pool.members.insert(pool.members.end(), earlier, earlier + (depth - 1));
        pool.members.push_back(group);
      }
    }
    pool.lanes += count;
  }

  /// Adds the group to each node. Returns the lanes that stay independent, and records the others.
  HWY_NOINLINE Mask choose(const Matrix& node, Mask live, int depth, int group, Matrix& child) {
    const int begin = starts_[group];
    const int first_kept = depth + 1 < size_ ? 0 : begin;
    Mask survivors = live;
    child = node;
    for (int row = starts_[group + 1] - 1; row >= begin; --row) {
      if (row == first_kept) {
        survivors = hn::AndNot(child.vanishes(row, survivors), survivors);
        break;
      }
      survivors = hn::AndNot(child.place_pivot(row, survivors), survivors);
      const int cells = child.cells_after_step();
      const Matrix to{children_[depth + 1], child.data == node.data ? cells : child.stride, cells};
      child.clear_rows(steps_, first_kept, row, to);
      child = to;
    }
    if (begin == starts_[group + 1] && first_kept == 0) copy_rows(begin, child, children_[depth + 1]);
    chosen_[depth] = group;
    if (const Mask lost = hn::AndNot(survivors, live); Matrix::any(lost)) record(lost, depth + 1, group);
    spend(1 + (std::int64_t{starts_[group + 1] - first_kept} * node.cells));
    return survivors;
  }

  /// A child swaps columns in its own rows only, so even that of an empty group cannot share its parent's.
  static HWY_NOINLINE void copy_rows(int rows, Matrix& matrix, Word* to) {
    for (int row = 0; row < rows; ++row)
      std::copy_n(matrix.at(row), matrix.cells * kLanes, to + (row * matrix.cells * kLanes));
    matrix = {to, matrix.cells, matrix.cells};
  }

  /// The sets whose next member is from `low` up to `high`.
  HWY_NOINLINE void walk(const Matrix node, Mask live, int depth, int low, int high) {
    const int left = size_ - depth;
    const bool counts_pairs = left == 2 && has_points_ && node.cells > 0;
    if constexpr (Steps::kComparesRatios) {
      if (counts_pairs && node.cells == 2 && high - low >= kRowsForRatios &&
          settle_by_ratios(node, live, high))
        return;
    }
    for (int group = high - 1; group >= std::max(low, left - 1) && !is_over_; --group) {
      if (counts_pairs && settle(count_pairs(node, live, group), group)) continue;
      Matrix child;
      const Mask survivors = choose(node, live, depth, group, child);
      if (left > 1 && Matrix::any(survivors)) walk(child, survivors, depth + 1, 0, group);
    }
  }

  /// Returns false if a visitor needs the sets themselves.
  HWY_INLINE bool settle(std::uint64_t found, std::int64_t cells) {
    spend(cells);
    if (found != 0 && search_.visit) return false;
    count_ = oracle::saturated_sum(count_, found);
    return true;
  }

  /// The earlier rows that are dependent with this one. They are reduced only until a cell is not zero.
  HWY_INLINE std::uint64_t count_pairs(const Matrix& node, Mask live, int pivot) const {
    const Steps steps = steps_;
    const Mask is_zero = node.place_pivot(pivot, live);
    live = hn::AndNot(is_zero, live);
    std::uint64_t found = hn::CountTrue(Tag(), is_zero) * pivot;
    const int kept = node.cells_after_step();
    if (kept == 0) return found + (hn::CountTrue(Tag(), live) * pivot);
    const int last = node.cells - 1;
    const auto scale = steps.scale(node.get(pivot, last));
    if (kept == 1) {
      const auto right = steps.right(scale, node.get(pivot, 0));
      for (int row = 0; row < pivot; ++row) {
        const Vec rest = steps.clear(scale, node.get(row, 0), steps.left(scale, node.get(row, last)), right);
        found += hn::CountTrue(Tag(), hn::And(live, Matrix::is_zero(rest)));
      }
      return found;
    }
    constexpr int kPrepared = 12;
    decltype(steps.right(scale, Steps::zero())) rights[kPrepared];
    for (int row = 0, prepared = 0; row < pivot; ++row) {
      const auto left = steps.left(scale, node.get(row, last));
      Mask vanishes = live;
      // Two cells between branches, as after one the branch would be hard to predict.
      for (int cell = 0; cell < kept && (cell % 2 != 0 || Matrix::any(vanishes)); ++cell) {
        const int slot = std::min(cell, kPrepared - 1);
        if (cell >= prepared) {
          rights[slot] = steps.right(scale, node.get(pivot, cell));
          prepared = std::min(cell + 1, kPrepared - 1);
        }
        vanishes =
            hn::And(vanishes, Matrix::is_zero(steps.clear(scale, node.get(row, cell), left, rights[slot])));
      }
      found += hn::CountTrue(Tag(), vanishes);
    }
    return found;
  }

  /// In a plane, two rows that are not zero are dependent just if their ratios are equal, or both infinite.
  HWY_INLINE bool settle_by_ratios(const Matrix& node, Mask live, int rows) {
    const Steps steps = steps_;
    const Matrix ratios{ratios_, 2, 2};
    std::uint64_t found = 0;
    for (int row = 0; row < rows; ++row) {
      const Vec denominator = node.get(row, 1);
      if (Matrix::any(hn::And(live, Matrix::is_zero(hn::Or(denominator, node.get(row, 0)))))) return false;
      const Vec ratio = steps.quotient(steps.scale(denominator), node.get(row, 0));
      const Vec is_infinite = hn::VecFromMask(Tag(), Matrix::is_zero(denominator));
      for (int other = 0; other < row; ++other) {
        const Vec differs =
            hn::Or(hn::Xor(ratio, ratios.get(other, 0)), hn::Xor(is_infinite, ratios.get(other, 1)));
        found += hn::CountTrue(Tag(), hn::And(live, Matrix::is_zero(differs)));
      }
      ratios.set(row, 0, ratio);
      ratios.set(row, 1, is_infinite);
    }
    return settle(found, std::int64_t{rows} * rows / 8);
  }

  HWY_INLINE void spend(std::int64_t cells) {
    until_poll_ -= cells;
    if (until_poll_ > 0) return;
    until_poll_ = kCellsPerPoll;
    is_over_ = is_over_ || (count_ == oracle::kSaturated && !search_.visit);
    if (search_.poll && !is_over_) search_.poll();
  }

  /// In these lanes the first `depth` members are dependent, whichever groups below `end` are added.
  HWY_NOINLINE void record(Mask lanes, int depth, int end) {
    const std::uint64_t each = binomials_.of(end, size_ - depth);
    count_ = oracle::saturated_sum(count_, oracle::saturated_product(each, hn::CountTrue(Tag(), lanes)));
    if (!search_.visit) return;
    alignas(kCellBytes) Word flags[kLanes];
    hn::Store(hn::VecFromMask(Tag(), lanes), Tag(), flags);
    members_.resize(search_.range.size);
    for (int lane = 0; lane < kLanes && !is_over_; ++lane) {
      if (flags[lane] == 0) continue;
      auto next = std::ranges::copy(search_.range.top, members_.rbegin()).out;
      next = std::copy_n(pools_[pool_depth_].members.begin() + (lane * pool_depth_), pool_depth_, next);
      std::copy(chosen_.begin() + pool_depth_, chosen_.begin() + depth, next);
      visit_completions(size_ - depth, end);
    }
  }

  void visit_completions(int left, int end) {
    if (left == 0) {
      is_over_ = !search_.visit(members_);
      spend(16);
      return;
    }
    for (int group = end - 1; group >= left - 1 && !is_over_; --group) {
      members_[left - 1] = group;
      visit_completions(left - 1, group);
    }
  }

  Steps steps_;
  const oracle::SetSearch& search_;
  const int* starts_;
  /// Without the range's own members, as are depths.
  int size_;
  bool has_points_ = true;
  oracle::SaturatedBinomials binomials_;

  AlignedBytes memory_;
  std::vector<Pool> pools_;
  /// By depth: room for the node that is being walked.
  std::vector<Word*> children_;
  Word* ratios_ = nullptr;

  /// The pool whose lanes are being walked, and by depth the members that they have all chosen since.
  int pool_depth_ = 0;
  std::vector<int> chosen_;
  std::vector<int> members_;
  std::uint64_t count_ = 0;
  std::int64_t until_poll_ = kCellsPerPoll;
  bool is_over_ = false;
};

oracle::SetKernel choose_set_kernel(const oracle::FieldData& field) { return kernels_for<SetWalk>(field); }

}  // namespace
}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clrp::simd::oracle {

SetKernel set_kernel(const FieldData& field, Target target) {
  return CLRP_FOR_TARGET(target, choose_set_kernel)(field);
}

}  // namespace clrp::simd::oracle
#endif
