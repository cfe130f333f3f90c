#include "io/read/catalog.h"

#include <fmt/format.h>

#include "io/report/json_writer.h"
#include "io/text/text.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {
namespace {

struct CatalogOptions {
  std::string name;
  bool json = false;

  void declare(FlagSet& flags) { flags.positional("NAME", name, Flag::Kind::kValue, "The problem to print"); }

  [[nodiscard]] ExitStatus run() const {
    if (!name.empty()) {
      const std::optional<std::string> text = io::catalog_text(name);
      if (!text) throw InputError(io::quoted(name) + " is not in the catalogue; `clrp catalog` lists it");
      print(json ? io::catalog_json({name, {}}, text) : *text);
      return kAnswered;
    }
    for (const io::CatalogEntry& entry : io::catalog_entries())
      print(json ? io::catalog_json(entry, std::nullopt)
                 : fmt::format("{:<18}{}\n", entry.name, entry.description));
    return kAnswered;
  }
};

}  // namespace

const Command kCatalogCommand{"catalog", "List the built-in problems, or print one", R"(Examples:
  clrp catalog
  clrp catalog threshold-3-of-6 > my.clrp)",
                              &declare_options<CatalogOptions>};

}  // namespace clrp::cli
