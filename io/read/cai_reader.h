// The problem descriptions (.pd) of the CAI toolbox of Tian, Plank and Hurst.
#pragma once

#include "io/read/common/read_options.h"

namespace clrp::io {

[[nodiscard]] bool looks_like_cai(std::span<const Line> lines);

/// The constraints are those of the file and all their images under its symmetries.
[[nodiscard]] Statement read_cai(std::span<const Line> lines, const ReadOptions& options);

}  // namespace clrp::io
