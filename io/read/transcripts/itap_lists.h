// The lists in which ITAP takes its problems.
#pragma once

#include "io/read/transcripts/value.h"

namespace clrp::io {

/// From [constraints, sources, variables].
[[nodiscard]] Statement itap_network(Workspace& workspace, const Collection& list);

/// `size` counts the secret too. Without it, the last party is the highest that occurs.
[[nodiscard]] Statement itap_access_structure(Workspace& workspace, const Collection& list,
                                              std::optional<int> size);

}  // namespace clrp::io
