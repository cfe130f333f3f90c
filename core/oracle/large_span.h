#pragma once

#include <vector>

#include "core/oracle/packed_rows.h"

namespace clrp::oracle {

/// The sum of a stack of subspaces, in any field of the oracle. A row is reduced only by the rows before it,
/// so a pop has nothing to undo. A bad argument throws InputError, and changes nothing.
class LargeSpan {
 public:
  LargeSpan(SharedField field, int columns);

  [[nodiscard]] int dim() const { return dim_; }
  [[nodiscard]] std::size_t depth() const { return dims_before_.size(); }

  /// Takes any rows that span the subspace, and returns how much the sum grew.
  int push(std::span<const Entry> entries);
  void pop();

 private:
  SharedField field_;
  PackedRows rows_;
  int dim_ = 0;
  std::vector<int> dims_before_;
};

}  // namespace clrp::oracle
