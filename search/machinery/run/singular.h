#pragma once

#include <string>
#include <string_view>

#include "search/machinery/run/control.h"

namespace clrp {

/// Stop::kHelperFailed, with Singular's own words.
struct SingularFailure : Stopped {
  /// From all that it printed.
  explicit SingularFailure(std::string_view printed);

  /// One short line, or empty if it printed nothing.
  std::string message;
};

/// As run_until_stopped(), and keeps the message if Singular fails.
template <class Task>
[[nodiscard]] Stop run_until_stopped(const Task& work, std::string& helper_message) {
  return run_until_stopped([&] {
    try {
      work();
    } catch (SingularFailure& failure) {
      helper_message = std::move(failure.message);
      throw;
    }
  });
}

/// What Singular prints for a script. It carries on after an error, so the caller must take anything but the
/// exact form of an answer as a failure. Throws InputError, naming `needed_by`, if it is missing,
/// SingularFailure if it fails, and Stopped if the run is stopped.
[[nodiscard]] std::string run_singular(std::string_view script, bool loads_library,
                                       std::string_view needed_by, const RunControl& control);

}  // namespace clrp
