#pragma once

#include "core/problem/result.h"
#include "search/machinery/run/control.h"

namespace clrp::bounds {

/// An instance of Ingleton's inequality that a small minor breaks, as a proof on the whole matroid. The
/// caller checks it.
[[nodiscard]] std::optional<Proof> refute_minor(const Matroid& matroid, const Minor& minor,
                                                const RunControl& control);

}  // namespace clrp::bounds
