// The variables of a file that declares none. Since no declaration vouches for such a name, it has no
// operator in it, and nothing that could be one.
#pragma once

#include "io/read/lists/names.h"

namespace clrp::io {

/// Adds what else belongs to a word that was just read: a superscript or a star. Throws InputError if the
/// word could be an operator or a function.
void finish_undeclared_name(Tokens& tokens, std::string& word);

/// In natural order. Throws InputError for a word that could be one name or several, or a name or a formula.
[[nodiscard]] Names inferred_names(const Names::Words& words);

}  // namespace clrp::io
