// A benchmark run as JSON: an object for the run, and then one for each question and setting. It is also what
// a checkpoint holds.
#pragma once

#include "io/bench/paper_table.h"
#include "io/bench/record.h"

namespace clrp::io {

[[nodiscard]] std::string bench_json(const BenchRecord& record);
/// Throws InputError, with the line, for anything else. `file` is for messages.
[[nodiscard]] BenchRecord read_bench_json(std::string_view text, std::string_view file);

[[nodiscard]] std::string timings_json(const TimingTable& table);

}  // namespace clrp::io
