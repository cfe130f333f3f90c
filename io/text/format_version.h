#pragma once

namespace clrp::io {

/// Raised only by a change that an older reader would misread. New keys are no such change.
inline constexpr int kFormatVersion = 1;

}  // namespace clrp::io
