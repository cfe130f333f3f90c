#pragma once

#include <string>

#include "search/machinery/run/control.h"

namespace clrp::cli {

/// Writes the paper's plots of the classes kept at each level into a folder. Throws Stopped if the run is.
void write_paper_plots(const std::string& folder, const RunControl& control);

}  // namespace clrp::cli
