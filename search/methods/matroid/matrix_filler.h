// Fills in the matrix [I|A] of a matroid, entry by entry, and says which values each may take.
//
// The zeros of A are the matroid's, and scaling rows and columns makes a spanning forest of its other entries
// 1. That leaves one matrix for each representation up to projective equivalence (Brylawski and Lucas). Every
// minor is linear in its last column. Those that must vanish are solved as a system, which forces some
// entries of the column, and each of the others forbids one value of its last entry.
#pragma once

#include <bit>

#include "core/algebra/elimination.h"
#include "core/base/work.h"
#include "search/methods/matroid/column_order.h"

namespace clrp::matroid {

/// A set of field elements.
struct Values {
  std::array<std::uint64_t, 4> words{};

  [[nodiscard]] bool contains(int value) const { return ((words[value >> 6] >> (value & 63)) & 1) != 0; }
  void erase(int value) { words[value >> 6] &= ~(std::uint64_t{1} << (value & 63)); }
  [[nodiscard]] bool empty() const { return (words[0] | words[1] | words[2] | words[3]) == 0; }
  [[nodiscard]] int size() const {
    return std::popcount(words[0]) + std::popcount(words[1]) + std::popcount(words[2]) +
           std::popcount(words[3]);
  }
  /// The least member from `value` on, or 256.
  [[nodiscard]] int from(int value) const {
    for (; value < 256; value = (value | 63) + 1) {
      if (const std::uint64_t rest = words[value >> 6] >> (value & 63); rest != 0)
        return value + std::countr_zero(rest);
    }
    return 256;
  }
};

class MatrixFiller {
 public:
  struct Settings {
    std::uint64_t seed = 0;
    /// Columns that the matroid cannot tell apart go in increasing order. That keeps a representation if
    /// there is one, but not every one.
    bool sorts_clones = false;
  };

  /// The matroid and the check must outlive its use. A second use allocates nothing.
  void begin(const Matroid& matroid, const Minor& minor, const Field& field, Settings settings,
             const LimitCheck& check);

  /// Entries that are not zero are numbered in the order in which they are filled. Those before this one must
  /// be set. Throws Stopped as ColumnOrder does.
  [[nodiscard]] bool has_entry(int entry) { return entry < entry_count_ || add_columns_for(entry); }
  [[nodiscard]] Values values_for(int entry);
  void set(int entry, int value) {
    const Entry& place = entries_[entry];
    Column& column = columns_[place.column];
    column.values[place.row] = static_cast<Element>(value);
    column.multiples[2 * place.row] = products_ + (value * kStride);
    column.multiples[(2 * place.row) + 1] =
        products_ + (field_->negate(static_cast<Element>(value)) * kStride);
  }

  /// Once all are set: a column for each element of the minor, in increasing order.
  [[nodiscard]] Matrix representation() const;
  /// The elements that have had a part so far. If a whole walk fails, so does one on their minor.
  [[nodiscard]] VariableSet reached() const { return order_.added_elements(); }
  /// In products of two elements, more or less.
  [[nodiscard]] Work work() const { return static_cast<Work>(work_); }

 private:
  static constexpr std::size_t kStride = simd::FieldTables::kStride;
  static constexpr int kLargestRank = kMaxVariables / 2;
  using Term = CofactorPlan::Term;
  /// For each minor: its number times 256 plus its count of terms, and then those that are not zero.
  using Expansions = std::vector<Term>;

  struct Entry {
    int column = 0;
    int row = 0;
    bool is_first = false;
    bool is_one = false;
    /// It is at least the entry to its left.
    bool is_sorted = false;
    /// The minors that end here and must not vanish.
    Expansions bases;
  };

  struct Column {
    int first_entry = 0;
    int ones = 0;
    std::uint64_t support = 0;
    /// Minors with one term, which need no check; and those that must vanish.
    Expansions plain_bases;
    Expansions non_bases;
    /// For each forced row, its entry as a combination of those above.
    std::uint64_t forced_rows = 0;
    Vector combinations;
    std::array<Element, kLargestRank> values{};
    /// By signed row: that entry's row of the multiplication table.
    std::array<const Element*, 2 * kLargestRank> multiples{};
  };

  bool add_columns_for(int entry);
  void add_column();
  void add_entries(Column& column, int index);
  void store_minors(int index);
  void solve_non_bases(Column& column);
  [[nodiscard]] Element sum_of(const Column& column, const Term* terms, std::uint32_t count) const;

  const Matroid* matroid_ = nullptr;
  const Field* field_ = nullptr;
  const LimitCheck* check_ = nullptr;
  const Element* sums_ = nullptr;
  const Element* products_ = nullptr;
  Settings settings_;
  Values non_zero_;
  ColumnOrder order_;
  /// Both keep their storage, so only the first so many are in use.
  std::vector<Column> columns_;
  std::vector<Entry> entries_;
  int column_count_ = 0;
  int entry_count_ = 0;
  /// By row: the rows that the forest joins it to.
  std::array<std::uint64_t, kLargestRank> trees_{};
  /// By minor.
  Vector minors_;
  Vector is_basis_;
  std::uint64_t work_ = 0;
};

}  // namespace clrp::matroid
