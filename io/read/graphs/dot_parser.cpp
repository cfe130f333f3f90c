#include "io/read/graphs/dot_parser.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace clrp::io {
namespace {

constexpr int kDeepestSubgraph = 32;

struct DotToken {
  enum class Kind : std::uint8_t { kEnd, kSign, kWord, kQuoted };

  Kind kind = Kind::kEnd;
  std::string text;
  Place place;

  [[nodiscard]] bool is_id() const { return kind == Kind::kWord || kind == Kind::kQuoted; }
  /// A sign, or a keyword in any case.
  [[nodiscard]] bool is(std::string_view wanted) const {
    return kind != Kind::kQuoted && lower_case(text) == wanted;
  }
};

class DotLexer {
 public:
  DotLexer(std::string_view text, std::string_view file) : rest_(text), place_{file, 1} {}

  DotToken next() {
    skip_space();
    const Place place = place_;
    if (rest_.empty()) return {DotToken::Kind::kEnd, "", place};
    if (rest_.starts_with('"')) return {DotToken::Kind::kQuoted, take_strings(), place};
    if (rest_.starts_with('<')) return {DotToken::Kind::kQuoted, take_html(), place};
    if (rest_.starts_with("->") || rest_.starts_with("--"))
      return {DotToken::Kind::kSign, std::string(advance(2)), place};
    const auto is_word = [](char c) {
      return is_letter(c) || is_digit(c) || c == '_' || c == '.' || static_cast<unsigned char>(c) > 0x7F;
    };
    const std::size_t length =
        std::find_if_not(rest_.begin() + (rest_.starts_with('-') ? 1 : 0), rest_.end(), is_word) -
        rest_.begin();
    return {length > 0 ? DotToken::Kind::kWord : DotToken::Kind::kSign,
            std::string(advance(std::max<std::size_t>(length, 1))), place};
  }

 private:
  std::string_view advance(std::size_t count) {
    const std::string_view passed = rest_.substr(0, count);
    place_.line += std::ranges::count(passed, '\n');
    rest_.remove_prefix(passed.size());
    return passed;
  }

  void skip_space() {
    for (advance(rest_.find_first_not_of(" \t\n"));; advance(rest_.find_first_not_of(" \t\n"))) {
      if (rest_.starts_with("/*")) {
        advance(rest_.find("*/", 2));
        advance(2);
      } else if (rest_.starts_with("//") || rest_.starts_with('#')) {
        advance(rest_.find('\n'));
      } else {
        return;
      }
    }
  }

  /// "a" + "b" is one.
  std::string take_strings() {
    std::string text;
    while (true) {
      const Place start = place_;
      for (advance(1); !rest_.starts_with('"');) {
        if (rest_.empty()) throw start.error("a '\"' has no closing one");
        const bool is_escape =
            rest_.starts_with("\\\"") || rest_.starts_with("\\\n") || rest_.starts_with("\\\\");
        const std::string_view part = advance(is_escape ? 2 : 1);
        if (part != "\\\n") text += part.back() == '\n' || part.back() == '\t' ? ' ' : part.back();
      }
      advance(1);
      skip_space();
      if (!rest_.starts_with('+')) return text;
      advance(1);
      skip_space();
      if (!rest_.starts_with('"')) throw place_.error("expected a quoted string after '+'");
    }
  }

  std::string take_html() {
    std::size_t end = 0;
    for (int depth = 0; end == 0 || depth > 0; ++end) {
      if (end == rest_.size()) throw place_.error("a '<' has no closing '>'");
      depth += (rest_[end] == '<' ? 1 : 0) - (rest_[end] == '>' ? 1 : 0);
    }
    std::string text(advance(end).substr(1, end - 2));
    std::ranges::replace_if(text, [](char c) { return c == '\n' || c == '\t'; }, ' ');
    return text;
  }

  std::string_view rest_;
  Place place_;
};

class DotParser {
 public:
  DotParser(std::string_view text, std::string_view file, std::size_t most_links, const LimitCheck& check)
      : lexer_(text, file), token_(lexer_.next()), most_links_(most_links), check_(check) {}

  /// Up to the brace that opens the graph.
  [[nodiscard]] bool is_directed() const { return graph_.is_directed; }

  bool parse_heading() {
    is_strict_ = take("strict");
    graph_.is_directed = take("digraph");
    if (!graph_.is_directed && !take("graph")) return false;
    if (token_.is_id()) take_id();
    return token_.is("{");
  }

  DotGraph parse() && {
    if (!parse_heading()) throw unexpected("'digraph {'");
    parse_block({}, 0);
    take(";");
    if (token_.kind != DotToken::Kind::kEnd) throw unexpected("the end of the file, after one graph");
    return std::move(graph_);
  }

 private:
  struct Defaults {
    DotGraph::Attributes node;
    DotGraph::Attributes link;
  };

