// A transcript of Sage, OSCAR or Macaulay2 states the last matroid that it makes.
#pragma once

#include "io/read/common/read_options.h"
#include "io/read/transcripts/script.h"

namespace clrp::io {

/// Nothing unless some system's constructor is called outside that system's comments and strings.
[[nodiscard]] std::optional<Script> matroid_script(std::string_view text, std::string_view file,
                                                   const LimitCheck& check);

[[nodiscard]] Statement read_matroid_transcript(const Script& script, const ReadOptions& options);

}  // namespace clrp::io
