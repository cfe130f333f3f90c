// One function for each kind of question. The program and clrp::solver both come in here, so what is common
// to them (choosing a method, the kernels' self-check, the last check of an answer) happens once.
//
// Each throws InputError if its method cannot take the question, and std::logic_error if a check fails.
#pragma once

#include <functional>

#include "core/problem/question.h"
#include "core/problem/result.h"
#include "search/machinery/run/control.h"
#include "search/methods/matroid/census.h"
#include "search/methods/orbits/listing.h"
#include "search/questions/prove/prove.h"
#include "search/questions/ratio/ratio.h"
#include "search/questions/solve/engines.h"

namespace clrp {

/// Is there a code? A yes comes with one, in its standard basis (core/algebra/coordinates.h) and verified in
/// that form.
[[nodiscard]] SolveResult solve(const Question& question, const RunControl& control,
                                const SolveSettings& settings = {});

/// As solve(), for the lines of a census, which need no Question each.
using matroid::Census;

/// In which characteristics is there a code? For a rank vector, or for a network with given dimensions.
[[nodiscard]] FieldsResult find_fields(const Statement& statement, const ClassOptions& options,
                                       const RunControl& control);

struct ClassifySettings {
  Isomorphism up_to = Isomorphism::kWeak;
  /// With none of these three, classes are only counted. methods/orbits/orbits.h describes them.
  std::function<bool(const ListedClass&)> sink;
  std::optional<Listing> listing;
  std::function<void(const TreeNode&)> on_tree_node;
  /// For a problem by distance.
  Growth growth = Growth::kAuto;
};

[[nodiscard]] EnumerateResult classify(const Question& question, const RunControl& control,
                                       const ClassifySettings& settings = {});

struct RegionSettings {
  Engine engine = Engine::kAuto;
  /// The bound to compare with.
  std::optional<Rule> outer;
  /// Ignore the question's class, and search for a code on each ray of the bound.
  bool searches_outer_rays = false;
};

[[nodiscard]] RegionResult find_region(const Question& question, const RunControl& control,
                                       const RegionSettings& settings = {});

[[nodiscard]] RatioResult find_ratio(const Statement& statement, const TwoSidedSettings& settings,
                                     const RunControl& control);

[[nodiscard]] TradeoffResult find_tradeoff(const Statement& statement, const TwoSidedSettings& settings,
                                           const RunControl& control);

[[nodiscard]] ProveResult prove(const Statement& statement, const ProveSettings& settings,
                                const RunControl& control);

}  // namespace clrp
