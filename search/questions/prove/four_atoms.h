// Random variables on four outcomes can break Ingleton's inequality, and so most others that hold for linear
// codes only. If some break a claim, a proof of it with copies need not be looked for. This is in floating
// point, so it only saves work, and shows nothing.
#pragma once

#include "core/base/work.h"
#include "core/trusted/premises.h"

namespace clrp {

/// By local search. The premises are those of Premises::for_claim(). Takes its work from the credit.
[[nodiscard]] bool seems_false_on_four_atoms(const trusted::Premises& premises, const Inequality& claim,
                                             Work& credit);

}  // namespace clrp
