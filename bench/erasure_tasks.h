// What a storage engineer asks of a rank oracle, as input that every contender shares.
#pragma once

#include <vector>

#include "bench/contest.h"
#include "clrp/rank.h"

namespace clrp::bench {

/// Vectors of one length, one after another. The task says what is asked of them.
struct Vectors {
  rank::GaloisField field;
  int length = 0;
  std::vector<rank::Entry> entries;

  [[nodiscard]] int count() const { return static_cast<int>(entries.size()) / length; }
};

/// The rank of each `size` of the members.
struct SubsetTask {
  Vectors vectors;
  int size = 0;
  std::vector<int> members;

  [[nodiscard]] std::size_t count() const { return members.size() / size; }
};

/// Of an inverse, for comparing it.
template <class Entries>
std::uint64_t checksum(const Entries& entries) {
  std::uint64_t sum = 0;
  for (const auto entry : entries) sum += entry;
  return sum;
}

/// Scalar code, with tables for GF(2^k), words for GF(2), and a prime that the compiler knows. It counts the
/// dependent sets of `size` vectors by keeping the later ones modulo those chosen.
Contender scalar_dependent_sets(const Vectors& vectors, int size);
Contender scalar_subset_ranks(const SubsetTask& task);

/// ISA-L has GF(256) and an inverse, which its own tests use to try each pattern. The sets are square.
Contender isal_dependent_sets(const Vectors& vectors);
Contender isal_subsets_are_bases(const SubsetTask& task);
Contender isal_inverse(const Vectors& square);

Contender flint_subset_ranks(const SubsetTask& task);
Contender flint_inverse(const Vectors& square);

}  // namespace clrp::bench
