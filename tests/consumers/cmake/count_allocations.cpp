// Prints how many blocks the queries of an oracle allocate.
#include <clrp/rank.h>

#include <cstdlib>
#include <iostream>
#include <new>

namespace {
int allocations = 0;
}

void* operator new(std::size_t bytes, std::align_val_t alignment) {
  ++allocations;
  const auto unit = static_cast<std::size_t>(alignment);
  return std::aligned_alloc(unit, ((bytes / unit) + 1) * unit);
}
void* operator new(std::size_t bytes) { return operator new(bytes, std::align_val_t{16}); }
void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*bytes*/) noexcept { std::free(block); }
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept { std::free(block); }

int main() {
  int in_queries = 0;
  for (const std::uint32_t order : {2, 7, 256, 65536, 2147483647}) {
    for (const int rows : {5, 24, 90}) {
      std::vector<clrp::rank::Entry> entries(rows * 128);
      for (std::uint64_t state = order; clrp::rank::Entry & entry : entries)
        entry = static_cast<std::uint32_t>(((state = (state * 48271) + 1) >> 20) % order);
      const auto oracle = clrp::rank::Oracle::from_columns({order}, {rows, 128, entries});
      const std::vector<clrp::rank::WideSubset> subsets(
          100, {0x1f, ~std::uint64_t{0} << (64 - std::min(rows, 64))});
      const std::vector<int> members(300, 1);
      std::vector<std::uint8_t> bytes(100);
      std::vector<std::uint16_t> ranks(100);
      const int before = allocations;
      oracle.wide_ranks_into(subsets, bytes);
      oracle.list_ranks(3, members, ranks);
      bytes[0] = static_cast<std::uint8_t>(oracle.rank(7) + oracle.wide_rank(subsets[0]) +
                                           oracle.list_rank(members));
      in_queries += allocations - before;
    }
  }
  std::cout << (allocations > 0) << ' ' << in_queries << '\n';
}
