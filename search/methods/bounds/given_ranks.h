// Given ranks that break Ingleton's inequality are refuted with no program. The caller checks the proof.
#pragma once

#include "core/statement/matroid.h"
#include "core/statement/proof.h"
#include "search/machinery/run/control.h"

namespace clrp::bounds {

/// `ranks` has every subset of `size` variables.
[[nodiscard]] std::optional<Proof> refute_ranks(std::span<const std::uint8_t> ranks, int size,
                                                const RunControl& control);

/// Of the whole matroid, by its ranks on a minor of 8 to 10 elements.
[[nodiscard]] std::optional<Proof> refute_minor(const Matroid& matroid, const Minor& minor,
                                                const RunControl& control);

}  // namespace clrp::bounds
