// The code that a transcript of GAP or Sage builds. A code stands for a matrix whose rows generate it.
#pragma once

#include "io/read/common/read_options.h"
#include "io/read/transcripts/labels.h"

namespace clrp::io {

/// Nothing for a text with no prompt, assignment or call that shows a system. It has no comments.
[[nodiscard]] std::optional<Dialect> dialect_of_code(std::string_view text);

/// The one matrix that went into no other, or the one that a last line names. It is over a finite field.
[[nodiscard]] PlainMatrix read_code_transcript(const Script& script, const ReadOptions& options);

}  // namespace clrp::io
