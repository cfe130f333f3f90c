#pragma once

#include "io/read/batch_reader.h"
#include "search/machinery/run/control.h"
#include "tools/clrp/flags/common_flags.h"

namespace clrp::cli {

/// Runs `work`, and adds the place to any InputError from it. For the library, which knows no files.
template <class Task>
auto at_place(io::Place place, const Task& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw place.error(error.what());
  }
}

/// Reading from it throws Stopped if the run is.
[[nodiscard]] io::InputFile open_input(const std::string& path, const RunControl& control);

/// From a file, from standard input, or else from the catalogue. These two throw Stopped if the run is.
[[nodiscard]] Statement load_statement(const InputFlags& input, const ClassOptions& codes,
                                       const RunControl& control);
[[nodiscard]] Question load_question(const InputFlags& input, const ClassFlags& codes,
                                     const RunControl& control);

/// With the format of a batch, if none was given and the file starts with two graphs in graph6.
[[nodiscard]] InputFlags with_graph6_recognised(InputFlags input);

[[nodiscard]] io::BatchFormat batch_format(const InputFlags& input, const ClassOptions& codes);

/// To standard error.
void warn(const std::string& message);

}  // namespace clrp::cli
