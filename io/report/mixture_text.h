#pragma once

#include <string>

#include "core/problem/result.h"

namespace clrp::io {

/// As describe_code(). A code that was built from parts first shows those, what each set learns in them, and
/// how their sum becomes the code. A large one is not written out.
[[nodiscard]] std::string describe_mixed_code(const Statement& statement, const Arrangement& code,
                                              const Mixture& mixture, const LimitCheck& check = {});

}  // namespace clrp::io
