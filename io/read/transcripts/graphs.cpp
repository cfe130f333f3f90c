#include "io/read/transcripts/graphs.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/read/transcripts/call.h"
#include "io/read/transcripts/labels.h"

namespace clrp::io {
namespace {

/// Sage keeps a vertex from 0 to this under its own number, and numbers all others as it likes.
constexpr int kLastPlainVertex = 9;

std::pair<std::string, std::string> ends_of(Workspace& workspace, const Value& edge) {
  const std::vector<Value>& ends = workspace.sequence(edge).items;
  return std::minmax(workspace.key(ends[0]), workspace.key(ends[1]));
}

void add_edge(Workspace& workspace, Collection& graph, const Value& edge, bool warns) {
  const std::vector<Value> parts = workspace.sequence(edge).items;
  const auto is_list = [](const Value& end) {
    return Workspace::collection(end, Collection::Kind::kList) != nullptr;
  };
  if (parts.size() < 2 || parts.size() > (workspace.is(Dialect::kSage) ? 3 : 2) ||
      std::ranges::any_of(parts, is_list))
    throw workspace.error("an edge is a list of its two ends");
  if (graph.items.size() > kMaxVariables)
    throw workspace.error(fmt::format("the graph has too many edges: the limit is {}", kMaxVariables));
  Collection* added = workspace.make(Collection::Kind::kTuple, parts);
  const auto ends = ends_of(workspace, added);
  const auto same = graph.has_parallel_edges ? graph.items.end()
                                             : std::ranges::find_if(graph.items, [&](const Value& other) {
                                                 return ends_of(workspace, other) == ends;
                                               });
  if (same == graph.items.end()) {
    graph.items.emplace_back(added);
    return;
  }
  if (parts.size() == 3 || workspace.sequence(*same).items.size() == 3)
    throw workspace.unread("an edge that comes twice, with a label");
  if (warns)
    workspace.warn(
        fmt::format("the edge {} comes twice, and counts once, as it does in its own system{}",
                    io::quoted(label_of(workspace, added)),
                    workspace.is(Dialect::kSage) ? "; Graph(..., multiedges=True) keeps both" : ""));
}

void add_neighbours(Workspace& workspace, Collection& graph, const Collection& dictionary) {
  for (const Value& entry : dictionary.items) {
    const std::vector<Value>& pair = workspace.sequence(entry).items;
    const std::vector<Value>& neighbours = workspace.sequence(pair[1]).items;
    // Sage then counts the edges from both ends against each other.
    if (graph.has_parallel_edges || workspace.make_set(neighbours)->items.size() < neighbours.size())
      throw workspace.error("give a graph with parallel edges as a list of edges, with multiedges=True");
    for (const Value& neighbour : neighbours)
      add_edge(workspace, graph, workspace.make(Collection::Kind::kTuple, {pair[0], neighbour}), false);
  }
}

/// Sage's [vertices, edges].
bool has_vertices_first(const Collection& list) {
  if (list.items.size() != 2 || Workspace::collection(list.items[0]) == nullptr) return false;
  const Collection* second = Workspace::collection(list.items[1], Collection::Kind::kList);
  return second != nullptr && (second->items.empty() || Workspace::collection(second->items[0]) != nullptr);
}

Value take_graph(Call& call) {
  Workspace& workspace = call.workspace();
  if (call.is(" graph_from_edges ") && call.peek().symbol() == "Undirected") call.take();
  if (call.is(" graph ") && call.left() == 2) std::ignore = workspace.sequence(call.take());  // the vertices
  const bool has_parallel_edges = call.take_flag("multiedges");
  call.take_flag("loops");
  if (call.left() == 0)
    return graph_of(workspace, workspace.make(Collection::Kind::kList), has_parallel_edges);
  const Value data = call.take();
  if (call.is(" graph_from_edges ") && call.left() > 0)
    std::ignore = workspace.whole(call.take(), 0, INT32_MAX);
  return graph_of(workspace, data.as<mpq_class>() != nullptr ? workspace.make(Collection::Kind::kList) : data,
                  has_parallel_edges);
}

}  // namespace

Collection* graph_of(Workspace& workspace, const Value& edges, bool has_parallel_edges) {
  Collection* graph = workspace.make(Collection::Kind::kGraph);
  graph->has_parallel_edges = has_parallel_edges;
  const Collection* given = Workspace::collection(edges);
  if (given != nullptr && given->kind == Collection::Kind::kDictionary) {
    add_neighbours(workspace, *graph, *given);
    return graph;
  }
  if (given != nullptr && given->kind == Collection::Kind::kGraph) {
    graph->has_parallel_edges = has_parallel_edges || given->has_parallel_edges;
  } else {
    given = &workspace.sequence(edges);
    if (workspace.is(Dialect::kSage) && has_vertices_first(*given))
      given = &workspace.sequence(given->items[1]);
  }
  for (const Value& edge : given->items) add_edge(workspace, *graph, edge, true);
  return graph;
}

Statement cycle_matroid(Workspace& workspace, const Collection& graph, std::vector<std::string> names) {
  std::vector<MatroidBuilder::Edge> edges;
  std::vector<std::string> labels;
  for (const Value& edge : graph.items) {
    const std::vector<Value>& parts = workspace.sequence(edge).items;
    edges.emplace_back(label_of(workspace, parts[0]), label_of(workspace, parts[1]));
    if (parts.size() == 3) labels.push_back(label_of(workspace, parts[2]));
    const auto is_plain = [](const Value& end) {
      const auto* number = end.as<mpq_class>();
      return number != nullptr && number->get_den() == 1 && *number >= 0 && *number <= kLastPlainVertex;
    };
    if (names.empty()) continue;
    if (!is_plain(parts[0]) || !is_plain(parts[1]))
      throw workspace.error(
          "Sage orders these edges its own way, so clrp cannot match them with the ground set: leave that "
          "out, and label each edge, as in (u, v, 'a')");
    if (edges.back().second < edges.back().first) std::swap(edges.back().first, edges.back().second);
  }
  if (!names.empty()) {
    std::ranges::sort(edges);
  } else if (std::set(labels.begin(), labels.end()).size() == edges.size()) {
    names = std::move(labels);
  }
  return MatroidBuilder(std::move(names), workspace.place(), workspace.check()).from_graph(edges);
}

std::optional<Value> graph_function(Call& call) {
  Workspace& workspace = call.workspace();
  if (call.is(" Graph graph graph_from_edges ")) return take_graph(call);
  if (!call.is(" .add_edge add_edge! .add_edges .delete_edge rem_edge! ")) return std::nullopt;
  Collection* graph = Workspace::collection(call.take(), Collection::Kind::kGraph);
  if (graph == nullptr) throw call.unread();
  if (call.is(" .add_edges ")) {
    for (const Value& edge : workspace.sequence(call.take()).items) add_edge(workspace, *graph, edge, true);
    return false;
  }
  std::vector<Value> parts;
  while (call.left() > 0) parts.push_back(call.take());
  const Value edge = parts.size() == 1 ? parts[0] : workspace.make(Collection::Kind::kTuple, parts);
  if (call.is(" .add_edge add_edge! ")) {
    add_edge(workspace, *graph, edge, true);
    return false;
  }
  if (graph->has_parallel_edges || workspace.sequence(edge).items.size() != 2) throw call.unread();
  std::erase_if(graph->items, [&, ends = ends_of(workspace, edge)](const Value& other) {
    return ends_of(workspace, other) == ends;
  });
  return false;
}

}  // namespace clrp::io
