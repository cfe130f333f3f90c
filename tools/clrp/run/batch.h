#pragma once

#include <functional>
#include <string>

#include "io/text/input_file.h"
#include "io/text/text.h"
#include "search/run/control.h"
#include "tools/clrp/run/exit_status.h"

namespace clrp::cli {

struct LineReport {
  std::string output;
  /// For standard error, if not empty.
  std::string complaint;
  ExitStatus status = kAnswered;
};

using LineHandler = std::function<LineReport(std::string_view bytes, io::Place place)>;

/// Handles the lines in parallel and prints the reports in input order, as they become ready. Memory does
/// not grow with the input. Returns kBadInput if any line was bad, and else kStopped if any was stopped.
ExitStatus stream_lines(io::InputFile& file, const RunControl& control, const LineHandler& handle);

}  // namespace clrp::cli
