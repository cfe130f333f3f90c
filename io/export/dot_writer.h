// Pictures in Graphviz's DOT language. A code, where one is given, is a solution in its standard basis.
#pragma once

#include <string>
#include <vector>

#include "core/problem/result.h"
#include "core/statement/statement.h"

namespace clrp::io {

/// Sources at the top and sinks at the bottom. Each edge is labelled with its name, or with what it sends.
[[nodiscard]] std::string draw_network(const Statement& network, const Arrangement* code);

/// A graph on the parties, with a dot for each minimal set that is not a pair.
[[nodiscard]] std::string draw_access_structure(const Statement& sharing, const Arrangement* code);

/// Each node shows the subspace that was added, and the p-map. The nodes come level by level.
[[nodiscard]] std::string draw_generation_tree(const Statement& statement,
                                               const std::vector<TreeNode>& nodes);

}  // namespace clrp::io
