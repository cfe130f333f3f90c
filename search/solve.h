#pragma once

#include <cstdint>

#include "core/problem.h"
#include "core/result.h"
#include "search/control.h"

namespace clrp {

enum class Engine : std::uint8_t { kAuto, kDirect, kOrbits };

struct SolveSettings {
  Engine engine = Engine::kAuto;
  std::uint64_t seed = 0;
};

/// Is there a code? A yes comes with one, in its standard basis (core/coordinates.h) and verified in that
/// form. Throws InputError if every code would be past the rank limit.
[[nodiscard]] SolveResult solve(const Problem& problem, const RunControl& control,
                                const SolveSettings& settings = {});

}  // namespace clrp
