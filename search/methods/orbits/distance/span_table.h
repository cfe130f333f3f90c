// For each vector: the least number of a code's subspaces whose sum holds it. For a check matrix, that is the
// weight of its coset. A new subspace keeps any t independent just if all its vectors have an entry of t or
// more.
#pragma once

#include "search/methods/orbits/distance/multiset.h"
#include "simd/distance_kernels.h"

namespace clrp::orbits {

template <class Rows>
class SpanTable {
 public:
  using Row = typename Rows::Row;

  explicit SpanTable(const Rows& ops);

  /// By the number of the vector, and valid until the next call. Throws Stopped if the space is too large.
  [[nodiscard]] const std::uint8_t* of(const Multiset<Rows>& code);

 private:
  using Table = std::vector<std::uint8_t>;

  void add(const PackedCode<Rows>& code, int subspace);
  /// As simd::DistanceKernels::lower.
  void lower(std::uint32_t vector, std::size_t size, const Table& kept, const Table& moved, std::uint8_t step,
             Table& out);

  Rows ops_;
  Numbering<Rows> numbering_;
  simd::DistanceKernels kernels_;
  /// For each number of subspaces, since neighbouring parents share most of them.
  std::vector<Table> tables_;
  std::vector<std::uint64_t> stamps_;
  Table widened_;
  Table least_;
  Table spare_;
  std::vector<std::uint32_t> sources_;
};

}  // namespace clrp::orbits
