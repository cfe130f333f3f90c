#pragma once

#include "core/problem/question.h"
#include "core/problem/result.h"
#include "search/machinery/run/control.h"

namespace clrp {

struct SolveSettings {
  Engine engine = Engine::kAuto;
  Model model = Model::kAuto;
  std::uint64_t seed = 0;
  /// After a no by search, Engine::kAuto also looks for a proof over every field, where that is cheap. It
  /// takes about a millisecond, which is too much only in a batch.
  bool generalise = true;
  /// The strongest rule that a proof may use. Without it, Engine::kBounds goes to common information, and
  /// Engine::kAuto to Ingleton's inequality.
  std::optional<Rule> strongest;
  /// For a problem by distance.
  Growth growth = Growth::kAuto;
};

/// Runs the engine that the settings name. Engine::kAuto takes the cheap methods first.
[[nodiscard]] SolveResult run_engine(const Question& question, const RunControl& control,
                                     const SolveSettings& settings);

/// A no for every field, with its proof, if the bounds give one in moments.
[[nodiscard]] SolveResult refute_briefly(const Question& question, const RunControl& control);

}  // namespace clrp
