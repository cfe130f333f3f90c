// A code by distance, as coding theorists read it.
#pragma once

#include <string>

#include "core/algebra/subspace.h"

namespace clrp::io {

[[nodiscard]] bool has_only_points(const Arrangement& code);

/// The columns are the bases of the subspaces in turn, with one zero column for a zero subspace.
[[nodiscard]] Matrix generator_matrix(const Arrangement& code);

/// How many words have each weight from 0, in decimal. Empty if the code and its dual are both too large to
/// count.
[[nodiscard]] std::vector<std::string> weight_counts(const Arrangement& code);

/// The least weight of a word that is not zero, or zero if there is none.
[[nodiscard]] int least_weight(const std::vector<std::string>& counts);
[[nodiscard]] std::string weight_polynomial(const std::vector<std::string>& counts);

/// The parameters, the weight enumerator and the generator matrix.
[[nodiscard]] std::string describe_linear_code(const Arrangement& code);

}  // namespace clrp::io
