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
  /// Why it stopped, as JSON names that.
  std::string reason;
  /// These three are sums over a batch.
  std::optional<double> seconds;
  double work = 0;
  double nodes = 0;
  /// Of a region.
  std::vector<IntegerVector> facets;
  std::vector<std::vector<int>> dim_vectors;
  [[nodiscard]] bool has_bounds() const { return answer.find("..") != std::string::npos; }
  /// Whether it is that answer. Spaces and the order of corners or of a tally mean nothing, and numbers go by
  /// their values. For expected bounds, whether it lies within them.
  [[nodiscard]] bool says(std::string_view expected) const;
  /// Whether both cannot hold. An open answer does that only with bounds.
  [[nodiscard]] bool contradicts(std::string_view expected) const;
};

/// From the lines that `--json` gives. Throws InputError if they are no such lines.
[[nodiscard]] Reply read_reply(std::string_view output);

}  // namespace clrp::io
