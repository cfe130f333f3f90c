#include "io/read/graphs/dot_attributes.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <set>

#include "core/base/limits.h"

namespace clrp::io {
namespace {

struct DotVocabulary {
  DotMeaning meaning;
  /// Lists of words in lower case: those that are read, and those that people write instead.
  std::string_view read;
  std::string_view alike;
  std::string_view advice;
};

constexpr std::array<DotVocabulary, 3> kDotVocabularies{{
    {DotMeaning::kSource, " source sources ",
     " src sender sends send supply supplies produces generates origin message messages is_source ",
     "a node's sources are written on it, as in a [source=\"x,y\"]"},
    {DotMeaning::kWants, " wants want demands demand ",
     " sink sinks target targets terminal terminals receiver receivers receives destination dest dst needs "
     "need "
     "requests request requires decodes wanted is_sink ",
     "a node's demands are written on it, as in t [wants=\"x,y\"]"},
    {DotMeaning::kCapacity, " capacity ",
     " weight weights cap caps capacities bandwidth bw rate throughput multiplicity ",
     "a link's capacity is written on it, as in a -> b [capacity=2]"},
}};

/// NetworkX writes Python's None, and the nan of an empty cell, as they are.
bool has_dot_value(const DotGraph::Value& value) {
  return value.text.find_first_not_of(" \t\n") != std::string::npos && value.text != "None" &&
         value.text != "nan";
}

/// One letter is wrong, missing or extra. Or two are, but not the first.
bool is_misspelt_attribute(std::string_view word, std::string_view right) {
  if (word.empty() || word.size() > right.size() + 2) return false;
  std::vector<std::size_t> edits(right.size() + 1);
  std::iota(edits.begin(), edits.end(), 0);
  for (const char c : word) {
    std::size_t diagonal = edits[0]++;
    for (std::size_t j = 1; j < edits.size(); ++j) {
      const std::size_t changed = std::exchange(diagonal, edits[j]) + (c == right[j - 1] ? 0 : 1);
      edits[j] = std::min({changed, edits[j] + 1, edits[j - 1] + 1});
    }
  }
  return edits.back() <= (word[0] == right[0] && right.size() > 4 ? 2U : 1U);
}

/// What an attribute with this name, in lower case, seems to be about.
const DotVocabulary* dot_vocabulary_of(std::string_view name, std::string_view value) {
  // Graphviz's own `target` is the window in which a URL opens.
  if (name == "target" && value.starts_with('_')) return nullptr;
  const std::string word = is_one_of(name, " type kind role ") ? lower_case(value) : std::string(name);
  for (const DotVocabulary& vocabulary : kDotVocabularies) {
    const auto is_near = [&](std::string_view right) { return is_misspelt_attribute(word, right); };
    if (is_one_of(word, vocabulary.alike) || std::ranges::any_of(words_of(vocabulary.read), is_near))
      return &vocabulary;
  }
  return nullptr;
}

class UnreadDotAttributes {
 public:
  UnreadDotAttributes(bool is_directed, const Warn& warn) : is_directed_(is_directed), warn_(warn) {}

  void look_at(const DotGraph::Node& node) {
    for (const auto& [name, value] : node.attributes) {
      if (!is_read(name, DotMeaning::kSource) && !is_read(name, DotMeaning::kWants))
        look_at_name(name, value, "of a node");
    }
  }

  void look_at(const DotGraph::Link& link) {
    const bool has_capacity = !spellings_of(DotMeaning::kCapacity, link.attributes).empty();
    for (const auto& [name, value] : link.attributes) {
      const std::string& text = value.text;
      const bool is_number =
          has_any(text, "0123456789") && (is_digit(trimmed(text)[0]) || lower_case(text).starts_with("cap"));
      if (is_one_of(name, " label xlabel headlabel taillabel ") && is_number && !has_capacity) {
        say(name, value, "of a link", advice(kDotVocabularies.back()));
      } else if (name == "dir" && is_one_of(text, is_directed_ ? " back both none " : " forward back ")) {
        say(name, value, "of a link",
            is_directed_ ? "a -> b leads from a to b, however it is drawn" : "a network is a digraph");
      } else if (name == "style" && has(text, "invis")) {
        say(name, value, "of a link", "a link counts even if it is not drawn");
      } else if (!is_read(name, DotMeaning::kCapacity)) {
        look_at_name(name, value, "of a link");
      }
    }
  }

