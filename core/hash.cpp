#include "core/hash.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace clrp {

std::uint64_t hash_bytes(std::span<const std::byte> bytes) {
  return bytes.empty() ? 0 : XXH3_64bits(bytes.data(), bytes.size());
}

}  // namespace clrp
