// The parser is held against Graphviz's own, through gvpr, and the reader against networks spelt plainly.
#include "io/read/graphs/dot_reader.h"

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>
#include <sstream>

#include "io/read/problem_reader.h"
#include "tests/support/questions.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

using DotTokens = std::vector<std::string>;
/// The nodes in order, and the links in any order, as gvpr goes through them by their tails.
using DotReading = std::pair<std::vector<std::string>, std::multiset<std::string>>;

constexpr std::array kDotAttributes{"capacity", "Capacity", "source", "color"};

class RandomDot {
 public:
  explicit RandomDot(Random& random) : random_(random) {}

  DotTokens graph() {
    tokens_.clear();
    if (one_in(3)) add({"strict", "STRICT"});
    is_directed_ = !one_in(3);
    add({is_directed_ ? "digraph" : "graph"});
    if (one_in(2)) add({"s", "\"a graph\""});
    block(0);
    return tokens_;
  }

 private:
  bool one_in(int count) { return random_.between(1, count) == 1; }
  void add(std::initializer_list<const char*> choices) {
    tokens_.emplace_back(choices.begin()[random_.between(0, static_cast<int>(choices.size()) - 1)]);
  }

  void block(int depth) {
    add({"{"});
    for (int count = depth == 0 ? random_.between(3, 9) : random_.between(0, 3); count > 0; --count) {
      statement(depth);
      if (one_in(2)) add({";"});
      if (one_in(4)) add({"\n", "/* a -> z */", "// a -> z\n", "\n# remark\n"});
    }
    add({"}"});
  }

  void statement(int depth) {
    if (one_in(4)) {
      add({"node", "edge", "Edge", "NODE", "graph"});
      attributes();
    } else if (one_in(20)) {
      tokens_.insert(tokens_.end(), {"color", "=", "red"});
    } else {
      end(depth);
      for (int links = random_.between(0, 2); links > 0; --links) {
        add({is_directed_ ? "->" : "--"});
        end(depth);
      }
      while (one_in(2)) attributes();
    }
  }

  void end(int depth) {
    if (depth < 3 && one_in(4)) {
      if (!one_in(4)) {
        add({"subgraph"});
        if (!one_in(5)) add({"s", "\"s\"", "t"});
      }
      return block(depth + 1);
    }
    if (one_in(4)) {
      add({"\"a\"", "<b>", "A", "\"node\"", "1", "1.", "-.5", "é", "ab", R"("a" + "b")", "\"a\\\nb\"",
           R"("a\"b")", R"("a\b")", R"("a\\b")", R"("a\\")", "<<i>a</i>>", "\"a // b\"", "\"\""});
    } else {
      add({"a", "b", "c", "d"});
    }
    for (int part = 0; part < 2 && one_in(10); ++part) tokens_.insert(tokens_.end(), {":", "n"});
    if (one_in(10)) tokens_.insert(tokens_.end(), {",", "e"});
  }

  void attributes() {
    add({"["});
    for (int count = random_.between(0, 2); count > 0; --count) {
      add({"capacity", "\"capacity\"", "Capacity", "source", "color", "key"});
      add({"="});
      add({"1", "2", "\"2\"", "<3>", "\"\"", "\"x,y\""});
      if (one_in(2)) add({",", ";"});
    }
    add({"]"});
  }

  Random& random_;
  DotTokens tokens_;
  bool is_directed_ = false;
};

std::string dot_text_of(const DotTokens& tokens) { return fmt::format("{}\n", fmt::join(tokens, " ")); }

