#pragma once

#include <bitset>
#include <compare>
#include <cstdint>
#include <vector>

#include "core/algebra/field.h"
#include "core/base/limits.h"
#include "core/base/subset.h"
#include "core/statement/statement.h"

namespace clrp {

/// The dimensions that one subspace may have.
using DimSet = std::bitset<kMaxRank + 1>;

[[nodiscard]] DimSet dims_between(int low, int high);
/// The least and the greatest member; low > high if there is none.
[[nodiscard]] Range extent(const DimSet& dims);

/// The paper's class tuple, with the singleton ranks given for each variable.
struct CodeClass {
  std::vector<DimSet> dims;
  /// The dimension that the code spans.
  Range rank;
  /// The number of distinct non-zero subspaces.
  Range simple_size;
};

/// All that a search sees of a question.
struct Problem {
  const Field* field = nullptr;
  std::vector<Arrow> arrows;
  std::vector<Constraint> constraints;
  /// Empty, or the rank of every subset: a polymatroid, indexed by bit mask.
  std::vector<std::uint8_t> ranks;
  CodeClass code_class;

  [[nodiscard]] int size() const { return static_cast<int>(code_class.dims.size()); }
  [[nodiscard]] Subset all() const { return first_n(size()); }
};

/// Throws InputError if the options do not fit the statement, bound nothing, or pass a limit.
[[nodiscard]] Problem make_problem(const Statement& statement, const Field& field,
                                   const ClassOptions& options);

}  // namespace clrp
