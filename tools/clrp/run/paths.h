#pragma once

#include <optional>
#include <string>
#include <vector>

namespace clrp::cli {

struct NamedPath {
  /// The flag, or "the input".
  std::string_view role;
  std::optional<std::string> path;
};

/// Throws InputError if an output is an input or another output, by any name or link. "-" stands for standard
/// input among the inputs.
void require_distinct(const std::vector<NamedPath>& inputs, const std::vector<NamedPath>& outputs);

/// The path of this program, with links followed.
[[nodiscard]] std::string own_program();

/// The file of that name beside the list if there is one, and otherwise the name itself.
[[nodiscard]] std::string beside_list(const std::string& list, const std::string& name);

/// In lower case, without the dot.
[[nodiscard]] std::string extension_of(const std::string& path);

/// Throws InputError if the name promises a picture or another binary format.
void require_text_name(std::string_view flag, const std::optional<std::string>& path);

}  // namespace clrp::cli
