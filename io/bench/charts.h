#pragma once

#include "io/bench/record.h"
#include "io/export/line_chart.h"

namespace clrp::io {

/// How many questions each setting answers within each time.
[[nodiscard]] LineChart solved_chart(const BenchRecord& record);
/// Over the fewest threads. Nothing unless the run has several numbers of them.
[[nodiscard]] std::optional<LineChart> threads_chart(const BenchRecord& record);

}  // namespace clrp::io