std::optional<DotReading> our_dot_reading(const std::string& text) {
  io::DotGraph graph;
  try {
    graph = io::parse_dot(text, "f", 10'000, {});
  } catch (const InputError& error) {
    CHECK(std::string_view(error.what()).starts_with("f:"));
    CHECK(io::is_digit(error.what()[2]));
    return std::nullopt;
  }
  const auto values = [](const io::DotGraph::Attributes& attributes) {
    std::string line;
    for (const char* name : kDotAttributes)
      line += "|" + (attributes.contains(name) ? attributes.at(name).text : "");
    return line;
  };
  DotReading reading;
  for (const auto& node : graph.nodes) reading.first.push_back("N " + node.name + values(node.attributes));
  for (const auto& link : graph.links) {
    reading.second.insert(fmt::format("E {} {} {}{}", graph.nodes[link.tail].name,
                                      graph.is_directed ? "->" : "--", graph.nodes[link.head].name,
                                      values(link.attributes)));
  }
  return reading;
}

/// One run reads all the files. Any complaint of Graphviz's, or a second graph, fails the test.
void expect_graphviz_agrees(const std::vector<std::pair<std::string, DotReading>>& cases) {
  const Shell shell;
  std::string values;
  for (const char* name : kDotAttributes)
    values += fmt::format(R"(printf("|%s", hasAttr($, "{0}") ? aget($, "{0}") : "");)", name);
  shell.write("list.g", fmt::format(R"(BEG_G {{ print("G"); }}
N {{ printf("N %s", $.name); {0} print(""); }}
E {{ printf("E %s %s %s", $.tail.name, isDirect($G) ? "->" : "--", $.head.name); {0} print(""); }})",
                                    values));
  for (std::size_t i = 0; i < cases.size(); ++i) shell.write(fmt::format("{:05}.dot", i), cases[i].first);
  const Outcome outcome = shell.run("gvpr -f list.g *.dot");
  REQUIRE(outcome.err == "");
  std::vector<DotReading> readings;
  std::istringstream lines(outcome.out);
  for (std::string line; std::getline(lines, line);) {
    if (line == "G") readings.emplace_back();
    if (line.starts_with('N')) readings.back().first.push_back(line);
    if (line.starts_with('E')) readings.back().second.insert(line);
  }
  REQUIRE(readings.size() == cases.size());
  const auto shown = [](const DotReading& reading) {
    return fmt::format("{}\n{}", fmt::join(reading.first, "\n"), fmt::join(reading.second, "\n"));
  };
  for (std::size_t i = 0; i < cases.size(); ++i) {
    INFO(cases[i].first);
    REQUIRE(shown(cases[i].second) == shown(readings[i]));
  }
}

Statement dot_network(const std::string& body) {
  return io::read_problem("digraph { " + body + " }", "f", {});
}

/// "sources / what t wants"
std::string dot_lists(const std::string& source, const std::string& wants) {
  const Statement network =
      dot_network(fmt::format(R"(s [source="{}"]; t [wants="{}"]; s -> t)", source, wants));
  std::vector<std::string> wanted;
  for (const int variable : network.topology.nodes[1].wants) wanted.push_back(network.names[variable]);
  return fmt::format("{} / {}", fmt::join(std::span(network.names).first(network.sources), "|"),
                     fmt::join(wanted, "|"));
}

std::vector<std::string> dot_warnings(const std::string& text) {
  std::vector<std::string> warnings;
  std::ignore =
      io::read_problem(text, "f", {.warn = [&](const std::string& message) { warnings.push_back(message); }});
  return warnings;
}