  [[nodiscard]] InputError unexpected(std::string_view wanted) const {
    return token_.place.error(
        fmt::format("expected {}, but found {}", wanted,
                    token_.kind == DotToken::Kind::kEnd ? "the end of the file" : io::quoted(token_.text)));
  }

  bool take(std::string_view wanted) {
    if (!token_.is(wanted)) return false;
    token_ = lexer_.next();
    return true;
  }

  std::string take_id() {
    check_(16);
    if (!token_.is_id()) throw unexpected("a name");
    return std::exchange(token_, lexer_.next()).text;
  }

  void parse_attributes(DotGraph::Attributes& attributes) {
    while (take("[")) {
      while (!take("]")) {
        const std::string key = lower_case(take_id());
        attributes[key] = take("=") ? take_id() : "true";
        std::ignore = take(",") || take(";");
      }
    }
  }

  /// Returns the nodes that it names.
  std::vector<int> parse_block(Defaults defaults, int depth) {
    if (depth > kDeepestSubgraph)
      throw token_.place.error(
          fmt::format("subgraphs are nested too deeply: the limit is {}", kDeepestSubgraph));
    if (!take("{")) throw unexpected("'{'");
    std::vector<int> named;
    for (DotGraph::Attributes ignored; !take("}"); take(";")) {
      if (take("node")) {
        parse_attributes(defaults.node);
      } else if (take("edge")) {
        parse_attributes(defaults.link);
      } else if (take("graph")) {
        parse_attributes(ignored);
      } else {
        parse_statement(defaults, depth, named);
      }
    }
    std::ranges::sort(named);
    named.erase(std::ranges::unique(named).begin(), named.end());
    return named;
  }

  /// Nodes, a subgraph, or a setting of the graph's, which names none.
  std::vector<int> parse_end(const Defaults& defaults, int depth) {
    if (take("subgraph") && token_.is_id()) take_id();
    if (token_.is("{")) return parse_block(defaults, depth + 1);
    std::vector<int> nodes;
    for (bool has_more = true; has_more; has_more = take(",")) {
      const Place place = token_.place;
      const std::string name = take_id();
      if (take("=")) {
        take_id();
        break;
      }
      while (take(":")) take_id();  // a port
      const auto [entry, is_new] = numbers_.emplace(name, static_cast<int>(graph_.nodes.size()));
      if (is_new) graph_.nodes.push_back({name, place, defaults.node});
      nodes.push_back(entry->second);
    }
    return nodes;
  }

  void parse_statement(const Defaults& defaults, int depth, std::vector<int>& named) {
    const Place place = token_.place;
    std::vector<std::vector<int>> ends{parse_end(defaults, depth)};
    while (take(graph_.is_directed ? "->" : "--")) ends.push_back(parse_end(defaults, depth));
    if (token_.is("->") || token_.is("--"))
      throw unexpected(graph_.is_directed ? "'->', as this is a digraph" : "'--'");
    DotGraph::Attributes attributes = ends.size() > 1 ? defaults.link : DotGraph::Attributes();
    parse_attributes(attributes);
    for (std::size_t i = 0; i < ends.size(); ++i) {
      named.insert(named.end(), ends[i].begin(), ends[i].end());
      for (const int node : ends[i]) {
        if (ends.size() == 1) {
          for (const auto& [key, value] : attributes) graph_.nodes[node].attributes[key] = value;
        } else if (i + 1 < ends.size()) {
          for (const int head : ends[i + 1]) add_link({node, head, place, attributes});
        }
      }
    }
  }

  void add_link(DotGraph::Link link) {
    const auto is_same = [&](const DotGraph::Link& other) {
      return other.tail == link.tail && other.head == link.head;
    };
    if (const auto same = std::ranges::find_if(graph_.links, is_same);
        is_strict_ && same != graph_.links.end()) {
      for (const auto& [key, value] : link.attributes) same->attributes[key] = value;
    } else if (graph_.links.size() == most_links_) {
      throw link.place.error(
          fmt::format("too many links: the limit is {}, less one for each source", most_links_));
    } else {
      graph_.links.push_back(std::move(link));
    }
  }

  DotLexer lexer_;
  DotToken token_;
  std::size_t most_links_;
  const LimitCheck& check_;
  bool is_strict_ = false;
  DotGraph graph_;
  std::map<std::string, int> numbers_;
};

}  // namespace

bool looks_like_dot(std::string_view text) {
  try {
    return DotParser(text, "", 0, LimitCheck()).parse_heading();
  } catch (const InputError&) {
    return false;
  }
}

bool is_directed_dot(std::string_view text) {
  const LimitCheck check;
  DotParser parser(text, "", 0, check);
  return parser.parse_heading() && parser.is_directed();
}

DotGraph parse_dot(std::string_view text, std::string_view file, std::size_t most_links,
                   const LimitCheck& check) {
  return DotParser(text, file, most_links, check).parse();
}

}  // namespace clrp::io
