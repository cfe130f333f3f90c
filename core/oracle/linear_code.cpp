#include "core/oracle/linear_code.h"

#include <algorithm>

#include "clrp/error.h"
#include "core/oracle/linear_systems.h"

namespace clrp::oracle {

LinearCode::LinearCode(SharedField field, const MatrixView& rows)
    : field_(std::move(field)), length_(rows.columns), generator_(echelon_form(*field_, rows)) {
  if (length_ == 0) throw InputError("a code needs at least one column");
  checks_ = kernel(*field_, generator());
}

LinearCode LinearCode::in_usual_terms() const {
  if (field_->has_usual_polynomial()) return *this;
  const std::array<std::uint8_t, 256> usual = field_->usual_elements();
  std::vector<Entry> entries = generator_;
  for (Entry& entry : entries) entry = usual[entry];
  return {LargeField::of(field_->order()), {dimension(), length_, entries}};
}

int LinearCode::lightest_row() const {
  std::ptrdiff_t most_zeros = 0;
  for (int i = 0; i < dimension(); ++i)
    most_zeros = std::max(most_zeros, std::ranges::count(generator().row(i), 0U));
  return length_ - static_cast<int>(most_zeros);
}

}  // namespace clrp::oracle
