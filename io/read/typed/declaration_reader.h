// The lists that give variables their names: a b, {a, b}, a and b, X1, ..., X4, and "Mary Jo".
#pragma once

#include "io/read/lists/names.h"
#include "io/read/typed/layout.h"

namespace clrp::io {

/// Whether some name in the file's lists needs its quotes. If none does, a quote is one more character of a
/// name.
[[nodiscard]] bool quotes_are_needed(const Layout& layout);

/// With the ranges written out. A word may have any sign in it but ( ) | ; : = < > and a comma.
[[nodiscard]] std::vector<std::string> read_new_names(std::vector<Token> tokens, Place place,
                                                      bool keeps_quotes = false);

/// Declares the names under one keyword, and returns the place of each.
std::vector<Place> declare_names(const Layout& layout, Key key, Names& names, const Warn& warn);

}  // namespace clrp::io
