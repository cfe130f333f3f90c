// The best ratio of the largest edge or share to the messages, among linear codes whose messages are equal.
// Bounds push it up from below and codes push it down from above, until they meet.
#pragma once

#include <vector>

#include "core/problem/result.h"
#include "core/statement/statement.h"
#include "search/machinery/run/control.h"

namespace clrp {

/// For a question that is answered from both sides.
struct TwoSidedSettings {
  enum class Methods : std::uint8_t {
    kAll,
    kBounds,  // the converse alone, to its end
    kDirect,  // with the flat search, and no parts
    kParts,   // with parts, and no flat search
  };

  /// In which to look for codes.
  std::vector<int> fields{2};
  Methods methods = Methods::kAll;
  Rule strongest = Rule::kCommonInformation;

  [[nodiscard]] bool uses(Methods own) const { return methods == Methods::kAll || methods == own; }
};

/// Runs until the two meet, or the run is stopped. Throws InputError if the statement has no ratio.
[[nodiscard]] RatioResult best_ratio(const Statement& statement, const TwoSidedSettings& settings,
                                     const RunControl& control);

}  // namespace clrp