TEST_SUITE("io") {
  TEST_CASE("random DOT has the nodes, links and attributes that Graphviz finds") {
    Random random(61);
    std::vector<std::pair<std::string, DotReading>> cases;
    for (int round = 0; round < 600; ++round) {
      const std::string text = dot_text_of(RandomDot(random).graph());
      if (const std::optional<DotReading> reading = our_dot_reading(text)) {
        cases.emplace_back(text, *reading);
      } else {
        INFO(text);
        CHECK(has(error_of([&] { std::ignore = io::parse_dot(text, "f", 10'000, {}); }), "has a new key"));
      }
    }
    CHECK(cases.size() > 500);
    expect_graphviz_agrees(cases);
  }

  TEST_CASE("DOT with one token changed, dropped or added is refused, or read as Graphviz reads it") {
    const DotTokens others{"{", "}", "[",  "]",  "=",   ";",    ",",    ":",        "->",     "--",    "+",
                           "-", ".", "<",  ">",  "\"",  "/*",   "*/",   "'",        "@",      "\\",    "2a",
                           "z", "7", "-1", "//", "a.b", "node", "edge", "subgraph", "strict", "graph", "key"};
    Random random(62);
    std::vector<std::pair<std::string, DotReading>> cases;
    int refused = 0;
    for (int round = 0; round < 2500; ++round) {
      DotTokens tokens = RandomDot(random).graph();
      const auto at = tokens.begin() + random.between(0, static_cast<int>(tokens.size()) - 1);
      const std::string& other = others[random.between(0, static_cast<int>(others.size()) - 1)];
      if (round % 3 == 0) {
        tokens.insert(at, other);
      } else {
        *at = round % 3 == 1 ? other : "";
      }
      const std::string text = dot_text_of(tokens);
      const std::optional<DotReading> reading = our_dot_reading(text);
      refused += reading ? 0 : 1;
      // gvpr's listing has a line for each node.
      const auto has_line_end = [](const std::string& line) { return has(line, "\n"); };
      if (reading && std::ranges::none_of(reading->first, has_line_end) &&
          std::ranges::none_of(reading->second, has_line_end))
        cases.emplace_back(text, *reading);
    }
    CHECK(refused > 1000);
    CHECK(cases.size() > 300);
    expect_graphviz_agrees(cases);
  }

  TEST_CASE("faulty DOT is refused with its line, and what to write") {
    for (const auto& fault : std::vector<std::pair<std::string, std::string>>{
             {"t [wants=x,y]", "put the list in quotes"},
             {"t [wants=[x,y]]", "put a list in double quotes"},
             {"t [wants='x']", "only double quotes"},
             {"t [bold]", "name=value"},
             {"s -> 2a", "'2a' is not one name"},
             {"s -> t [capacity=1e3]", "'1e3' is not one name"},
             {"s -> a.b", "'a.b' is not one name"},
             {"s -> t-1", "'t-1' is not one name"},
             {"s -> node", "keyword"},
             {"edge -> t", "keyword"},
             {"s -- t", "'->'"},
             {"s -> t /* the rest", "no closing '*/'"},
             {"} digraph { a -> b", "a file of its own"},
             {"s -> t [capacity=2, Capacity=3]", "spell it one way"},
             {"s [source=x, sources=y]", "spell it one way"},
             {"s [source=\"x,y\"]; t [wants=x, demand=y]", "spell it one way"},
             {"s -> t [capacity=2.5]", "whole number"},
             {"s [source=\"video 1\"]", "['video 1']"},
             {"s [source=\"file A\"]", "['file A']"},
             {"s [source=\"red film, blue film\"]", "['red film']"},
             {R"(s [source="red film"]; a [source="blue film"]; t [wants="red film,blue film"])",
              "['red film']"},
             {R"(s [source="['a b', 'a', 'b']"]; t [wants="a b"])", "one source or several"},
             {R"(s [source="a,ab,bc,c"]; t [wants=abc])", "could be"},
             {"s [source=\"x:2\"]", "':'"},
             {"s [source=\"[x, y\"]", "closing"},
             {"s [source=\"x1..y3\"]", "two ends"},
             {"s [source=\"x1..x99999999999\"]", "limit"},
             {"s [source=False]", "a source is a name"},
             {"s [source=true]; a [source=true]", "a source is a name"},
             {R"("a\b" -> "a\\b")", "rename one"}}) {
      const std::string error = error_of([&] { std::ignore = dot_network("s -> t\n" + fault.first); });
      INFO(fault.first, "\n", error);
      CHECK(error.starts_with("f:2: "));
      CHECK(has(error, fault.second));
    }
    CHECK(has(error_of([] { dot_warnings("digraph my-net { a -> b }"); }), "double quotes"));
    CHECK(has(error_of([] { dot_warnings("graph { a [Sources=x]; a -- b }"); }), "a network is a digraph"));
  }

  TEST_CASE("lists of sources in DOT") {
    for (const char* list : {"x y", "x,y", "x; y", "{x, y}", "x and y", "['x', 'y']", "('x', 'y')", "x..y"})
      CHECK(dot_lists(list, list) == "x|y / x|y");
    CHECK(dot_lists("x y z", "xz") == "x|y|z / x|z");
    CHECK(dot_lists("x1..x3", "x_2, ..., x_3") == "x1|x2|x3 / x2|x3");
    CHECK(dot_lists("x1, x3, ..., x7", "x1x7") == "x1|x3|x5|x7 / x1|x7");
    CHECK(dot_lists("['x08..x10']", "x09") == "x08|x09|x10 / x09");
    CHECK(dot_lists("x_{1, 2} y'", "x_{1,2}") == "x_{1,2}|y' / x_{1,2}");
    CHECK(dot_lists("1 2", "2") == "1|2 / 2");
    CHECK(dot_lists("audio video", "video") == "audio|video / video");
    CHECK(dot_lists("['video 1', 'video 2', 'a:b']", "video 2,video 1") ==
          "video 1|video 2|a:b / video 1|video 2");
    CHECK(dot_lists("[('a', 1), ('a', (2, 3))]", "[('a', 1)]") == "a_1|a_2_3 / a_1");
  }

  TEST_CASE("links in DOT get their names and capacities in order") {
    const Statement network = dot_network(R"dot(b; s -> {"(0, 1)" b} [Capacity="2.0", capacity=2]
        s -> b [key=k]; edge [capacity=5]; s -> b [key=k]; "(0, 1)" -> b; s -> b [capacity=""])dot");
    CHECK(network.names == DotTokens{"x", "s→b", "s→(0, 1)", "s→b#2", "(0, 1)→b", "s→b#3"});
    CHECK(network.capacities == std::vector{1, 2, 2, 1, 5, 1});
  }

  TEST_CASE("an attribute that looks meant for us, and is not read, gets one warning") {
    for (const auto& unread : std::vector<std::pair<std::string, std::string>>{
             {"s -> t [weight=3]; s -> t [Weight=2]", "'weight'"},
             {"s -> t [cap=3]", "'cap'"},
             {"edge [bandwidth=3]; s -> t; s -> t", "'bandwidth'"},
             {"s -> t [capcaity=3]", "'capcaity'"},
             {"s -> t [label=3]", "'label'"},
             {"s -> t [dir=both]", "'dir'"},
             {"s -> t [style=invis]", "'style'"},
             {"s -> t [wants=x]", "'wants' of a link"},
             {"t [sink=true]", "'sink'"},
             {"t [type=sink]", "'type'"},
             {"s [soruce=y]", "'soruce'"},
             {"s [capacity=2]", "'capacity' of a node"},
             {"source=s", "'source' of a graph"},
             {"edge [capacity=2]", "'capacity' as a default"},
             {"{t} [wants=x]", "'wants' after a subgraph"},
             {"s [source=\"my video\"]", "several sources"}}) {
      const std::vector<std::string> warnings = dot_warnings("digraph { s -> t\n" + unread.first + " }");
      INFO(unread.first);
      REQUIRE(warnings.size() == 1);
      CHECK(warnings[0].starts_with("f:2: "));
      CHECK(has(warnings[0], unread.second));
    }
    CHECK(dot_warnings("graph { a -- b [capacity=2] }").size() == 1);
    CHECK(dot_warnings(R"(digraph { rankdir=LR; ratio=fill; size="4,4"; label=3; center=true; scale=2; start=1
        node [shape=box, width=1, height=1, label=1, fontsize=9, sides=5, target=_blank, opacity=1]
        {rank=same; s [source="x y", pos="0,0"]} t [demand=x]
        s -> t [label="x+y", color=red, penwidth=2, dir=forward, len=2]; s -> t [capacity=2, label=2] })")
              .empty());
  }
}

}  // namespace
}  // namespace clrp::test
