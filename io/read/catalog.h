#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace clrp::io {

struct CatalogEntry {
  std::string name;
  std::string description;
};

/// The fixed problems by name, and then the families, whose names have capitals for their parameters.
[[nodiscard]] std::vector<CatalogEntry> catalog_entries();

/// The problem file of that name. Throws InputError for a family member with impossible parameters.
[[nodiscard]] std::optional<std::string> catalog_text(std::string_view name);

}  // namespace clrp::io
