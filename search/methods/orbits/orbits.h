// The paper's search (Apte and Walsh, sections 4 and 5): unlabelled codes, one from each class, level by
// level, keeping those that have a p-map. docs/algorithms.md gives the whole picture.
#pragma once

#include <functional>

#include "core/problem/problem.h"
#include "core/problem/result.h"
#include "search/machinery/run/control.h"
#include "search/methods/orbits/listing.h"
#include "search/methods/orbits/pmaps/settings.h"

namespace clrp {

/// Called from one thread at a time, in an order that does not depend on the number of threads. Returns
/// false to end the enumeration, which then has no count.
using ClassSink = std::function<bool(const ListedClass&)>;

/// With an empty sink it only counts, which is much faster, and only then can it be a job of the control's
/// job runner. Throws InputError for a problem past a limit.
[[nodiscard]] EnumerateResult enumerate(const Problem& problem, const RunControl& control,
                                        const ClassSink& sink = {}, const OrbitSettings& settings = {});

/// The classes as text, which a job runner can save and share. Over several processes their order varies.
[[nodiscard]] EnumerateResult list_classes(const Problem& problem, const RunControl& control,
                                           const Listing& listing, const OrbitSettings& settings = {});

/// Enumerates rank by rank, and stops at the first code.
[[nodiscard]] SolveResult solve_by_orbits(const Problem& problem, const RunControl& control,
                                          const OrbitSettings& settings = {});

/// The dimensions of every labelling of every code, sorted. Throws Stopped if the work is cut short.
[[nodiscard]] std::vector<std::vector<int>> dims_of_all_labellings(const Problem& problem,
                                                                   const RunControl& control,
                                                                   SearchStats& stats);

}  // namespace clrp
