#include "io/read/graphs/dot_parser.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <set>
#include <tuple>
#include <utility>

#include "io/read/graphs/dot_lexer.h"

namespace clrp::io {
namespace {

constexpr int kDeepestSubgraph = 32;

class DotParser {
 public:
  DotParser(std::string_view text, std::string_view file, std::size_t most_links, const LimitCheck& check)
      : lexer_(text, file), token_(lexer_.next()), most_links_(most_links), check_(check) {}

  DotGraph parse() && {
    is_strict_ = take("strict");
    graph_.is_directed = take("digraph");
    if (!graph_.is_directed && !take("graph")) throw unexpected("'digraph {' or 'graph {'");
    if (!token_.is("{")) take_id();
    if (token_.is_id()) throw unexpected("'{'", "put a name of several words in double quotes");
    parse_block(scopes_.emplace_back());
    take(";");
    if (token_.is("strict") || token_.is("digraph") || token_.is("graph"))
      throw token_.place.error("a second graph begins here: give each graph a file of its own");
    if (token_.kind != DotToken::Kind::kEnd) throw unexpected("the end of the file, after the graph's '}'");
    for (Default& given : defaults_) {
      if (!given.is_used) graph_.strays.push_back(std::move(given.attribute));
    }
    return std::move(graph_);
  }

 private:
  using Cause = DotGraph::Stray::Cause;

  struct Default {
    DotGraph::Stray attribute;
    bool is_used = false;
  };
  using Defaults = std::map<std::string, Default*>;

  /// The graph or a subgraph. It has only its own defaults, so once reopened it sees its parent's new ones.
  struct Scope {
    Scope* parent = nullptr;
    int depth = 0;
    Defaults for_nodes;
    Defaults for_links;
    std::set<int> nodes;
    std::map<std::string, Scope*> named;
  };

  /// One end of a link. A subgraph stands for the nodes that it has when the statement ends.
  struct End {
    std::vector<int> listed;
    const Scope* subgraph = nullptr;

    [[nodiscard]] bool is_empty() const { return subgraph != nullptr && subgraph->nodes.empty(); }
    [[nodiscard]] std::vector<int> nodes() const {
      return subgraph == nullptr ? listed : std::vector<int>(subgraph->nodes.begin(), subgraph->nodes.end());
    }
  };

  [[nodiscard]] InputError unexpected(std::string_view wanted, std::string_view advice = "") const {
    return token_.place.error(
        fmt::format("expected {}, but found {}{}{}", wanted,
                    token_.kind == DotToken::Kind::kEnd ? "the end of the file" : io::quoted(token_.text),
                    advice.empty() ? "" : ": ", advice));
  }

  bool take(std::string_view wanted) {
    if (!token_.is(wanted)) return false;
    check_();
    token_ = lexer_.next();
    return true;
  }

  std::string take_id(std::string_view wanted = "a name") {
    check_(16);
    if (token_.kind == DotToken::Kind::kKeyword)
      throw unexpected(wanted, "that is a keyword of DOT, so put it in double quotes");
    if (token_.is("'")) throw unexpected(wanted, "DOT has only double quotes");
    if (!token_.is_id()) throw unexpected(wanted);
    return std::exchange(token_, lexer_.next()).text;
  }

  DotGraph::Value take_value() {
    if (token_.is("[") || token_.is("{") || token_.is("("))
      throw unexpected("a value", "put a list in double quotes, as in wants=\"x,y\"");
    const Place place = token_.place;
    return {take_id("a value"), place};
  }

  DotGraph::Attributes parse_attributes() {
    DotGraph::Attributes attributes;
    while (take("[")) {
      for (std::string last; !take("]"); std::ignore = take(",") || take(";")) {
        const Place place = token_.place;
        std::string name = take_id("an attribute or ']'");
        if (!take("=")) {
          throw place.error(fmt::format(
              "the attribute {} has no '=' and value{}", io::quoted(name),
              last.empty() ? ": write name=value"
                           : fmt::format(": if it belongs to {}, put the list in quotes, as in wants=\"x,y\"",
                                         io::quoted(last))));
        }
        attributes[name] = take_value();
        last = std::move(name);
      }
    }
    return attributes;
  }

