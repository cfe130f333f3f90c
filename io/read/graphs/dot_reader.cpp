#include "io/read/graphs/dot_reader.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "io/read/graphs/dot_attributes.h"
#include "io/read/graphs/dot_sources.h"
#include "io/read/graphs/graph_reader.h"

namespace clrp::io {
namespace {

/// Names go on one line, and two backslashes are one, as in a drawing.
void flatten_dot_names(DotGraph& graph) {
  std::set<std::string_view> names;
  for (DotGraph::Node& node : graph.nodes) {
    node.name = escaped(node.name, {{'\n', " "}, {'\t', " "}});
    replace_all(node.name, "\\\\", "\\");
    if (!names.insert(node.name).second) {
      throw node.place.error(
          fmt::format("two nodes would be named {}, as they differ only in spaces or backslashes: rename one",
                      io::quoted(node.name)));
    }
  }
}

void require_only_parties(const DotGraph& graph) {
  for (const DotGraph::Node& node : graph.nodes) {
    if (trimmed(node.name).empty()) throw node.place.error("a party has an empty name");
    for (const DotMeaning meaning : {DotMeaning::kSource, DotMeaning::kWants}) {
      if (const auto found = spellings_of(meaning, node.attributes); !found.empty()) {
        throw found[0].value.place.error(
            fmt::format("{} belongs in a network, but this graph has no directions: a network is a digraph",
                        io::quoted(found[0].name)));
      }
    }
  }
}

class NetworkBuilder {
 public:
  NetworkBuilder(const DotGraph& graph, std::string_view file, const ReadOptions& options)
      : graph_(graph),
        file_{file},
        check_(options.check),
        into_(graph_.nodes.size()),
        out_of_(graph_.nodes.size()),
        sources_(graph, options.warn, options.check) {
    for (std::size_t link = 0; link < graph_.links.size(); ++link) {
      into_[graph_.links[link].head].push_back(static_cast<int>(link));
      out_of_[graph_.links[link].tail].push_back(static_cast<int>(link));
    }
    for (const DotGraph::Node& node : graph_.nodes) network_.topology.nodes.push_back({node.name});
  }

  Statement build() && {
    if (graph_.links.empty()) throw file_.error("the graph has no links");
    const std::vector<int> order = topological_order();
    network_.kind = Kind::kNetwork;
    place_sources();
    place_demands();
    name_links();
    add_arrows(order);
    return std::move(network_);
  }

 private:
  [[nodiscard]] int node_count() const { return static_cast<int>(graph_.nodes.size()); }
  [[nodiscard]] std::string quoted_node(int node) const { return io::quoted(graph_.nodes[node].name); }

  [[nodiscard]] std::vector<int> topological_order() const {
    std::vector<int> order;
    std::vector<std::size_t> waiting(graph_.nodes.size());
    for (int node = 0; node < node_count(); ++node) {
      waiting[node] = into_[node].size();
      if (waiting[node] == 0) order.push_back(node);
    }
    for (std::size_t i = 0; i < order.size(); ++i) {
      for (const int link : out_of_[order[i]]) {
        if (--waiting[graph_.links[link].head] == 0) order.push_back(graph_.links[link].head);
      }
    }
    if (order.size() == graph_.nodes.size()) return order;

    // Every node that still waits has a link from another, so going backwards must come round.
    const auto is_waiting = [&](int link) { return waiting[graph_.links[link].tail] > 0; };
    std::vector<int> path{static_cast<int>(
        std::ranges::find_if(waiting, [](std::size_t count) { return count > 0; }) - waiting.begin())};
    Place place;
    while (std::ranges::count(path, path.back()) == 1) {
      const DotGraph::Link& link = graph_.links[*std::ranges::find_if(into_[path.back()], is_waiting)];
      path.push_back(link.tail);
      place = link.place;
    }
    std::vector<std::string> cycle{graph_.nodes[path.back()].name};
    for (auto node = path.rbegin() + 1; cycle.size() == 1 || *(node - 1) != path.back(); ++node)
      cycle.push_back(graph_.nodes[*node].name);
    throw place.error(fmt::format("the network has a cycle: {}", fmt::join(cycle, " -> ")));
  }

