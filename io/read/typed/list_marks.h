// The numbers and bullets before the lines of a pasted list.
#pragma once

#include <span>

#include "io/text/text.h"

namespace clrp::io {

/// Throws InputError where a mark could also be part of a formula. A line may come out empty.
void drop_list_marks(std::span<Line> lines, const Warn& warn);

}  // namespace clrp::io
