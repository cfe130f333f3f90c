#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/subspace.h"

namespace clrp {

enum class Answer : std::uint8_t { kYes, kNo, kUnknown };

/// Why work was cut short.
enum class Stop : std::uint8_t {
  kNone,
  kTimeLimit,
  kInterrupted,
  kOutOfMemory,
  kRankLimit,
  kTooManyCandidates
};

struct SearchStats {
  std::string_view engine;
  double seconds = 0;
  /// Partial codes visited.
  std::uint64_t nodes = 0;
  std::uint64_t restarts = 0;
};

struct SolveResult {
  Answer answer = Answer::kUnknown;
  /// With a yes: the code, already verified.
  std::optional<Arrangement> code;
  /// With an unknown: the cause.
  Stop stop = Stop::kNone;
  /// With a no: Shannon's inequalities alone rule the class out, so no field has such a code.
  bool refuted_by_shannon = false;
  SearchStats stats;
};

}  // namespace clrp
