#include "io/read/graphs/dot_sources.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "io/read/graphs/dot_attributes.h"
#include "io/read/graphs/source_list.h"

namespace clrp::io {
namespace {

std::string source_phrase_text(const SourcePhrase& phrase) {
  return fmt::format("{}", fmt::join(phrase, " "));
}

/// Judges whether the words of "x y" or "video 1" are sources each.
class SourcePhraseJudge {
 public:
  SourcePhraseJudge(const DotGraph& graph, const Warn& warn, const LimitCheck& check) : warn_(warn) {
    for (const DotGraph::Node& node : graph.nodes) {
      for (const DotMeaning meaning : {DotMeaning::kSource, DotMeaning::kWants}) {
        for (const DotSpelling& list : spellings_of(meaning, node.attributes)) {
          check(64 + list.value.text.size());
          const std::vector<SourcePhrase> phrases = parse_source_list(list.value.text, list.value.place);
          for (const SourcePhrase& phrase : phrases) {
            if (phrase.size() == 1 || phrases.size() > 1) set_apart_.insert(source_phrase_text(phrase));
          }
        }
      }
    }
  }

  void judge(const SourcePhrase& phrase, Place place) {
    const auto is_apart = [&](const std::string& word) { return set_apart_.contains(word); };
    if (phrase.size() == 1 || std::ranges::all_of(phrase, is_apart)) return;
    const auto is_number = [](const std::string& word) { return std::ranges::all_of(word, is_digit); };
    const auto is_prose = [](const std::string& word) {
      const auto starts_character = [](char c) { return (static_cast<unsigned char>(c) & 0xC0) != 0x80; };
      return !has_any(word, "0123456789_'") && std::ranges::count_if(word, starts_character) > 1;
    };
    const auto is_mixed = [&](const auto& is_of_kind) {
      return std::ranges::any_of(phrase, is_of_kind) && !std::ranges::all_of(phrase, is_of_kind);
    };
    const std::string text = source_phrase_text(phrase);
    const std::string advice =
        fmt::format(R"(write "['{}']" for one, or "{}" for {})", text, fmt::join(phrase, ","), phrase.size());
    const bool has_prose = std::ranges::any_of(phrase, is_prose);
    const bool is_doubtful = has_prose && std::ranges::none_of(phrase, is_apart);
    if (is_mixed(is_number) || (has_prose && is_apart(text)) || (is_doubtful && is_mixed(is_prose)))
      throw place.error(fmt::format("{} could be one source or several: {}", io::quoted(text), advice));
    if (is_doubtful && warn_ && !std::exchange(has_warned_, true))
      warn_(place.message(fmt::format("{} is read as several sources: {}", io::quoted(text), advice)));
  }

 private:
  const Warn& warn_;
  bool has_warned_ = false;
  /// The words that stand alone somewhere, and the phrases that have commas around them.
  std::set<std::string> set_apart_;
};

/// What all the spellings of an attribute say.
template <class Read>
VariableSet agreed_sources(const DotGraph::Node& node, DotMeaning meaning, const Read& read_phrase) {
  const std::vector<DotSpelling> lists = spellings_of(meaning, node.attributes);
  std::optional<VariableSet> agreed;
  for (const DotSpelling& list : lists) {
    VariableSet set;
    for (const SourcePhrase& phrase : parse_source_list(list.value.text, list.value.place))
      set |= read_phrase(phrase, list.value.place);
    if (agreed.value_or(set) != set) throw disagreement(lists[0], list);
    agreed = set;
  }
  return agreed.value_or(VariableSet());
}

}  // namespace

DotSources::DotSources(const DotGraph& graph, const Warn& warn, const LimitCheck& check) {
  SourcePhraseJudge judge(graph, warn, check);
  for (const DotGraph::Node& node : graph.nodes) {
    for (const DotSpelling& list : spellings_of(DotMeaning::kSource, node.attributes)) {
      check(64 + list.value.text.size());
      for (const SourcePhrase& phrase : parse_source_list(list.value.text, list.value.place)) {
        judge.judge(phrase, list.value.place);
        for (const std::string& name : phrase) declare(name, list.value.place);
      }
    }
  }
  if (names().empty()) names_.declare("x", {});
}

void DotSources::declare(const std::string& name, Place place) {
  const bool is_new = std::ranges::count(names(), name) == 0;
  // As names, a false would make a source, and two trues would make the same one.
  if (const std::string word = lower_case(name); word == "false" || (word == "true" && !is_new)) {
    throw place.error(fmt::format(
        "a source is a name, and not {}: write [source=\"x\"] on each node that has one", io::quoted(name)));
  }
  if (is_new) names_.declare(name, place);
}

VariableSet DotSources::held_by(const DotGraph::Node& node) const {
  return agreed_sources(node, DotMeaning::kSource, [&](const SourcePhrase& phrase, Place place) {
    VariableSet set;
    for (const std::string& name : phrase) set |= names_.require(name, place);
    return set;
  });
}

VariableSet DotSources::wanted_by(const DotGraph::Node& node) const {
  return agreed_sources(node, DotMeaning::kWants, [&](const SourcePhrase& phrase, Place place) {
    const auto is_source = [&](const std::string& name) { return std::ranges::count(names(), name) > 0; };
    const std::string text = source_phrase_text(phrase);
    const bool is_one = is_source(text);
    if (is_one && phrase.size() > 1 && std::ranges::all_of(phrase, is_source)) {
      throw place.error(fmt::format(R"({} could be one source or several: write "['{}']" or "{}")",
                                    io::quoted(text), text, fmt::join(phrase, ",")));
    }
    VariableSet set;
    for (const std::string& word : is_one ? SourcePhrase{text} : phrase) {
      const std::optional<VariableSet> wanted = names_.find(word, place);
      if (!wanted) {
        throw place.error(fmt::format("{} wants {}, which is no source (the sources are {})",
                                      io::quoted(node.name), io::quoted(word), fmt::join(names(), ", ")));
      }
      set |= *wanted;
    }
    return set;
  });
}

}  // namespace clrp::io
