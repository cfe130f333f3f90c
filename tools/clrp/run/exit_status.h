#pragma once

#include <cstdint>

namespace clrp::cli {

enum ExitStatus : std::uint8_t {
  kAnswered = 0,
  kRejected = 1,
  kBadInput = 2,
  kStopped = 3,
  kInternalError = 4
};

}  // namespace clrp::cli
