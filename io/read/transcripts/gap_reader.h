// ITAP's inputs and matrices, as they are pasted from GAP. The problem is the list that is asked about, or
// else the one list that is no part of another.
#pragma once

#include "io/read/common/read_options.h"

namespace clrp::io {

/// Whether it takes GAP's rules to read. A plain list of numbers does not.
[[nodiscard]] bool looks_like_gap(std::string_view text, const LimitCheck& check);

/// A network `[constraints, sources, variables]`, a rank vector or a matrix over a field; or, if the options
/// say so, a list of authorized sets, whose parties are numbered from 1.
[[nodiscard]] Statement read_gap(std::string_view text, std::string_view file, const ReadOptions& options);

}  // namespace clrp::io
