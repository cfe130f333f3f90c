// A problem as it was read.
#pragma once

#include <string>

#include "core/base/limit_check.h"
#include "core/statement/statement.h"

namespace clrp::io {

/// A plain problem file. Reading it gives the same variables and constraints, and so the same text.
[[nodiscard]] std::string problem_text(const Statement& statement, const LimitCheck& check = {});

/// One line, for a report whose reader should see at a glance whether the question was theirs.
[[nodiscard]] std::string describe_reading(const Statement& statement);

}  // namespace clrp::io
