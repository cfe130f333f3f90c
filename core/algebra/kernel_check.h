// A compiler or processor that gets a kernel wrong would turn a yes into a no, and nothing later would
// notice. So before a no or a count, the kernels in use redo a few fixed sums that plain arithmetic knows.
#pragma once

#include "core/algebra/field.h"
#include "simd/kernels.h"

namespace clrp {

/// Whether each of these lane kernels gives what the field's tables do.
[[nodiscard]] bool agree_with_plain_arithmetic(const Field& field, const simd::LaneShape& shape,
                                               const simd::LaneKernels& kernels);

/// Checks the active target's kernels for rows of up to `rank` entries, once in a process. Throws
/// std::logic_error if they are wrong.
void require_sound_kernels(const Field& field, int rank);

}  // namespace clrp
