#include "io/read/typed/relation_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/typed/constraint_reader.h"

namespace clrp::io {
namespace {

/// Without the "(3)" of a numbered equation.
std::string_view without_equation_number(std::string_view text) {
  const std::size_t open = text.rfind(" (");
  if (open == std::string_view::npos || !text.ends_with(')') || !has_any(text.substr(0, open), "=<>"))
    return text;
  const std::string_view number = text.substr(open + 2, text.size() - open - 3);
  const std::string_view before = trimmed(text.substr(0, open));
  const bool is_number = !number.empty() && is_digit(number[0]) &&
                         number.find_first_not_of("0123456789.abcdef") == std::string_view::npos;
  return is_number && (is_digit(before.back()) || has_any(before.substr(before.size() - 1), ").,")) ? before
                                                                                                    : text;
}

class RelationParser {
 public:
  RelationParser(Place place, const Names& names, Statement& statement)
      : place_(place), names_(names), statement_(statement) {}

  void parse(std::string_view text, RelationKind kind) {
    if (kind == RelationKind::kMarkovChain) return parse_named_chain(text);
    if (kind == RelationKind::kIndependence && !has(text, "_|_")) return parse_independence(text, "");
    for (const std::string_view link : {"<->", "-o-"}) {
      if (has(text, link)) return add_markov_chain(split(text, link));
    }
    if (has(text, "->")) return parse_arrow(split(text, "->"));
    if (has(text, "_|_")) return parse_independence(text, "_|_");
    if (has_any(text, "=<>")) return parse_comparison(text);
    if (has(text, ":")) return parse_function(text);
    if (has(text, "/") && !has(text, "(")) return add_markov_chain(split(text, "/"));
    if (has(text, ".") && !has(text, "..")) return parse_independence(text, ".");
    if (const auto parts = split(text, has(text, "--") ? "--" : "-"); parts.size() > 2 && !has(text, "("))
      return add_markov_chain(parts);
    if (has(text, "(")) return add_constraints(text);
    throw place_.error(quoted(text) +
                       " is not an arrow (a b -> c), a constraint (H(a|b) = 0) or a declaration (edges: c)");
  }

 private:
  [[nodiscard]] VariableSet set_of(std::string_view list) const { return names_.parse_set(list, place_); }

  [[nodiscard]] std::vector<VariableSet> sets_of(const std::vector<std::string_view>& lists) const {
    std::vector<VariableSet> sets;
    for (const std::string_view list : lists) {
      if (sets.emplace_back(set_of(list)).empty()) throw place_.error("a list of variables is empty");
    }
    return sets;
  }

  [[nodiscard]] InputError no_keyword(std::string_view word) const {
    return place_.error(quoted(word) +
                        " is no keyword; they are sources, edges, parties, authorized, ranks, variables, "
                        "rates, prove, markov and independent");
  }

  void add_arrow(std::string_view from, std::string_view to) {
    const Arrow arrow{set_of(from), set_of(to)};
    if (arrow.from.empty() || arrow.to.empty()) throw place_.error("an arrow needs names on both sides");
    statement_.arrows.push_back(arrow);
  }

  void add_equation(std::vector<Term> terms) {
    simplify(terms);
    statement_.constraints.push_back({std::move(terms)});
  }

  void add_constraints(std::string_view text) {
    for (Constraint& constraint : parse_constraints({text, place_}, names_))
      statement_.constraints.push_back(std::move(constraint));
  }

  void parse_arrow(const std::vector<std::string_view>& sides) {
    if (sides.size() == 2) return add_arrow(sides[0], sides[1]);
    throw place_.error(
        "a chain of arrows could be a Markov chain, or say that each is a function of the one before: put "
        "'markov:' "
        "before it, or write one arrow on each line");
  }

  void parse_named_chain(std::string_view text) {
    for (const std::string_view link : {"<->", "-o-", "->", "/", "--", "-", ","}) {
      if (has(text, link)) return add_markov_chain(split(text, link));
    }
    add_markov_chain(words_of(text));
  }

  /// Given the one before it, each is independent of all that come earlier.
  void add_markov_chain(const std::vector<std::string_view>& lists) {
    if (lists.size() < 3) throw place_.error("a Markov chain needs at least three parts");
    const std::vector<VariableSet> sets = sets_of(lists);
    VariableSet past;
    for (std::size_t i = 2; i < sets.size(); ++i)
      add_equation(information(past |= sets[i - 2], sets[i], sets[i - 1]));
  }

