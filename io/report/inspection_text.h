#pragma once

#include <string_view>

#include "core/problem/inspection.h"

namespace clrp::io {

[[nodiscard]] std::string describe_inspection(std::string_view title, const oracle::LinearCode& code,
                                              const Inspection& result);
[[nodiscard]] std::string describe_equivalence(const oracle::LinearCode& first,
                                               const oracle::LinearCode& second, const Equivalence& result);

}  // namespace clrp::io
