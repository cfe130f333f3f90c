// The weights of all the words of a code. A table holds every combination of the first few rows. A word t -
// w, with t in the table, is not zero just where t and w differ, so a table's worth of weights takes
// comparisons only.
#pragma once

#include "core/algebra/elimination.h"
#include "core/base/limit_check.h"
#include "core/oracle/packed_rows.h"
#include "simd/distance_kernels.h"

namespace clrp::codes {

class WordCounter {
 public:
  /// The rows are independent, and span at most 2^62 words.
  WordCounter(const Field& field, const oracle::MatrixView& generator);

  /// By weight, the words of one part. Any thread may call it.
  [[nodiscard]] std::vector<std::uint64_t> count(std::uint64_t part, std::uint64_t parts,
                                                 const LimitCheck& check) const;

 private:
  class Tally;

  /// The combinations of the other rows whose last coefficient is a one at row `lead`, from number `begin`
  /// on.
  void count_combinations(std::size_t lead, std::uint64_t begin, std::uint64_t end, Tally& tally,
                          const LimitCheck& check) const;

  const Field* field_;
  std::size_t length_;
  std::size_t table_words_ = 1;
  /// Position by position, each padded to whole blocks.
  std::vector<Element> table_;
  Matrix other_rows_;
  simd::DistanceKernels kernels_;
};

}  // namespace clrp::codes
