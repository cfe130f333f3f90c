#pragma once

#include <string>

#include "io/report/proof_text.h"

namespace clrp::io {

/// The two bounds, the best code and the proof. With `is_converse_only`, no code was searched for.
[[nodiscard]] std::string describe_ratio(const std::string& title, const Statement& statement,
                                         const RatioResult& result, bool is_converse_only = false,
                                         const LimitCheck& check = {});
[[nodiscard]] std::vector<Theorem> theorems_of(const Statement& statement, const RatioResult& result);

/// One line of a batch, as text or as CSV.
[[nodiscard]] std::string describe_ratio_briefly(std::size_t line, std::string_view name,
                                                 const Statement& statement, const RatioResult& result);
[[nodiscard]] std::string_view ratio_csv_header();
[[nodiscard]] std::string ratio_csv(std::size_t line, std::string_view name, const Statement& statement,
                                    const RatioResult& result);
/// The row of a line that has no bounds. `status` is "error" or "unknown".
[[nodiscard]] std::string failed_ratio_csv(std::size_t line, std::string_view status);

}  // namespace clrp::io
