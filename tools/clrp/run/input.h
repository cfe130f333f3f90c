#pragma once

#include <optional>
#include <string>

#include "io/read/rank_reader.h"
#include "io/text/input_file.h"
#include "tools/clrp/options.h"

namespace clrp::cli {

/// Whether the format has a question on each line.
[[nodiscard]] bool is_batch(const InputFlags& input);

/// What to call the problem in a report.
[[nodiscard]] std::string title_of(const InputFlags& input);

/// From a file, from standard input, or else from the catalogue.
[[nodiscard]] Statement load_statement(const InputFlags& input, const ClassFlags& codes);

/// Runs `work`, and adds the place to any InputError from it. For the library, which knows no files.
template <class Work>
auto at_place(io::Place place, const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw place.error(error.what());
  }
}

/// Reads the lines of a batch. Safe to use from several threads.
class BatchFormat {
 public:
  BatchFormat(const InputFlags& input, const ClassFlags& codes);

  /// Nothing for a blank line or a comment.
  [[nodiscard]] std::optional<Statement> read(std::string_view bytes, io::Place place) const;

 private:
  io::RankOrder order_;
  std::optional<int> size_;
  std::optional<io::BasesReader> bases_;
};

}  // namespace clrp::cli
