#pragma once

#include <cstdint>

#include "core/question.h"
#include "core/result.h"
#include "search/control.h"

namespace clrp {

struct SolveSettings {
  Engine engine = Engine::kAuto;
  std::uint64_t seed = 0;
};

/// Is there a code? A yes comes with one, in its standard basis (core/coordinates.h) and verified in that
/// form. Throws InputError if every code would be past the rank limit, or the engine cannot take the
/// question.
[[nodiscard]] SolveResult solve(const Question& question, const RunControl& control,
                                const SolveSettings& settings = {});

}  // namespace clrp
