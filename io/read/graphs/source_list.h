// The value of a `source` or `wants` attribute: x y, "x,y", x and y, x1..x3, or a list as Python prints it.
#pragma once

#include "io/text/text.h"

namespace clrp::io {

/// Words with only spaces between them. They may be several names, or one.
using SourcePhrase = std::vector<std::string>;

/// With its ranges written out. A name in quotes is one word, and so is a tuple within a list: ('a', 1) is
/// a_1. Throws InputError for a sign that is not understood.
[[nodiscard]] std::vector<SourcePhrase> parse_source_list(std::string_view text, Place place);

}  // namespace clrp::io
