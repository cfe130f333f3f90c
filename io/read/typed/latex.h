#pragma once

#include <string>
#include <string_view>

namespace clrp::io {

/// With LaTeX's commands for relations, fractions, spacing and layout, and the same signs in Unicode, turned
/// into plain notation. Any other command stays, so that \alpha can be a name.
[[nodiscard]] std::string without_latex(std::string_view text);

}  // namespace clrp::io
