// Graphviz's DOT language, as far as it says which nodes and links there are.
#pragma once

#include <map>

#include "core/base/limit_check.h"
#include "io/text/text.h"

namespace clrp::io {

struct DotGraph {
  using Attributes = std::map<std::string, std::string>;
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

  bool is_directed = false;
  /// Both in the order of the file.
  std::vector<Node> nodes;
  std::vector<Link> links;
};

[[nodiscard]] bool looks_like_dot(std::string_view text);
[[nodiscard]] bool is_directed_dot(std::string_view text);
/// `text` is clean. Throws InputError past `most_links`.
[[nodiscard]] DotGraph parse_dot(std::string_view text, std::string_view file, std::size_t most_links,
                                 const LimitCheck& check);

}  // namespace clrp::io
