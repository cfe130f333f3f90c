#pragma once

#include <span>
#include <string_view>

namespace clrp::io {

struct LibraryFile {
  std::string_view name;
  std::string_view text;
};

/// The lists of questions that `bench` runs by itself, and the problems that they name.
[[nodiscard]] std::span<const LibraryFile> library_files();

}  // namespace clrp::io
