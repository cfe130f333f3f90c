#pragma once

#include <vector>

#include "core/oracle/packed_rows.h"

namespace clrp::oracle {

/// A linear code that someone has given, by a generator and a check matrix.
class LinearCode {
 public:
  /// The span of any rows. Throws InputError for a bad shape or entry.
  LinearCode(SharedField field, const MatrixView& rows);

  [[nodiscard]] const SharedField& field() const { return field_; }
  [[nodiscard]] int length() const { return length_; }
  [[nodiscard]] int dimension() const { return static_cast<int>(generator_.size()) / length_; }
  [[nodiscard]] int redundancy() const { return length_ - dimension(); }
  /// In reduced echelon form, so equal codes have equal ones.
  [[nodiscard]] MatrixView generator() const { return {dimension(), length_, generator_}; }
  [[nodiscard]] MatrixView checks() const { return {redundancy(), length_, checks_}; }

  [[nodiscard]] LinearCode dual() const { return {field_, checks()}; }
  /// The same code, with its entries written modulo Conway's polynomial. The field has up to 256 elements.
  [[nodiscard]] LinearCode in_usual_terms() const;
  /// The least weight of a row of the generator matrix. The dimension is not zero.
  [[nodiscard]] int lightest_row() const;

 private:
  SharedField field_;
  int length_;
  std::vector<Entry> generator_;
  std::vector<Entry> checks_;
};

}  // namespace clrp::oracle