  void add_strays(const DotGraph::Attributes& attributes, Cause cause) {
    for (const auto& [name, value] : attributes) graph_.strays.push_back({name, value, cause});
  }

  /// graph [...], node [...] or edge [...]
  void parse_defaults(Scope& scope) {
    const DotToken keyword = std::exchange(token_, lexer_.next());
    if (!token_.is("[")) {
      throw unexpected(fmt::format("'[' after {}", io::quoted(keyword.text)),
                       "that is a keyword of DOT, so as a name it needs double quotes");
    }
    DotGraph::Attributes attributes = parse_attributes();
    if (keyword.is("graph")) return add_strays(attributes, Cause::kOfGraph);
    if (keyword.is("edge")) attributes.erase("key");
    for (const auto& [name, value] : attributes) {
      (keyword.is("node") ? scope.for_nodes : scope.for_links)[name] =
          &defaults_.emplace_back(Default{{name, value, Cause::kUnusedDefault}});
    }
  }

  /// What a node or a link gets when it is made, and never later.
  DotGraph::Attributes inherited(const Scope& innermost, Defaults Scope::* kind) {
    DotGraph::Attributes attributes;
    for (const Scope* scope = &innermost; scope != nullptr; scope = scope->parent) {
      for (const auto& [name, given] : scope->*kind) {
        check_(1 + (given->attribute.value.text.size() / 64));
        if (attributes.emplace(name, given->attribute.value).second) given->is_used = true;
      }
    }
    return attributes;
  }

  void overwrite(DotGraph::Attributes& attributes, const DotGraph::Attributes& written) const {
    check_(1 + written.size());
    for (const auto& [name, value] : written) attributes[name] = value;
  }

  void parse_block(Scope& scope) {
    if (scope.depth > kDeepestSubgraph)
      throw token_.place.error(
          fmt::format("subgraphs are nested too deeply: the limit is {}", kDeepestSubgraph));
    const Place start = token_.place;
    if (!take("{")) throw unexpected("'{'");
    for (; !take("}"); take(";")) {
      if (token_.kind == DotToken::Kind::kEnd) throw start.error("a '{' has no closing '}'");
      if (token_.is("node") || token_.is("edge") || token_.is("graph")) {
        parse_defaults(scope);
      } else {
        parse_statement(scope);
      }
    }
  }

  End parse_subgraph(Scope& parent) {
    Scope* anonymous = nullptr;
    Scope*& scope = take("subgraph") && !token_.is("{") ? parent.named[take_id("a name or '{'")] : anonymous;
    if (scope == nullptr) scope = &scopes_.emplace_back(Scope{&parent, parent.depth + 1});
    parse_block(*scope);
    return {{}, scope};
  }

  int node_named(const std::string& name, Place place, Scope& innermost) {
    const auto [entry, is_new] = numbers_.emplace(name, static_cast<int>(graph_.nodes.size()));
    if (is_new) graph_.nodes.push_back({name, place, inherited(innermost, &Scope::for_nodes)});
    for (Scope* scope = &innermost; scope->parent != nullptr; scope = scope->parent)
      scope->nodes.insert(entry->second);
    return entry->second;
  }

  /// The first name has been taken.
  End parse_nodes(std::string name, Place place, Scope& scope) {
    End end;
    while (true) {
      end.listed.push_back(node_named(name, place, scope));
      // A port and a compass point say only where a link is drawn.
      for (int part = 0; part < 2 && take(":"); ++part) take_id("a port");
      if (!take(",")) return end;
      place = token_.place;
      name = take_id();
    }
  }

  void parse_statement(Scope& scope) {
    const Place start = token_.place;
    std::vector<End> ends;
    for (bool has_more = true; has_more; has_more = take(graph_.is_directed ? "->" : "--")) {
      if (token_.is("subgraph") || token_.is("{")) {
        ends.push_back(parse_subgraph(scope));
        continue;
      }
      const Place place = token_.place;
      std::string name = take_id();
      if (ends.empty() && take("=")) return add_strays({{name, take_value()}}, Cause::kOfGraph);
      ends.push_back(parse_nodes(std::move(name), place, scope));
    }
    if (token_.is("->") || token_.is("--"))
      throw unexpected(graph_.is_directed ? "'->', as this is a digraph" : "'--', as this is no digraph");
    DotGraph::Attributes written = parse_attributes();
    if (ends.size() > 1) return add_links(ends, std::move(written), start, scope);
    if (ends[0].subgraph != nullptr) add_strays(written, Cause::kAfterSubgraph);
    for (const int node : ends[0].listed) overwrite(graph_.nodes[node].attributes, written);
  }

