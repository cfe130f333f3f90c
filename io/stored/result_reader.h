#pragma once

#include "core/trusted/claims.h"
#include "io/text/input_file.h"
#include "io/text/text.h"

namespace clrp::io {

/// One JSON object of a saved result. No key is needed, so people can write their own by hand.
struct SavedResult {
  Place place;
  /// The line of the batch that it answers, or zero.
  std::size_t batch_line = 0;
  /// It reports a bad line of a batch, and claims nothing.
  bool is_error = false;
  trusted::Claims claims;
};

/// The next object, which may span lines; nothing at the end of the file.
[[nodiscard]] std::optional<SavedResult> read_result(InputFile& file);

}  // namespace clrp::io