  void look_at(const DotGraph::Stray& stray) {
    using Cause = DotGraph::Stray::Cause;
    if (stray.cause == Cause::kOfGraph) return look_at_name(stray.name, stray.value, "of a graph");
    if (dot_vocabulary_of(lower_case(stray.name), stray.value.text) == nullptr) return;
    if (stray.cause == Cause::kAfterSubgraph) {
      say(stray.name, stray.value, "after a subgraph", "Graphviz gives it to no node, so write a, b [...]");
    } else {
      say(stray.name, stray.value, "as a default",
          "it holds only for the nodes or links first named after it");
    }
  }

 private:
  [[nodiscard]] bool is_read(std::string_view name, DotMeaning meaning) const {
    return is_directed_ && is_one_of(lower_case(name), kDotVocabularies[static_cast<int>(meaning)].read);
  }

  [[nodiscard]] std::string_view advice(const DotVocabulary& vocabulary) const {
    return is_directed_ ? vocabulary.advice
                        : "an undirected graph is an access structure, in which only the edges count";
  }

  void look_at_name(const std::string& name, const DotGraph::Value& value, std::string_view where) {
    if (const DotVocabulary* vocabulary = dot_vocabulary_of(lower_case(name), value.text))
      say(name, value, where, advice(*vocabulary));
  }

  void say(const std::string& name, const DotGraph::Value& value, std::string_view where,
           std::string_view why) {
    if (!has_dot_value(value) || !said_.insert(lower_case(name)).second) return;
    warn_(value.place.message(
        fmt::format("the attribute {} {} is not read: {}", io::quoted(name), where, why)));
  }

  bool is_directed_;
  const Warn& warn_;
  std::set<std::string> said_;
};

int dot_capacity(const DotGraph::Value& value) {
  std::string_view digits = trimmed(value.text);
  if (const std::size_t point = digits.find('.'); point == digits.find_last_not_of('0'))
    digits = digits.substr(0, point);
  const std::optional<std::int64_t> capacity = to_integer(digits);
  if (!capacity || *capacity < 1 || *capacity > kMaxCapacity)
    throw value.place.error(fmt::format("the capacity {} is not a whole number from 1 to {}",
                                        io::quoted(value.text), kMaxCapacity));
  return static_cast<int>(*capacity);
}

}  // namespace

std::vector<DotSpelling> spellings_of(DotMeaning meaning, const DotGraph::Attributes& attributes) {
  std::vector<DotSpelling> spellings;
  for (const auto& [name, value] : attributes) {
    if (is_one_of(lower_case(name), kDotVocabularies[static_cast<int>(meaning)].read) && has_dot_value(value))
      spellings.push_back({name, {escaped(value.text, {{'\n', " "}, {'\t', " "}}), value.place}});
  }
  return spellings;
}

InputError disagreement(const DotSpelling& one, const DotSpelling& other) {
  const Place later = one.value.place.line > other.value.place.line ? one.value.place : other.value.place;
  return later.error(fmt::format("{} is {}, but {} is {}: they are one attribute, so spell it one way",
                                 one.name, io::quoted(one.value.text), other.name,
                                 io::quoted(other.value.text)));
}

int capacity_of(const DotGraph::Link& link) {
  const std::vector<DotSpelling> spellings = spellings_of(DotMeaning::kCapacity, link.attributes);
  const int capacity = spellings.empty() ? 1 : dot_capacity(spellings[0].value);
  for (const DotSpelling& spelling : spellings) {
    if (dot_capacity(spelling.value) != capacity) throw disagreement(spellings[0], spelling);
  }
  return capacity;
}

void warn_of_unread_attributes(const DotGraph& graph, const Warn& warn, const LimitCheck& check) {
  if (!warn) return;
  UnreadDotAttributes unread(graph.is_directed, warn);
  const auto look_at_all = [&](const auto& items) {
    for (const auto& item : items) {
      check(64);
      unread.look_at(item);
    }
  };
  look_at_all(graph.nodes);
  look_at_all(graph.links);
  look_at_all(graph.strays);
}

}  // namespace clrp::io
