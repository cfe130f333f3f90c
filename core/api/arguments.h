// From the public types to the internal ones.
#pragma once

#include "clrp/rank.h"
#include "core/algebra/field.h"
#include "core/oracle/packed_rows.h"

namespace clrp::rank {

[[nodiscard]] inline oracle::SharedField field_of(GaloisField field) {
  return oracle::LargeField::of(field.order, field.polynomial);
}

/// For the functions that take entries as bytes.
[[nodiscard]] inline GaloisField usual_field(int order) {
  return {static_cast<std::uint32_t>(Field::of(order).order())};
}

[[nodiscard]] inline oracle::MatrixView view_of(MatrixView matrix) {
  return {matrix.rows, matrix.columns, matrix.entries};
}

}  // namespace clrp::rank
