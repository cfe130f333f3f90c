#pragma once

#include <span>

#include "core/statement/basis_marks.h"
#include "core/statement/statement.h"
#include "io/text/text.h"

namespace clrp::io {

enum class RankOrder : std::uint8_t {
  kUnstated,  // as kMask, with a warning if the ranks look ordered by size
  kMask,      // A, B, AB, C, ...
  kSize,      // A, B, C, AB, AC, ...
};

/// Throws InputError unless the numbers, with or without a leading zero, are a polymatroid.
[[nodiscard]] Statement rank_vector_statement(std::span<const std::int64_t> numbers, RankOrder order,
                                              Place place, const Warn& warn = {});

/// Reads matroids that are written as a '*' (basis) or '0' for each set of `rank` elements, in colex order.
class BasesReader {
 public:
  BasesReader(int size, int rank);

  [[nodiscard]] const BasisMarks& layout() const { return layout_; }
  /// False, with no fault named, unless the text is just the marks of what is plainly a matroid.
  [[nodiscard]] bool read_quickly(std::string_view text, BasisMarks::Marks& bases) const;
  /// Throws InputError unless they are a matroid's.
  [[nodiscard]] BasisMarks::Marks read(const Line& line) const;
  [[nodiscard]] Statement statement_of(const BasisMarks::Marks& bases) const;

 private:
  [[nodiscard]] bool parse(std::string_view text, BasisMarks::Marks& bases) const;

  BasisMarks layout_;
  Statement numbered_;
};

}  // namespace clrp::io
