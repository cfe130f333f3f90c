// The methods that only a region has. All arguments must outlive them.
#pragma once

#include "core/trusted/premises.h"
#include "search/machinery/schedule/scheduler.h"
#include "search/questions/region/sandwich.h"

namespace clrp {

/// From the outside: each open ray is cut off, or shown to be within the bound.
[[nodiscard]] std::unique_ptr<Method> ray_cutting(Sandwich& sandwich, const trusted::Premises& premises,
                                                  Rule strongest, const RunControl& control);

/// From the inside: Shannon's inequalities may prove a facet of the codes so far. That takes one program for
/// each facet, where the outer cones on the way may have many more rays. With `codes_are_final`, it ends once
/// it has tried them all.
[[nodiscard]] std::unique_ptr<Method> facet_proving(Sandwich& sandwich, const Statement& statement,
                                                    bool codes_are_final, const RunControl& control);

/// A short search at each dimension vector in the gap: first those with entries up to 1, then up to 2, and so
/// on.
[[nodiscard]] std::unique_ptr<Method> small_code_search(Sandwich& sandwich, const Statement& statement,
                                                        const Field& field, const RunControl& control);

}  // namespace clrp
