#pragma once

#include <string>
#include <string_view>

#include "search/machinery/run/control.h"

namespace clrp {

/// What Singular prints for a script. It carries on after an error, so the caller must take anything but the
/// exact form of an answer as a failure. Throws InputError, naming `needed_by`, if it is missing, and Stopped
/// if it fails or the run is stopped.
[[nodiscard]] std::string run_singular(std::string_view script, bool loads_library,
                                       std::string_view needed_by, const RunControl& control);

}  // namespace clrp
