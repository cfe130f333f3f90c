#pragma once

#include <cstddef>

namespace clrp {

/// The physical memory that this process holds. Where the system tells only the peak, it is that.
[[nodiscard]] std::size_t resident_bytes();

/// Of another process, or zero where the system does not tell.
[[nodiscard]] std::size_t resident_bytes_of(int process);

}  // namespace clrp
