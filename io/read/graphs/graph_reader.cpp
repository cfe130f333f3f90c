#include "io/read/graphs/graph_reader.h"

#include <fmt/format.h>

#include <algorithm>

namespace clrp::io {
namespace {

struct Graph6 {
  int vertices = 0;
  std::string_view bits;
};

/// Each character holds six bits, plus 63.
std::optional<Graph6> parse_graph6(std::string_view text) {
  take(text, ">>graph6<<");
  if (text.empty() || !std::ranges::all_of(text, [](char c) { return c >= 63 && c <= 126; }))
    return std::nullopt;
  Graph6 graph{text[0] - 63, text.substr(1)};
  if (graph.vertices == 63 && text.size() >= 4)
    graph = {((text[1] - 63) << 12) | ((text[2] - 63) << 6) | (text[3] - 63), text.substr(4)};
  const std::int64_t pairs = std::int64_t{graph.vertices} * (graph.vertices - 1) / 2;
  return std::ssize(graph.bits) == (pairs + 5) / 6 ? std::optional(graph) : std::nullopt;
}

}  // namespace

int GraphBuilder::vertex(std::string_view name, Place place) {
  const std::vector<std::string>& all = names_.all();
  const auto index = static_cast<int>(std::find(all.begin() + 1, all.end(), name) - all.begin());
  if (index == std::ssize(all)) names_.declare(name, place);
  return index - 1;
}

void GraphBuilder::add_edge(int a, int b, Place place) {
  if (a == b)
    throw place.error(
        fmt::format("{} is joined to itself; for a party that is authorized alone, use 'authorized:'",
                    io::quoted(names_.all()[a + 1])));
  edges_.emplace_back(a, b);
}

Statement GraphBuilder::build() const {
  if (edges_.empty()) throw file_.error("the graph has no edge, so no set could recover the secret");
  return graph_sharing({names_.all().begin() + 1, names_.all().end()}, edges_);
}

bool looks_like_graph6(std::string_view line) { return line.size() > 1 && parse_graph6(line).has_value(); }

Statement read_graph6(const Line& line) {
  const std::optional<Graph6> graph = parse_graph6(line.text);
  if (!graph) {
    throw line.place.error(io::quoted(line.text) +
                           (has_any(line.text.substr(0, 1), ":&")
                                ? " is sparse6 or digraph6; convert it with nauty's copyg -g"
                                : " is not in graph6: its length or a character is wrong"));
  }
  GraphBuilder builder(line.place);
  for (int j = 0, bit = 0; j < graph->vertices; ++j) {
    builder.vertex(fmt::format("P{}", j), line.place);
    for (int i = 0; i < j; ++i, ++bit) {
      if ((((graph->bits[bit / 6] - 63) >> (5 - (bit % 6))) & 1) != 0) builder.add_edge(i, j, line.place);
    }
  }
  return builder.build();
}

Statement sharing_of(const DotGraph& graph, Place file) {
  GraphBuilder builder(file);
  for (const DotGraph::Node& node : graph.nodes) builder.vertex(node.name, node.place);
  for (const DotGraph::Link& link : graph.links) builder.add_edge(link.tail, link.head, link.place);
  return builder.build();
}

}  // namespace clrp::io
