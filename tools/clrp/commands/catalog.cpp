#include "io/read/catalog.h"

#include <fmt/core.h>

#include "io/report/json_writer.h"
#include "io/text/text.h"
#include "tools/clrp/options.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {

ExitStatus run_catalog(const CatalogOptions& options) {
  if (options.name) {
    const std::optional<std::string> text = io::catalog_text(*options.name);
    if (!text)
      throw InputError(io::quoted(*options.name) + " is not in the catalogue; `clrp catalog` lists it");
    print(options.json ? io::catalog_json({*options.name, {}}, text) : *text);
    return kAnswered;
  }
  for (const io::CatalogEntry& entry : io::catalog_entries()) {
    print(options.json ? io::catalog_json(entry, std::nullopt)
                       : fmt::format("{:<18}{}\n", entry.name, entry.description));
  }
  return kAnswered;
}

}  // namespace clrp::cli