  void add_links(const std::vector<End>& ends, DotGraph::Attributes written, Place place,
                 const Scope& scope) {
    std::optional<std::string> key;
    if (const auto entry = written.extract("key")) key = entry.mapped().text;
    for (std::size_t i = 0; i + 1 < ends.size(); ++i) {
      if (ends[i].is_empty() || ends[i + 1].is_empty()) continue;
      const std::vector<int> heads = ends[i + 1].nodes();
      for (const int tail : ends[i].nodes()) {
        for (const int head : heads) add_link({tail, head, place}, key, written, scope);
      }
    }
  }

  /// A link is an earlier one if it has the same ends, and either the same key or a strict graph.
  void add_link(DotGraph::Link link, const std::optional<std::string>& key,
                const DotGraph::Attributes& written, const Scope& scope) {
    std::size_t number = graph_.links.size();
    if (is_strict_ || key) {
      const bool is_turned = !graph_.is_directed && link.tail > link.head;
      const std::tuple identity(is_turned ? link.head : link.tail, is_turned ? link.tail : link.head,
                                is_strict_ ? "" : *key);
      number = known_links_.emplace(identity, number).first->second;
    }
    if (number == graph_.links.size()) {
      if (number == most_links_)
        throw link.place.error(
            fmt::format("too many links: the limit is {}, less one for each source", most_links_));
      link.attributes = inherited(scope, &Scope::for_links);
      graph_.links.push_back(std::move(link));
      keys_.push_back(key);
    } else if (key && key != keys_[number] &&
               (!written.empty() || scope.depth > 0 || link.tail != graph_.links[number].tail)) {
      // Graphviz then drops the attributes, or makes a second link after all.
      throw link.place.error(fmt::format(
          "a strict graph has one link from {} to {}, but this one has a new key: drop 'strict' or the key",
          io::quoted(graph_.nodes[link.tail].name), io::quoted(graph_.nodes[link.head].name)));
    }
    overwrite(graph_.links[number].attributes, written);
  }

  DotLexer lexer_;
  DotToken token_;
  std::size_t most_links_;
  const LimitCheck& check_;
  bool is_strict_ = false;
  DotGraph graph_;
  std::deque<Scope> scopes_;
  std::deque<Default> defaults_;
  std::map<std::string, int> numbers_;
  std::map<std::tuple<int, int, std::string>, std::size_t> known_links_;
  /// By link.
  std::vector<std::optional<std::string>> keys_;
};

/// "graph" or "digraph", if the text begins as DOT does.
std::string dot_heading(std::string_view text) {
  try {
    DotLexer lexer(text, "");
    DotToken keyword = lexer.next();
    if (keyword.is("strict")) keyword = lexer.next();
    if (!keyword.is("graph") && !keyword.is("digraph")) return "";
    // A faulty name, as in "digraph my-net {", is for the parser to explain.
    const std::size_t sign = lexer.rest().find_first_of("{=:(>#/\n");
    if (sign != std::string_view::npos && lexer.rest()[sign] == '{') return lower_case(keyword.text);
    DotToken token = lexer.next();
    if (token.is_id()) token = lexer.next();
    return token.is("{") ? lower_case(keyword.text) : "";
  } catch (const InputError&) {
    return "";
  }
}

}  // namespace

bool looks_like_dot(std::string_view text) { return !dot_heading(text).empty(); }

bool is_directed_dot(std::string_view text) { return dot_heading(text) == "digraph"; }

DotGraph parse_dot(std::string_view text, std::string_view file, std::size_t most_links,
                   const LimitCheck& check) {
  return DotParser(text, file, most_links, check).parse();
}

}  // namespace clrp::io
