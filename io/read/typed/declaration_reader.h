// The lists that give variables their names: a b, {a, b}, a and b, X1, ..., X4, and "Mary Jo".
#pragma once

#include "io/read/lists/names.h"
#include "io/read/typed/layout.h"

namespace clrp::io {

/// Declares the names under one keyword, and returns the place of each.
std::vector<Place> declare_names(const Layout& layout, Key key, Names& names, const Warn& warn);

}  // namespace clrp::io
