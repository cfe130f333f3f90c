#pragma once

#include <bitset>
#include <cassert>
#include <vector>

#include "core/algebra/field.h"
#include "core/statement/class_options.h"
#include "core/statement/requirements.h"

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
  /// Only for a problem by distance.
  Distances distances;
};

/// All that a search sees of a question.
struct Problem : Requirements {
  const Field* field = nullptr;
  CodeClass code_class;

  /// The distances are all that it asks, and the variables are alike. Only the orbit search takes that.
  [[nodiscard]] bool is_by_distance() const { return code_class.distances.any(); }
  [[nodiscard]] int size() const { return static_cast<int>(code_class.dims.size()); }
  [[nodiscard]] VariableSet variables() const { return VariableSet::first(size()); }
  /// Only for up to 32 variables.
  [[nodiscard]] Subset all() const {
    assert(size() <= 32);
    return first_n(size());
  }
};

/// The same problem, with an arrow or a constraint for each set that a distance speaks of. Throws InputError
/// if there are too many.
[[nodiscard]] Problem with_listed_distances(Problem problem);

/// Throws InputError if the options do not fit the statement, bound nothing, or pass a
/// limit. The statement must be scaled already.
[[nodiscard]] Problem make_problem(const Statement& statement, const Field& field,
                                   const ClassOptions& options, const LimitCheck& check = {});

}  // namespace clrp
