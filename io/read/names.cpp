#include "io/read/names.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/limits.h"
#include "core/statement/statement.h"

namespace clrp::io {

Subset parse_set(std::string_view list, std::span<const std::string> names, Place place) {
  Subset set = 0;
  for (const std::string_view word : words_of(list)) {
    const auto found = std::ranges::find(names, word);
    if (found == names.end()) {
      throw place.error(fmt::format("{} is not declared (the variables are {})", quoted(word),
                                    name_list(names, first_n(static_cast<int>(names.size())))));
    }
    set |= singleton(static_cast<int>(found - names.begin()));
  }
  return set;
}

void declare(std::string_view name, std::vector<std::string>& names, Place place) {
  if (name.find_first_of("()|;:=<>") != std::string_view::npos) {
    throw place.error(
        fmt::format("{} cannot be a name: names may not contain ( ) | ; : = < >", quoted(name)));
  }
  if (std::ranges::find(names, name) != names.end()) throw place.error(quoted(name) + " is declared twice");
  if (names.size() == kMaxVariables) {
    throw place.error(fmt::format("too many variables at {}: the limit is {}", quoted(name), kMaxVariables));
  }
  names.emplace_back(name);
}

}  // namespace clrp::io
