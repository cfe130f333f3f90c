// Graphviz's DOT language, as far as it says which nodes and links there are, and with what attributes.
#pragma once

#include <map>

#include "core/base/limit_check.h"
#include "io/text/text.h"

namespace clrp::io {

struct DotGraph {
  struct Value {
    std::string text;
    Place place;
  };
  /// By name, in its own case. To Graphviz an empty value is the same as none.
  using Attributes = std::map<std::string, Value>;
  struct Node {
    std::string name;
    Place place;
    Attributes attributes;
  };
  struct Link {
    int tail = 0;
    int head = 0;
    Place place;
    Attributes attributes;
  };
  /// An attribute that is written, but that no node or link gets.
  struct Stray {
    enum class Cause : std::uint8_t { kOfGraph, kAfterSubgraph, kUnusedDefault };

    std::string name;
    Value value;
    Cause cause = Cause::kOfGraph;
  };

  bool is_directed = false;
  /// Both in the order in which Graphviz makes them.
  std::vector<Node> nodes;
  std::vector<Link> links;
  std::vector<Stray> strays;
};

[[nodiscard]] bool looks_like_dot(std::string_view text);
[[nodiscard]] bool is_directed_dot(std::string_view text);
/// `text` is clean. Throws InputError past `most_links`, and where Graphviz fails or has to guess.
[[nodiscard]] DotGraph parse_dot(std::string_view text, std::string_view file, std::size_t most_links,
                                 const LimitCheck& check);

}  // namespace clrp::io
