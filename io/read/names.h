#pragma once

#include <span>
#include <string>
#include <string_view>

#include "core/base/subset.h"
#include "io/text/text.h"

namespace clrp::io {

/// The variables that a list names. Throws InputError for a name that is not declared.
[[nodiscard]] Subset parse_set(std::string_view list, std::span<const std::string> names, Place place);

/// Throws InputError unless `name` is new, fits the syntax, and stays within the limit on variables.
void declare(std::string_view name, std::vector<std::string>& names, Place place);

}  // namespace clrp::io
