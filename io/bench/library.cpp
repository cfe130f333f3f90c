#include "io/bench/library.h"

namespace clrp::io {

std::span<const LibraryFile> library_files() {
  // NOLINTNEXTLINE(modernize-avoid-c-arrays): the build gives its size
  static constexpr LibraryFile kFiles[]{
#include "io/library_files.inc"
  };
  return kFiles;
}

}  // namespace clrp::io
