// Random scalar networks of any width, and a SAT solver as their judge.
#pragma once

#include "tests/support/questions.h"

namespace clrp::test {

struct NetworkShape {
  int sources = 0;
  int edges = 0;
  /// Of each edge and each sink, at most.
  int inputs = 0;
  int sinks = 0;
};

/// As a problem file. Each sink wants one source.
[[nodiscard]] std::string random_network(Random& random, const NetworkShape& shape);

struct PlantedNetwork {
  std::string text;
  /// The sources are the unit vectors.
  Bases code;
};

[[nodiscard]] PlantedNetwork planted_wide_network(Random& random, const Field& field,
                                                  const NetworkShape& shape);

/// In DIMACS format: whether the network has a scalar binary code. The unknowns are the coefficients of the
/// encoders and decoders, and each edge's coordinates are defined from them.
[[nodiscard]] std::string binary_formula(const Statement& network);
[[nodiscard]] bool cadical_has_code(const Statement& network);

}  // namespace clrp::test
