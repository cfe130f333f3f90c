#pragma once

#include "io/text/text.h"

namespace clrp::io {

struct Uncommented {
  /// With spaces for the comments, so that each line keeps its number.
  std::string text;
  /// The line of a "/*" that is never closed, or zero.
  std::size_t open_comment = 0;
};

/// For a typed file, where #, %, // and /* start a comment outside quoted names.
[[nodiscard]] Uncommented without_comments(std::string text);

}  // namespace clrp::io
