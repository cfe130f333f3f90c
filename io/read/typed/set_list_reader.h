// One set or several on a line: A B; A B, B C; AB BC; {A,B}, {B,C}; (A and B) or (B and C); A-B B-C.
#pragma once

#include "io/read/lists/names.h"
#include "io/read/typed/layout.h"

namespace clrp::io {

/// The sets of an access structure or of a matroid. Throws InputError where they could be parted in two ways.
[[nodiscard]] std::vector<VariableSet> read_sets(const Entry& entry, const Names& names, const Warn& warn);

}  // namespace clrp::io