  void place_sources() {
    bool has_sources = false;
    for (int node = 0; node < node_count(); ++node) {
      check_(64);
      network_.topology.nodes[node].sources = sources_.held_by(graph_.nodes[node]);
      has_sources = has_sources || !network_.topology.nodes[node].sources.empty();
    }
    if (!has_sources) {
      std::optional<int> start;
      for (int node = 0; node < node_count(); ++node) {
        if (!into_[node].empty() || out_of_[node].empty()) continue;
        if (start) {
          throw graph_.nodes[node].place.error(
              fmt::format("both {} and {} have no link in: say what each sends, as in [source=\"x\"]",
                          quoted_node(*start), quoted_node(node)));
        }
        start = node;
      }
      network_.topology.nodes[start.value_or(0)].sources = VariableSet::of(0);
    }
    network_.names = sources_.names();
    network_.sources = network_.size();
  }

  void place_demands() {
    bool has_demands = false;
    for (int node = 0; node < node_count(); ++node) {
      check_(64);
      network_.topology.nodes[node].wants = sources_.wanted_by(graph_.nodes[node]);
      has_demands = has_demands || !network_.topology.nodes[node].wants.empty();
    }
    for (int node = 0; node < node_count() && !has_demands; ++node) {
      if (out_of_[node].empty() && !into_[node].empty())
        network_.topology.nodes[node].wants = VariableSet::first(network_.sources);
    }
  }

  void name_links() {
    if (network_.names.size() + graph_.links.size() > kMaxVariables) {
      throw file_.error(fmt::format("{} sources and {} links are too many variables: the limit is {}",
                                    network_.sources, graph_.links.size(), kMaxVariables));
    }
    network_.capacities.assign(network_.sources, 1);
    for (const DotGraph::Link& link : graph_.links) {
      std::string stem = fmt::format("{}->{}", graph_.nodes[link.tail].name, graph_.nodes[link.head].name);
      replace_all(stem, "->", "→");
      std::string name = stem;
      for (int copy = 2; std::ranges::count(network_.names, name) > 0; ++copy)
        name = fmt::format("{}#{}", stem, copy);
      network_.names.push_back(std::move(name));
      network_.capacities.push_back(capacity_of(link));
      network_.topology.links.push_back({link.tail, link.head});
    }
    if (std::ranges::max(network_.capacities) == 1) network_.capacities.clear();
  }

  void add_arrows(const std::vector<int>& order) {
    const auto variables_of = [&](const std::vector<int>& links) {
      VariableSet set;
      for (const int link : links) set.insert(network_.sources + link);
      return set;
    };
    std::vector<VariableSet> reached(graph_.nodes.size());
    std::vector<Arrow> sinks;
    for (const int node : order) {
      const Topology::Node& own = network_.topology.nodes[node];
      const VariableSet inputs = own.sources | variables_of(into_[node]);
      reached[node] = own.sources;
      for (const int link : into_[node]) reached[node] |= reached[graph_.links[link].tail];
      if (!own.wants.is_within(reached[node])) {
        throw graph_.nodes[node].place.error(
            fmt::format("the sink {} is unreachable: no path leads to it from the source {}",
                        quoted_node(node), name_list(network_.names, own.wants - reached[node])));
      }
      if (!out_of_[node].empty()) network_.arrows.push_back({inputs, variables_of(out_of_[node])});
      if (!own.wants.is_within(inputs)) sinks.push_back({inputs, own.wants - inputs});
    }
    network_.arrows.insert(network_.arrows.end(), sinks.begin(), sinks.end());
  }

  const DotGraph& graph_;
  Place file_;
  const LimitCheck& check_;
  /// By node: the numbers of its links.
  std::vector<std::vector<int>> into_;
  std::vector<std::vector<int>> out_of_;
  DotSources sources_;
  Statement network_;
};

}  // namespace

Statement read_dot(std::string_view text, std::string_view file, const ReadOptions& options) {
  const std::size_t most_links = is_directed_dot(text) ? kMaxVariables : kMaxVariables * kMaxVariables;
  DotGraph graph = parse_dot(text, file, most_links, options.check);
  flatten_dot_names(graph);
  if (!graph.is_directed) require_only_parties(graph);
  warn_of_unread_attributes(graph, options.warn, options.check);
  if (graph.is_directed) return NetworkBuilder(graph, file, options).build();
  return sharing_of(graph, {file});
}

}  // namespace clrp::io
