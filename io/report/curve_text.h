#pragma once

#include <string>

#include "io/report/proof_text.h"

namespace clrp::io {

/// Both sides, the gap if there is one, and then a code for each corner and a proof of each edge.
[[nodiscard]] std::string describe_curve(const std::string& title, const Statement& statement,
                                         const TradeoffResult& result, const LimitCheck& check = {});
[[nodiscard]] std::vector<Theorem> theorems_of(const TradeoffResult& result);

/// A row for each corner of each side.
[[nodiscard]] std::string curve_csv(const Statement& statement, const TradeoffResult& result);

/// Of a fraction such as "3/8".
[[nodiscard]] double value_of(const std::string& fraction);

}  // namespace clrp::io
