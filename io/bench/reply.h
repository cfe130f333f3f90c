// What a command has answered, in the few words that `--expect` gives.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/problem/result.h"

namespace clrp::io {

struct Reply {
  /// Empty if the output has none.
  std::string answer;
  /// It is only bounds, or a part of a batch.
  bool is_open = false;
  /// Of a ratio or a distance that is open: its bounds, as they are written.
  std::optional<std::pair<std::string, std::string>> bounds;
  /// Why it stopped, as JSON names that.
  std::string reason;
  /// These three are sums over a batch.
  std::optional<double> seconds;
  double work = 0;
  double nodes = 0;
  /// Of a region.
  std::vector<IntegerVector> facets;
  std::vector<std::vector<int>> dim_vectors;

  /// Whether it is that answer. Spaces mean nothing, and numbers go by their values.
  [[nodiscard]] bool says(std::string_view expected) const;
  /// Also true if the answer is open, but its bounds leave the expected one out.
  [[nodiscard]] bool contradicts(std::string_view expected) const;
};

/// From the lines that `--json` gives. Throws InputError if they are no such lines.
[[nodiscard]] Reply read_reply(std::string_view output);

}  // namespace clrp::io
