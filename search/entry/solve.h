#pragma once

#include <cstdint>

#include "core/problem/question.h"
#include "core/problem/result.h"
#include "search/run/control.h"

namespace clrp {

struct SolveSettings {
  Engine engine = Engine::kAuto;
  std::uint64_t seed = 0;
  /// When Engine::kAuto refutes a small rank vector by search, it also looks for a proof over every field.
  /// That takes about a millisecond, which is too much only in a batch.
  bool generalise = true;
};

/// Is there a code? A yes comes with one, in its standard basis (core/algebra/coordinates.h) and verified in
/// that form. Throws InputError if every code would be past the rank limit, or the engine cannot take the
/// question.
[[nodiscard]] SolveResult solve(const Question& question, const RunControl& control,
                                const SolveSettings& settings = {});

}  // namespace clrp
