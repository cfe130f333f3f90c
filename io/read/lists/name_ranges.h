// Names that differ in one number or letter, as the ends of X1, ..., X4 do.
#pragma once

#include <span>

#include "io/text/text.h"

namespace clrp::io {

/// The names between the last of `earlier` and `last`. Two earlier ones give the step, as in X1, X3, ..., X9.
[[nodiscard]] std::vector<std::string> names_between(std::span<const std::string> earlier,
                                                     const std::string& last, Place place);

/// With X2 before X10.
void sort_naturally(std::vector<std::string>& names);

}  // namespace clrp::io
