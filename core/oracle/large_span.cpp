#include "core/oracle/large_span.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "clrp/error.h"
#include "core/algebra/matrix_batch.h"

namespace clrp::oracle {
namespace {

int room_for_span(int columns) {
  constexpr int kSpareRows = 16;
  require_columns(columns);
  if (columns < 1) throw InputError("a span needs at least one column");
  return columns + kSpareRows;
}

}  // namespace

LargeSpan::LargeSpan(SharedField field, int columns)
    : field_(std::move(field)), rows_(*field_, room_for_span(columns), columns) {
  dims_before_.reserve(kMaxColumns);
}

int LargeSpan::push(std::span<const Entry> entries) {
  const std::size_t columns = rows_.columns();
  std::ignore = require_whole(entries.size(), columns, "rows");
  // The rows so far may be scaled, but they stay an echelon form of the same span if this throws.
  int dim = dim_;
  while (!entries.empty()) {
    const std::size_t count = std::min<std::size_t>(entries.size() / columns, rows_.count() - dim);
    rows_.write(dim, entries.first(count * columns));
    entries = entries.subspan(count * columns);
    dim = rows_.eliminate(0, dim + static_cast<int>(count), simd::oracle::Form::kEchelon, dim);
  }
  dims_before_.push_back(dim_);
  return dim - std::exchange(dim_, dim);
}

void LargeSpan::pop() {
  if (dims_before_.empty()) throw InputError("there is no subspace to pop");
  dim_ = dims_before_.back();
  dims_before_.pop_back();
}

}  // namespace clrp::oracle
