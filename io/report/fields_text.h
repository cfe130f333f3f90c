#pragma once

#include <string>

#include "core/problem/result.h"

namespace clrp::io {

/// "characteristic 2 alone", "every characteristic but 2 and 3" or "no characteristic".
[[nodiscard]] std::string describe(const Characteristics& set);

[[nodiscard]] std::string describe_fields(const std::string& title, const Statement& statement,
                                          const ClassOptions& options, const FieldsResult& result,
                                          const LimitCheck& check = {});
/// One line of a batch.
[[nodiscard]] std::string describe_fields_briefly(std::size_t line, std::string_view name,
                                                  const FieldsResult& result);

}  // namespace clrp::io
