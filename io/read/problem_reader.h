#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/read/rank_reader.h"

namespace clrp::io {

struct ReadOptions {
  /// The file is ITAP's list of authorized sets, which its content alone does not show.
  bool access_structure = false;
  RankOrder order = RankOrder::kMask;
  /// The number of variables, if the user gave it.
  std::optional<int> size;
};

/// Reads a problem file of any kind (docs/problem-files.md) from its raw bytes. `file` is for messages.
[[nodiscard]] Statement read_problem(std::string_view bytes, std::string_view file,
                                     const ReadOptions& options = {});

}  // namespace clrp::io