  /// Mutual, and given what follows a bar. With no separator, each name is a part.
  void parse_independence(std::string_view text, std::string_view separator) {
    const std::size_t last = separator.empty() ? 0 : text.rfind(separator) + separator.size();
    const std::size_t bar = std::min(text.find('|', last), text.size());
    const VariableSet given = bar < text.size() ? sets_of({text.substr(bar + 1)}).front() : VariableSet();
    std::vector<VariableSet> parts;
    if (separator.empty()) {
      for (const std::string& item : names_.items_of(text.substr(0, bar), place_))
        parts.push_back(set_of(item));
    } else {
      parts = sets_of(split(text.substr(0, bar), separator));
    }
    if (parts.size() < 2) throw place_.error("independence needs at least two parts");
    VariableSet all = given;
    std::vector<Term> terms{{given, 1}};
    for (const VariableSet part : parts) {
      terms.insert(terms.end(), {{part | given, 1}, {given, -1}});
      all |= part;
    }
    terms.push_back({all, -1});
    add_equation(std::move(terms));
  }

  /// Citip's C:A,B.
  void parse_function(std::string_view text) {
    const std::string_view left = trimmed(text.substr(0, text.find(':')));
    const auto is_variable = [&](const std::string& word) {
      if (!names_.is_collecting()) return names_.find(word, place_).has_value();
      return word.size() <= 3 || !std::ranges::all_of(word, is_letter);
    };
    if (!std::ranges::all_of(names_.items_of(left, place_), is_variable)) throw no_keyword(left);
    add_arrow(text.substr(text.find(':') + 1), left);
  }

  void parse_comparison(std::string_view text) {
    if (const std::size_t colon = text.find(':'); colon < text.find_first_of("([{=<>")) {
      // Only a label such as c1 is dropped. A word such as "prove" would change what the line means.
      const std::string_view label = trimmed(text.substr(0, colon));
      if (label.empty() || !is_digit(label.back())) throw no_keyword(label);
      text = trimmed(text.substr(colon + 1));
    }
    if (!has_any(text, "([_") || names_.is_name(trimmed(text.substr(0, text.find_first_of(" ,=<"))))) {
      if (const auto sides = split(text, "<-"); sides.size() == 2 && !has(text, "("))
        return add_arrow(sides[1], sides[0]);
      if (const auto sides = split(text, "=>"); sides.size() == 2 && !has(text, "(") && !to_integer(sides[1]))
        return add_arrow(sides[0], sides[1]);
    }
    // C = f(A, B)
    if (const auto sides = split(text, "=");
        sides.size() == 2 && !has_any(sides[0], "([<>") && sides[1].ends_with(')')) {
      const std::size_t open = sides[1].find('(');
      const bool is_call =
          open != std::string_view::npos && closing_bracket(sides[1], open) + 1 == sides[1].size();
      const std::string function = is_call ? lower_case(sides[1].substr(0, open)) : "";
      if (!function.empty() && !has_any(function, " +-*/") &&
          (has_any(function.substr(0, 1), "fg\\") || function.starts_with("phi")))
        return add_arrow(sides[1].substr(open), sides[0]);
    }
    add_constraints(without_equation_number(text));
  }

  Place place_;
  const Names& names_;
  Statement& statement_;
};

}  // namespace

void read_relation(const Line& line, RelationKind kind, const Names& names, Statement& statement) {
  std::string_view text = line.text;
  std::string without_marks;
  if (has_any(text, "$&`")) {
    without_marks = text;
    for (const std::string_view mark : {"$", "&", "`"}) {
      if (!names.use(mark)) replace_all(without_marks, mark, " ");
    }
    text = trimmed(without_marks);
  }
  RelationParser parser(line.place, names, statement);
  // In I[A;B], the semicolon ends nothing.
  for (std::string_view part : has(text, "I[") || has(text, "I{") ? std::vector{text} : split(text, ";")) {
    if (part.ends_with(',') || (part.ends_with('.') && !names.use(". ")))
      part = trimmed(part.substr(0, part.size() - 1));
    if (!part.empty()) parser.parse(part, kind);
  }
}

}  // namespace clrp::io
