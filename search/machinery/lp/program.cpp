#include "search/machinery/lp/program.h"

#include <algorithm>
#include <cassert>

namespace clrp::lp {

void simplify(SparseRow& row) {
  std::ranges::sort(row, {}, &Entry::column);
  for (std::size_t i = 1; i < row.size(); ++i) {
    if (row[i].column == row[i - 1].column) row[i].coefficient += std::exchange(row[i - 1].coefficient, 0);
  }
  std::erase_if(row, [](const Entry& entry) { return entry.coefficient == 0 || entry.column < 0; });
}

double largest_coefficient(std::span<const Entry> row) {
  std::int64_t largest = 1;
  for (const Entry& entry : row) largest = std::max(largest, std::abs(entry.coefficient));
  return static_cast<double>(largest);
}

int Program::add_row(std::span<const Entry> row, double bound) {
  assert(std::ranges::is_sorted(row) &&
         (row.empty() || (row.front().column >= 0 && row.back().column < columns_)));
  entries_.insert(entries_.end(), row.begin(), row.end());
  starts_.push_back(entries_.size());
  bounds_.push_back(bound);
  return rows() - 1;
}

}  // namespace clrp::lp
