#include "tools/clrp/run/paths.h"

#include <fmt/format.h>

#include <filesystem>

#include "io/text/text.h"

#ifdef __APPLE__
#include <mach-o/dyld.h>

#include <climits>
#endif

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

std::string own_program() {
#ifdef __APPLE__
  std::string path(PATH_MAX, '\0');
  auto size = static_cast<std::uint32_t>(path.size());
  path = _NSGetExecutablePath(path.data(), &size) == 0 ? path.c_str() : "";
#else
  const std::string path = "/proc/self/exe";
#endif
  std::error_code ignored;
  return std::filesystem::weakly_canonical(path, ignored).string();
}

std::string beside_list(const std::string& list, const std::string& name) {
  const std::filesystem::path beside = std::filesystem::path(list).parent_path() / name;
  std::error_code ignored;
  return std::filesystem::exists(beside, ignored) && !std::filesystem::is_directory(beside, ignored)
             ? beside.string()
             : name;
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
