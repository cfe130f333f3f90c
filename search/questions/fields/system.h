// A polynomial system with whole coefficients, which has a solution in a characteristic just if a question
// has a code there. solvable.sing says what its stages are, and decides it.
#pragma once

#include <string>
#include <vector>

#include "core/problem/question.h"
#include "core/statement/matroid.h"

namespace clrp::fields {

struct System {
  /// Of the matrix A, which starts as the identity and then zeros.
  int rows = 0;
  int columns = 0;
  int unknowns = 0;
  /// For each stage its alternatives, in Singular's language.
  std::vector<std::vector<std::string>> stages;
  /// Later stages are left out, so a solution shows nothing.
  bool is_cut_short = false;
};

/// The entries of [I|A] are unknowns, but for zeros and a spanning forest of ones. The minors of the
/// non-bases vanish, and those of the bases do not.
[[nodiscard]] System system_of(const Matroid& matroid, const Minor& piece, const LimitCheck& check);

/// An edge is a combination of its inputs with coefficients in echelon form, one alternative for each shape
/// of that, and each sink combines its inputs into what it wants. Throws InputError unless the question is a
/// plain network whose edges can always be filled, or may be smaller.
[[nodiscard]] System system_of_network(const Question& network, const LimitCheck& check);

}  // namespace clrp::fields
