#pragma once

#include "search/methods/orbits/extension/grower.h"

namespace clrp::orbits {

/// For a plan with a growth. Without `lists`, weak classes are only counted.
[[nodiscard]] std::unique_ptr<Grower> make_column_grower(const Plan& plan, bool lists);
[[nodiscard]] std::unique_ptr<Grower> make_row_grower(const Plan& plan, bool lists);

}  // namespace clrp::orbits
