// What `inspect` finds. Whatever is out of reach, or was cut short, is left empty.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/stop.h"
#include "core/oracle/linear_code.h"

namespace clrp {

struct InspectSettings {
  std::optional<int> erasures;
  /// Nothing is out of reach: each step goes on until the run is stopped.
  bool is_exhaustive = false;
};

/// Counts are in decimal.
struct ErasureCount {
  int size = 0;
  std::string patterns;
  std::optional<std::string> unrepairable;
  /// Columns from 0.
  std::optional<std::vector<int>> example;
};

/// The orders of the groups of code_groups.h.
struct CodeSymmetry {
  std::string of_points;
  std::string of_code;
};

struct Inspection {
  /// The distance is from one to the other. Both are zero if the code has no word but zero.
  int least_distance = 0;
  int most_distance = 0;
  /// By weight from 0, the number of words in the code and in its dual.
  std::vector<std::string> weights;
  std::vector<std::string> dual_weights;
  std::optional<CodeSymmetry> automorphisms;
  std::optional<ErasureCount> erasures;
  Stop stop = Stop::kNone;

  [[nodiscard]] std::optional<int> distance() const {
    return least_distance == most_distance && least_distance > 0 ? std::optional(least_distance)
                                                                 : std::nullopt;
  }
};

/// A word c goes to the word with scalars[j] * c[j]^(p^frobenius) in column images[j]. The scalars are
/// written modulo Conway's polynomial.
struct CodeMap {
  std::vector<int> images;
  std::vector<oracle::Entry> scalars;
  int frobenius = 0;
};

struct Equivalence {
  /// What tells the codes apart.
  enum class Difference : std::uint8_t { kField, kLength, kDimension, kWeights, kCanonicalForm };

  /// A verified map from the first code to the second, or a difference, or else a stop.
  std::optional<CodeMap> map;
  std::optional<Difference> difference;
  Stop stop = Stop::kNone;
};

}  // namespace clrp
