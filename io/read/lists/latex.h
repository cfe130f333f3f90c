#pragma once

#include <string>
#include <string_view>

namespace clrp::io {

/// With LaTeX's commands for relations, fractions, spacing and layout, and the same signs in Unicode, turned
/// into plain notation. Any other command stays, so that \alpha can be a name, and so does a quoted name.
[[nodiscard]] std::string without_latex(std::string_view text);

/// With \alpha for α, and plain characters for subscript digits and primes.
[[nodiscard]] std::string with_latex_letters(std::string word);

/// Whether each command in the word gives a letter or an accent, as \alpha and \hat do.
[[nodiscard]] bool has_only_letter_commands(std::string_view word);

}  // namespace clrp::io
