#include "io/read/typed/set_list_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace clrp::io {
namespace {

using Sets = std::vector<VariableSet>;

class SetListParser {
 public:
  SetListParser(const Names& names, Place place, const Warn& warn)
      : names_(names), place_(place), warn_(warn) {}

  Sets parse(std::string_view list) && {
    std::string text(list);
    const auto is_name = [&](std::string_view word) { return std::ranges::count(names_.all(), word) > 0; };
    if (!std::ranges::all_of(words_of(text), is_name)) {
      for (const std::string_view sign : {" or ", " OR ", "∨", "|", "+"}) {
        if (!names_.use(trimmed(sign)) ||
            (is_letter(sign[1 % sign.size()]) && !names_.is_name(trimmed(sign))))
          replace_all(text, sign, ";");
      }
      if (text.ends_with('.') && !names_.use(".")) text.pop_back();
      if (add_bracketed(text)) return std::move(sets_);
    }
    const std::vector<std::string_view> parts = split(text, ";");
    for (const std::string_view part : parts) {
      if (!part.empty() || parts.size() == 1) add_unbracketed(part);
    }
    return std::move(sets_);
  }

 private:
  /// Takes the innermost brackets as the sets, if there are any.
  bool add_bracketed(std::string_view text) {
    std::vector<std::string_view> insides;
    std::string outside;
    std::size_t open = std::string_view::npos;
    int depth = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
      const bool opens = has_any(text.substr(at, 1), "{[(");
      if (opens && at > 0 && !has_any(text.substr(at - 1, 1), " ,;{[(}])$")) {
        at = std::min(closing_bracket(text, at), text.size() - 1);  // part of a name
      } else if (opens) {
        if (open != std::string_view::npos) outside += text.substr(open + 1, at - open - 1);
        open = at;
        ++depth;
      } else if (has_any(text.substr(at, 1), "}])")) {
        if (open != std::string_view::npos) insides.push_back(text.substr(open + 1, at - open - 1));
        open = std::string_view::npos;
        --depth;
      } else if (open == std::string_view::npos) {
        outside += text[at];
      }
    }
    if (open != std::string_view::npos) outside += text.substr(open + 1);
    if (insides.empty()) return false;
    // One pair of brackets may hold one set, or the whole list.
    if (insides.size() == 1 && outside.find_first_not_of(" ,;$") == std::string::npos) {
      for (const std::string_view part : split(insides[0], ";")) add_unbracketed(part);
      return true;
    }
    for (const std::string_view inside : insides) sets_.push_back(set_of(inside));
    for (const std::string_view part : split(outside, ";")) {
      if (part.find_first_not_of(" ,$") == std::string_view::npos ||
          (depth == 0 && part.ends_with(" and") && has(part, ",")))
        continue;
      if (has(lower_case(part), "and") || has_any(part, "&*") || has(part, "∧"))
        throw place_.error("write the access structure as a list of sets, with no 'and' between brackets");
      for (const std::string_view piece : split(part, ",")) {
        if (!piece.empty()) sets_.push_back(set_of(piece));
      }
    }
    return true;
  }

  [[nodiscard]] VariableSet set_of(std::string_view text) const {
    std::string spaced(text);
    for (const std::string_view sign : {"-", "*", "∧"}) {
      if (!names_.use(sign)) replace_all(spaced, sign, " ");
    }
    return names_.parse_set(spaced, place_);
  }

  /// The sets of the parts, where a part may be a conjunction with nothing else.
  [[nodiscard]] Sets sets_of(const std::vector<std::string_view>& parts) const {
    Sets sets;
    for (std::string_view part : parts) {
      if (!names_.is_name("and")) take(part, "and ");
      if (!part.empty()) sets.push_back(set_of(part));
    }
    return sets;
  }

  static bool overlap(const Sets& sets) {
    VariableSet seen;
    return std::ranges::any_of(sets,
                               [&](VariableSet set) { return std::exchange(seen, seen | set).meets(set); });
  }

  void add_unbracketed(std::string_view text) {
    const auto is_several = [](VariableSet set) { return set.size() > 1; };
    const auto is_set_word = [&](std::string_view word) {
      return !names_.is_name(word) && !has(word, "..") &&
             std::ranges::any_of(names_.all(), [&](const std::string& name) { return has(word, name); });
    };
    const bool has_ranges = has(text, "..") || has(text, "_{");
    const bool has_conjunctions =
        has(lower_case(text), " and ") || has_any(text, "&*") || has(text, "∧") || has(text, " - ");
    const Sets by_commas = has_ranges ? Sets{set_of(text)} : sets_of(split(text, ","));

    // In AB BC and in A,B B,C, the words are the sets.
    std::vector<std::string_view> words =
        has(text, ", ") || !has(text, " ") ? words_of(text) : split(text, " ");
    std::erase(words, "");
    const bool has_lone_word = std::ranges::count_if(words, is_set_word) < std::ssize(words);
    const bool is_tight_list = has(text, ",") && !has(text, ", ") && has(text, " ") && has_lone_word;
    if (!has_ranges && !has_conjunctions && !is_tight_list && std::ranges::any_of(words, is_set_word))
      return add(sets_of(words));
    if (by_commas.size() > 1 && std::ranges::any_of(by_commas, is_several)) {
      if (std::ranges::all_of(by_commas, is_several) || overlap(by_commas)) return add(by_commas);
      // A, B and C is how English lists one set.
      const bool is_english =
          has_conjunctions && std::none_of(by_commas.begin(), by_commas.end() - 1, is_several);
      if (!is_english) {
        throw place_.error(fmt::format(
            "{} could be one set, or a set between each two commas: put each set in braces", quoted(text)));
      }
    }
    sets_.push_back(set_of(text));
    if (warn_ && !has_ranges && !has_conjunctions && std::ssize(words_of(text)) > sets_.back().size())
      warn_(place_.message(
          "this is read as one set, though a name repeats; for several sets, put each in braces"));
  }

  void add(const Sets& sets) { sets_.insert(sets_.end(), sets.begin(), sets.end()); }

  const Names& names_;
  Place place_;
  const Warn& warn_;
  Sets sets_;
};

}  // namespace

std::vector<VariableSet> parse_set_list(const Line& line, const Names& names, const Warn& warn) {
  return SetListParser(names, line.place, warn).parse(line.text);
}

}  // namespace clrp::io
