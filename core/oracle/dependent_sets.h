// The sets of subspaces, of one size, whose sum is not direct.
#pragma once

#include <functional>
#include <optional>

#include "core/oracle/subspace_list.h"

namespace clrp::oracle {

struct SetQuery {
  int size = 0;
  /// A set is also dependent if the rows that one of its subspaces was given are, as a zero column is.
  bool as_rows = false;
  std::uint64_t part = 0;
  std::uint64_t parts = 1;
  /// If set, it gets the members of each dependent set in increasing order, and false ends the search.
  std::function<bool(std::span<const int>)> visit;
  /// If set, it is called often, and may throw to end the search.
  std::function<void()> poll;
};

/// Whether the sets of `size` among `count` points of that rank are searched as their complements, in the
/// dual.
[[nodiscard]] bool is_shorter_by_complements(int count, int size, int rank);

/// Without a visitor, returns their number, or nothing if that is 2^64 - 1 or more. Throws InputError for a
/// bad size or part.
std::optional<std::uint64_t> find_dependent_sets(const SubspaceList& subspaces, const SetQuery& query);

}  // namespace clrp::oracle
