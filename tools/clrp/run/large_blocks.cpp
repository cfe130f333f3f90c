#include "tools/clrp/run/large_blocks.h"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <new>

#include "search/machinery/run/memory.h"

namespace clrp::cli {
namespace {

std::atomic<std::size_t> large_block_limit = 0;

/// Smaller blocks are left to the polls, so that a run at its limit can still unwind, save and report.
[[maybe_unused]] void require_room_for(std::size_t bytes) {
  constexpr std::size_t kSmallestChecked = std::size_t{2} << 20;
  constexpr std::size_t kUncheckedPartOfLimit = 32;
  if (bytes < kSmallestChecked) return;
  const std::size_t limit = large_block_limit.load(std::memory_order_relaxed);
  if (limit == 0 || bytes < limit / kUncheckedPartOfLimit) return;
  if (bytes > limit || resident_bytes() > limit - bytes) throw std::bad_alloc();
}

}  // namespace

void limit_large_blocks(std::size_t memory_limit) { large_block_limit = memory_limit; }

}  // namespace clrp::cli

// AddressSanitizer needs its own. The forms for arrays and std::nothrow call these. If they were inlined, GCC
// would take each free() for a mismatch.
#ifndef __SANITIZE_ADDRESS__
[[gnu::noinline]] void* operator new(std::size_t bytes) {
  clrp::cli::require_room_for(bytes);
  if (void* block = std::malloc(std::max<std::size_t>(bytes, 1))) return block;
  throw std::bad_alloc();
}

[[gnu::noinline]] void* operator new(std::size_t bytes, std::align_val_t alignment) {
  clrp::cli::require_room_for(bytes);
  void* block = nullptr;
  const std::size_t boundary = std::max(static_cast<std::size_t>(alignment), sizeof(void*));
  if (::posix_memalign(&block, boundary, std::max<std::size_t>(bytes, 1)) != 0) throw std::bad_alloc();
  return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void* block, std::size_t /*bytes*/) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void* block, std::align_val_t /*alignment*/) noexcept {
  std::free(block);
}
[[gnu::noinline]] void operator delete(void* block, std::size_t /*bytes*/,
                                       std::align_val_t /*alignment*/) noexcept {
  std::free(block);
}
#endif
