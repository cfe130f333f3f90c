// The searches only poll the memory limit, and one growing table can pass it by far between two polls. So the
// program has its own operator new, which the libraries must not have.
#pragma once

#include <cstddef>

namespace clrp::cli {

/// From now on, a large block that would take the process past this many resident bytes is refused with
/// std::bad_alloc. Zero means no limit.
void limit_large_blocks(std::size_t memory_limit);

}  // namespace clrp::cli
