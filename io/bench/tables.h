#pragma once

#include "io/bench/record.h"
#include "io/report/grid.h"

namespace clrp::io {

/// The machine and the method, the measurements, and the scores. A wide table has only times, with a column
/// for each setting. CSV is one table, with a line for each question and setting.
[[nodiscard]] std::string format_bench(const BenchRecord& record, TableFormat format, bool is_wide);

}  // namespace clrp::io
