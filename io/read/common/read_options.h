#pragma once

#include "core/base/limit_check.h"
#include "io/read/common/rank_reader.h"

namespace clrp::io {

/// Two columns could also be a table of ranks.
enum class EdgeLists : std::uint8_t { kNever, kIfNothingElse, kPreferred, kAlways };

struct ReadOptions {
  /// The file is ITAP's list of authorized sets, which its content alone does not show.
  bool access_structure = false;
  RankOrder order = RankOrder::kUnstated;
  /// The number of variables, if the user gave it.
  std::optional<int> size;
  /// The answer depends on the order of the variables, so an order that the file leaves open is worth a
  /// warning.
  bool order_matters = false;
  Warn warn;
  LimitCheck check;
  EdgeLists edge_lists = EdgeLists::kNever;
};

}  // namespace clrp::io
