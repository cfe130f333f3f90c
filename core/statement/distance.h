// The distances of a code, from their definitions and with no search code.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "core/base/limit_check.h"
#include "core/base/plain_algebra.h"
#include "core/base/variable_set.h"

namespace clrp {

/// Zero, here, asks for nothing.
struct Distances {
  /// Any N - distance + 1 of the N subspaces span the code.
  int distance = 0;
  /// Any dual - 1 of them are independent: their sum is direct.
  int dual = 0;

  [[nodiscard]] bool any() const { return distance != 0 || dual != 0; }
};

/// The linear code whose generator matrix has these columns. A word's weight is the number of blocks in which
/// it is not zero.
class BlockCode {
 public:
  using Block = std::vector<trusted::Row>;

  /// The columns must have one length.
  BlockCode(int field, const std::vector<Block>& blocks);
  /// Each block is a basis of what it spans. A zero subspace gets `zero_width` zero columns.
  static BlockCode of_subspaces(int field, std::vector<Block> subspaces, int zero_width = 0);

  [[nodiscard]] int field_order() const { return field_->order(); }
  [[nodiscard]] int dimension() const { return static_cast<int>(generator_.size()); }
  [[nodiscard]] const std::vector<int>& widths() const { return widths_; }
  /// In reduced echelon form.
  [[nodiscard]] const std::vector<trusted::Row>& generator() const { return generator_; }
  [[nodiscard]] BlockCode dual() const;
  /// The columns of the reduced generator matrix.
  [[nodiscard]] std::vector<Block> blocks() const;

  /// Up to scalars.
  [[nodiscard]] double word_count() const;
  /// For each weight: the words that have it, up to scalars and without zero. It visits them all.
  [[nodiscard]] std::vector<std::uint64_t> count_weights(const LimitCheck& check) const;
  /// Fewer than `distance` blocks outside which some word is zero, though it is not zero itself. Nothing if
  /// the code has that distance. There are at most 128 blocks.
  [[nodiscard]] std::optional<VariableSet> light_support(int distance, const LimitCheck& check) const;
  /// Fewer than `distance` blocks that are dependent, or nothing. One block alone never is.
  [[nodiscard]] std::optional<VariableSet> dependent_blocks(int distance, const LimitCheck& check) const;
  [[nodiscard]] bool meets(Distances distances, const LimitCheck& check) const;

 private:
  [[nodiscard]] VariableSet support_of(const trusted::Row& word) const;
  [[nodiscard]] int weight_of(const trusted::Row& word) const;
  /// Up to scalars, and without zero.
  void visit_words(const std::function<void(const trusted::Row&)>& visit) const;

  const trusted::PlainField* field_;
  std::vector<int> widths_;
  std::size_t length_ = 0;
  std::vector<trusted::Row> generator_;
  std::vector<int> pivots_;
};

}  // namespace clrp
