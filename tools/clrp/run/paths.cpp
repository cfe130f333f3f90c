#include "tools/clrp/run/paths.h"

#include <fmt/format.h>

#include <filesystem>

#include "io/text/text.h"

namespace clrp::cli {
namespace {

namespace fs = std::filesystem;

/// Two writers may share a device or a pipe, which loses nothing.
bool is_same_file(const std::string& first, const std::string& second) {
  std::error_code ignored;
  if (fs::exists(first, ignored))
    return fs::is_regular_file(first, ignored) && fs::equivalent(first, second, ignored);
  const auto resolved = [&](const std::string& path) {
    return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  };
  return resolved(first) == resolved(second);
}

}  // namespace

void require_distinct(const std::vector<NamedPath>& inputs, const std::vector<NamedPath>& outputs) {
  std::error_code ignored;
  for (auto output = outputs.begin(); output != outputs.end(); ++output) {
    const std::string written = output->path.value_or("");
    if (written.empty()) continue;
    for (const NamedPath& input : inputs) {
      const std::string read = input.path == "-" ? "/dev/stdin" : input.path.value_or("");
      if (fs::exists(read, ignored) && is_same_file(read, written))
        throw io::Place{written}.error(
            fmt::format("{} would overwrite {}; name another file", output->role, input.role));
    }
    for (auto other = outputs.begin(); other != output; ++other) {
      if (other->path && is_same_file(other->path.value_or(""), written))
        throw InputError(fmt::format("{} and {} name the same file", other->role, output->role));
    }
  }
}

std::string extension_of(const std::string& path) {
  const std::string extension = io::lower_case(fs::path(path).extension().string());
  return extension.empty() ? "" : extension.substr(1);
}

void require_text_name(std::string_view flag, const std::optional<std::string>& path) {
  if (!path || !io::has(" pdf svg png jpg jpeg gif eps ps xlsx xls docx zip gz xz ",
                        fmt::format(" {} ", extension_of(*path))))
    return;
  throw io::Place{*path}.error(fmt::format("{} writes plain text, which is not what this name says", flag));
}

}  // namespace clrp::cli
