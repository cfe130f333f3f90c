#include "io/read/catalog.h"

#include <algorithm>
#include <array>

#include "io/read/families.h"
#include "io/text/text.h"

namespace clrp::io {
namespace {

struct File {
  std::string_view name;
  std::string_view text;
};

// CMake writes this list from the files in catalog/.
constexpr std::array kFiles{
#include "io/catalog_files.inc"
};

}  // namespace

std::vector<CatalogEntry> catalog_entries() {
  std::vector<CatalogEntry> entries;
  entries.reserve(kFiles.size());
  for (const File& file : kFiles) {
    const std::string_view comment = file.text.substr(0, file.text.find('\n'));
    entries.push_back({std::string(file.name), std::string(trimmed(comment.substr(1)))});
  }
  std::ranges::move(family_entries(), std::back_inserter(entries));
  return entries;
}

std::optional<std::string> catalog_text(std::string_view name) {
  for (const File& file : kFiles) {
    if (file.name == name) return std::string(file.text);
  }
  return family_text(name);
}

}  // namespace clrp::io
