#include "io/export/dot_writer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/report/code_text.h"
#include "io/text/format_version.h"
#include "io/text/text.h"

namespace clrp::io {
namespace {

constexpr std::string_view kMessageColour = "#dbe9f6";
constexpr std::string_view kSinkColour = "#e3f1dc";

/// Graphviz reads backslashes and character entities in a label, even in quotes.
std::string label_of(const std::vector<std::string>& lines) {
  std::vector<std::string> parts;
  parts.reserve(lines.size());
  for (const std::string& line : lines)
    parts.push_back(escaped(line, {{'\\', "\\\\"}, {'"', "\\\""}, {'&', "&amp;"}}));
  return fmt::format("label=\"{}\"", fmt::join(parts, "\\n"));
}

std::string picture(std::string_view kind, std::string_view layout, const std::string& body) {
  return fmt::format(R"(// clrp format version {}
{} {{
  graph [{}];
  node [fontname="Helvetica,sans-serif", fontsize=11, shape=box, style="rounded,filled", fillcolor=white, color="#555555", height=0.35, width=0.4];
  edge [fontname="Helvetica,sans-serif", fontsize=11, color="#777777", arrowsize=0.7];
{}}}
)",
                     kFormatVersion, kind, layout, body);
}

/// A line for each symbol, or just the name.
std::vector<std::string> contents_of(const Statement& statement, const Arrangement* code, int variable) {
  return code == nullptr ? std::vector{statement.names[variable]}
                         : symbol_formulas(statement, *code, variable);
}

/// The user's own nodes and links.
std::string draw_topology(const Statement& network, const Arrangement* code) {
  const Topology& topology = network.topology;
  std::string body;
  for (std::size_t i = 0; i < topology.nodes.size(); ++i) {
    const Topology::Node& node = topology.nodes[i];
    std::vector<std::string> lines{node.name};
    if (!node.sources.empty()) lines.push_back("has " + name_list(network.names, node.sources));
    if (!node.wants.empty()) lines.push_back("wants " + name_list(network.names, node.wants));
    const std::string_view colour = node.wants.empty() ? kMessageColour : kSinkColour;
    body += fmt::format("  n{} [{}, fillcolor=\"{}\"];\n", i, label_of(lines),
                        lines.size() > 1 ? colour : "white");
  }
  for (int link = 0; link < std::ssize(topology.links); ++link) {
    const int variable = network.sources + link;
    std::vector<std::string> lines;
    if (code == nullptr && network.capacity(variable) > 1)
      lines.push_back(fmt::format(" capacity {} ", network.capacity(variable)));
    for (const std::string& formula :
         code == nullptr ? std::vector<std::string>() : symbol_formulas(network, *code, variable))
      lines.push_back(has(formula, " = ") && (*code)[variable].dim() > 0
                          ? formula.substr(formula.rfind(" = ") + 2) + " "
                          : " unused ");
    body += fmt::format("  n{} -> n{} [{}, fontcolor=\"#1f5fa8\"];\n", topology.links[link].tail,
                        topology.links[link].head, label_of(lines));
  }
  return picture("digraph", "nodesep=0.45, ranksep=0.3, pad=0.15", body);
}

}  // namespace

std::string draw_network(const Statement& network, const Arrangement* code) {
  if (!network.topology.links.empty()) return draw_topology(network, code);
  const NetworkLayout layout = layout_of(network);
  std::string body = "  { rank=source;\n";
  for (int source = 0; source < network.sources; ++source) {
    body += fmt::format("    v{} [{}, fillcolor=\"{}\"];\n", source, label_of({network.names[source]}),
                        kMessageColour);
  }
  body += "  }\n";
  const auto feed = [&](VariableSet inputs, const std::string& node) {
    for (const int input : inputs) body += fmt::format("  v{} -> {};\n", input, node);
  };

  // An edge runs from its encoder to a point, from which all its receivers hear it.
  for (std::size_t i = 0; i < layout.encoders.size(); ++i) {
    body += fmt::format("  encoder{} [label=\"\", shape=circle, width=0.22, height=0.22];\n", i);
    feed(layout.encoders[i].from, fmt::format("encoder{}", i));
    for (const int edge : layout.encoders[i].to) {
      std::vector<std::string> lines = contents_of(network, code, edge);
      for (std::string& line : lines) line = fmt::format("  {}  ", line);
      body += fmt::format(
          "  v{1} [shape=point, width=0.08, height=0.08, fillcolor=\"#1f5fa8\", color=\"#1f5fa8\"];\n"
          "  encoder{0} -> v{1} [{2}, color=\"#1f5fa8\", fontcolor=\"#1f5fa8\", penwidth=2.2, "
          "arrowhead=none, weight=8];\n",
          i, edge, label_of(lines));
    }
  }
  body += "  { rank=sink;\n";
  for (std::size_t i = 0; i < layout.decoders.size(); ++i) {
    body += fmt::format("    sink{} [{}, fillcolor=\"{}\"];\n", i,
                        label_of({"wants " + name_list(network.names, layout.decoders[i].to)}), kSinkColour);
  }
  body += "  }\n";
  for (std::size_t i = 0; i < layout.decoders.size(); ++i)
    feed(layout.decoders[i].from, fmt::format("sink{}", i));
  return picture("digraph", "nodesep=0.45, ranksep=0.22, pad=0.15", body);
}

std::string draw_access_structure(const Statement& sharing, const Arrangement* code) {
  std::string body;
  for (int party = 1; party < sharing.size(); ++party) {
    body += fmt::format("  v{} [{}, fillcolor=\"{}\"];\n", party, label_of(contents_of(sharing, code, party)),
                        kMessageColour);
  }
  for (std::size_t i = 0; i < sharing.authorized.size(); ++i) {
    const VariableSet set = sharing.authorized[i];
    if (set.size() == 2) {
      body += fmt::format("  v{} -- v{};\n", set.lowest(), set.highest());
      continue;
    }
    body += fmt::format("  set{} [shape=point, width=0.12, height=0.12, fillcolor=\"#555555\"];\n", i);
    for (const int party : set) body += fmt::format("  set{} -- v{};\n", i, party);
  }
  return picture("graph", "layout=neato, overlap=scale, splines=true, sep=\"+14\", pad=0.15", body);
}

std::string draw_generation_tree(const Statement& statement, const std::vector<TreeNode>& nodes) {
  std::string body;
  std::vector<std::size_t> level_starts;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const TreeNode& node = nodes[i];
    const int size = node.code.size();
    level_starts.resize(size + 1, i);
    if (size == 0) {
      body += fmt::format("  n{} [shape=point, width=0.1, height=0.1];\n", i);
      continue;
    }
    std::vector<std::string> rows;
    for (const Vector& row : node.code[size - 1].basis())
      rows.push_back(fmt::format("{}", fmt::join(row, node.code.field().order() > 10 ? " " : "")));
    std::vector<std::string> lines{fmt::format("<{}>", fmt::join(rows, ", "))};
    for (const int variable : node.pmap) {
      lines.resize(2);
      lines[1] += (lines[1].empty() ? "" : " ") + statement.names[variable];
    }
    body += fmt::format("  n{0} [{1}, fillcolor=\"{2}\"];\n  n{3} -> n{0};\n", i, label_of(lines),
                        node.is_finished ? kSinkColour : "white", level_starts[size - 1] + node.parent);
  }
  return picture("digraph", "rankdir=LR, nodesep=0.12, ranksep=0.4, pad=0.15", body);
}

}  // namespace clrp::io
