// An undirected graph is the access structure in which just the sets that hold an edge recover the secret.
#pragma once

#include "core/statement/statement.h"
#include "io/read/graphs/dot_parser.h"
#include "io/read/lists/names.h"

namespace clrp::io {

/// The parties come in the order in which they are first named.
class GraphBuilder {
 public:
  explicit GraphBuilder(Place file) : file_(file) { names_.declare("secret", file); }

  /// Its number, from 0.
  int vertex(std::string_view name, Place place);
  void add_edge(int a, int b, Place place);
  [[nodiscard]] Statement build() const;

 private:
  Place file_;
  Names names_;
  std::vector<std::pair<int, int>> edges_;
};

[[nodiscard]] bool looks_like_graph6(std::string_view line);
/// The parties are P0, P1, ..., as nauty numbers them.
[[nodiscard]] Statement read_graph6(const Line& line);

[[nodiscard]] Statement sharing_of(const DotGraph& graph, Place file);

}  // namespace clrp::io
