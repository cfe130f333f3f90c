#include "core/base/hash.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace clrp {

std::uint64_t hash_bytes(std::span<const std::byte> bytes) {
  return bytes.empty() ? 0 : XXH3_64bits(bytes.data(), bytes.size());
}

struct RunningHash::State {
  XXH3_state_t xxh3;
};

RunningHash::RunningHash() : state_(std::make_unique<State>()) { XXH3_64bits_reset(&state_->xxh3); }

RunningHash::~RunningHash() = default;

void RunningHash::add(std::string_view part) { XXH3_64bits_update(&state_->xxh3, part.data(), part.size()); }

std::uint64_t RunningHash::value() const { return XXH3_64bits_digest(&state_->xxh3); }

}  // namespace clrp
