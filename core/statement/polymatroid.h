#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/base/subset.h"

namespace clrp {

/// Which axiom a rank vector (indexed by bit mask, with entries below 128) breaks, and on which sets.
[[nodiscard]] std::optional<std::string> broken_axiom(std::span<const std::uint8_t> ranks);

/// rank(S) is the most elements of S in one basis. That is a polymatroid just if the bases are a matroid's.
[[nodiscard]] std::vector<std::uint8_t> ranks_from_bases(int size, std::span<const Subset> bases);

}  // namespace clrp
