#pragma once

#include "io/read/typed/names.h"

namespace clrp::io {

/// One set or several: A B; A B, B C; AB BC; {A,B}, {B,C}; (A and B) or (B and C); A-B B-C. Throws InputError
/// where it could be either.
[[nodiscard]] std::vector<VariableSet> parse_set_list(const Line& line, const Names& names, const Warn& warn);

}  // namespace clrp::io
