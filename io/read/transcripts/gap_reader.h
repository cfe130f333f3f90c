// ITAP's inputs, as they are pasted from a GAP session.
#pragma once

#include <optional>
#include <span>

#include "io/read/tables/rank_reader.h"

namespace clrp::io {

[[nodiscard]] bool looks_like_gap(std::span<const Line> lines);

/// A network `[constraints, sources, variables]` or a rank vector.
[[nodiscard]] Statement read_gap_problem(std::span<const Line> lines, RankOrder order, const Warn& warn);

/// A list of authorized sets, whose parties are numbered from 1. `size` counts the secret too; without it,
/// the last party is the highest that occurs.
[[nodiscard]] Statement read_gap_access_structure(std::span<const Line> lines, std::optional<int> size);

}  // namespace clrp::io
