#include "io/read/graphs/dot_reader.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/read/graphs/graph_reader.h"
#include "io/read/typed/names.h"

namespace clrp::io {
namespace {

constexpr std::int64_t kLargestCapacity = 1000;

std::optional<std::string> attribute(const DotGraph::Attributes& attributes,
                                     std::initializer_list<const char*> keys) {
  for (const char* key : keys) {
    if (const auto found = attributes.find(key); found != attributes.end()) return found->second;
  }
  return std::nullopt;
}

/// NetworkX writes a list as Python does.
std::vector<std::string> listed_names(const DotGraph::Node& node, std::initializer_list<const char*> keys) {
  std::string list = attribute(node.attributes, keys).value_or("");
  if (has_any(list.substr(0, 1), "[{(")) std::erase_if(list, [](char c) { return c == '\'' || c == '"'; });
  return Names().items_of(list, node.place);
}

int capacity_of(const DotGraph::Link& link) {
  std::string text = attribute(link.attributes, {"capacity"}).value_or("1");
  if (text.ends_with(".0")) text.resize(text.size() - 2);
  const std::optional<std::int64_t> capacity = to_integer(text.empty() ? "1" : trimmed(text));
  if (!capacity || *capacity < 1 || *capacity > kLargestCapacity)
    throw link.place.error(fmt::format("the capacity {} is not a whole number from 1 to {}", io::quoted(text),
                                       kLargestCapacity));
  return static_cast<int>(*capacity);
}

class NetworkBuilder {
 public:
  NetworkBuilder(DotGraph graph, std::string_view file)
      : graph_(std::move(graph)), file_{file}, into_(graph_.nodes.size()), out_of_(graph_.nodes.size()) {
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
      {
        waiting[node] = into_[node].size();
        if (waiting[node] == 0) order.push_back(node);
      }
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
    for (int node = 0; node < node_count(); ++node) {
      for (const std::string& name : listed_names(graph_.nodes[node], {"source", "sources"})) {
        if (std::ranges::count(sources_.all(), name) == 0) sources_.declare(name, graph_.nodes[node].place);
        network_.topology.nodes[node].sources |= sources_.parse_set(name, graph_.nodes[node].place);
      }
    }
    if (sources_.all().empty()) {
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
      sources_.declare("x", file_);
      network_.topology.nodes[start.value_or(0)].sources = VariableSet::of(0);
    }
    network_.names = sources_.all();
    network_.sources = network_.size();
  }

  void place_demands() {
    bool has_demands = false;
    for (int node = 0; node < node_count(); ++node) {
      for (const std::string& name :
           listed_names(graph_.nodes[node], {"wants", "want", "demands", "demand"})) {
        const std::optional<VariableSet> wanted = sources_.find(name, graph_.nodes[node].place);
        if (!wanted) {
          throw graph_.nodes[node].place.error(
              fmt::format("{} wants {}, which is no source (the sources are {})", quoted_node(node),
                          io::quoted(name), fmt::join(sources_.all(), ", ")));
        }
        network_.topology.nodes[node].wants |= *wanted;
        has_demands = true;
      }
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

  DotGraph graph_;
  Place file_;
  /// By node: the numbers of its links.
  std::vector<std::vector<int>> into_;
  std::vector<std::vector<int>> out_of_;
  Names sources_;
  Statement network_;
};

}  // namespace

Statement read_dot(std::string_view text, std::string_view file, const ReadOptions& options) {
  const std::size_t most_links = is_directed_dot(text) ? kMaxVariables : kMaxVariables * kMaxVariables;
  DotGraph graph = parse_dot(text, file, most_links, options.check);
  return graph.is_directed ? NetworkBuilder(std::move(graph), file).build() : sharing_of(graph, {file});
}

}  // namespace clrp::io
