// The catalogue's problems that have parameters in their names.
#pragma once

#include "io/read/catalog.h"

namespace clrp::io {

/// Their names have capitals for the parameters.
[[nodiscard]] std::vector<CatalogEntry> family_entries();

/// As catalog_text().
[[nodiscard]] std::optional<std::string> family_text(std::string_view name);

}  // namespace clrp::io
