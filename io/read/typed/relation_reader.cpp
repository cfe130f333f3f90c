#include "io/read/typed/relation_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/lists/latex.h"
#include "io/read/lists/list_reader.h"
#include "io/read/typed/constraint_reader.h"

namespace clrp::io {
namespace {

constexpr std::string_view kComparisons = " = == <= >= =< => < > != ";

/// f, g1, f_enc or \phi stands for any function. A word such as gcd or \max names one, which clrp does not
/// compute.
bool is_any_function(const Token& word) {
  if (word.kind != Token::Kind::kWord) return false;
  const std::string_view stem = word.text.substr(0, word.text.find_first_of("_'0123456789"));
  if (stem.starts_with('\\')) return has_only_letter_commands(stem);
  const bool has_capital_suffix = stem.size() == 2 && has_any(stem.substr(0, 1), "fg") && stem[1] < 'a';
  return has_capital_suffix || is_one_of(lower_case(stem), " f g fn fun func function phi psi φ ϕ ψ ");
}

/// Drops the "(3)" of a numbered equation.
void drop_equation_number(Tokens& tokens) {
  const std::span<const Token> all = tokens.rest();
  if (all.size() < 6 || !all.back().is(")")) return;
  std::size_t open = all.size() - 2;
  const auto is_part = [](const Token& token) {
    return token.kind == Token::Kind::kNumber || token.is(".") || is_one_of(token.text, " a b c d e f ");
  };
  while (open > 1 && is_part(all[open]) && !all[open].follows_space) --open;
  const Token& before = all[open - 1];
  if (all[open].is("(") && all[open].follows_space && all[open + 1].kind == Token::Kind::kNumber &&
      (before.kind == Token::Kind::kNumber || before.is_among(" ) . , ")) &&
      std::ranges::any_of(all.first(open), &Token::compares))
    tokens.drop_back(all.size() - open);
}

class RelationParser {
 public:
  RelationParser(Tokens tokens, const Names& names, Statement& statement)
      : tokens_(tokens), whole_(tokens), names_(names), statement_(statement) {}

  void parse(Key key) {
    if (key == Key::kMarkov) {
      parse_named_chain();
    } else if (key == Key::kIndependent && !tokens_.has_outside_brackets(" _|_ . ")) {
      add_independence(listed_parts());
    } else if (drop_label(); is_formula()) {
      if (tokens_.peek(1).is("=") && names_.is_name(tokens_.peek().text) &&
          names_.is_name(tokens_.peek(2).text) && !is_digit(tokens_.peek().text[0]))
        throw error(
            "clrp computes no sum or other function of variables, and finds the code itself: to say what "
            "determines a variable, write an arrow such as 'a b -> m'");
      std::ranges::move(read_constraints(tokens_, names_), std::back_inserter(statement_.constraints));
      return;
    } else {
      parse_linked_lists();
    }
    refuse_operator(tokens_);
    if (!tokens_.empty()) throw tokens_.unexpected("the end of the line");
  }

 private:
  [[nodiscard]] InputError error(std::string_view cause) const { return whole_.place().error(cause); }

  [[nodiscard]] InputError no_keyword(const Tokens& label) const {
    return error(
        io::quoted(label.text()) +
        " is no keyword; they are sources, edges, capacity N, parties, authorized, ranks, variables, "
        "rates, minimize, prove, markov and independent");
  }

  /// Only a label such as "c1:" is dropped, and only before a constraint. "claim 1:" would mean something.
  void drop_label() {
    const std::size_t length = tokens_.count_before(" : ");
    if (length == tokens_.rest().size()) return;
    Tokens rest = tokens_;
    const Tokens label = rest.take_front(length);
    if (!rest.has_outside_brackets(kComparisons)) return require_variables(label);
    const std::string text = lower_case(label.text());
    const std::string stem = text.substr(0, text.find_first_of(" _0123456789"));
    if (text.empty() || !is_digit(text.back()) || label.has_outside_brackets(kComparisons) ||
        is_one_of(stem, " prove claim goal show theorem lemma conjecture not or case "))
      throw no_keyword(label);
    tokens_.skip(length + 1);
  }

  /// What stands before the colon of Citip's C:A,B.
  void require_variables(const Tokens& label) const {
    const Token& first = label.peek();
    if (first.kind != Token::Kind::kWord || label.has_outside_brackets(" -> <- <-> ")) return;
    const bool is_variable =
        names_.is_collecting()
            ? first.text.size() <= 3 || !std::ranges::all_of(first.text, is_letter)
            : names_.use(first.text) || names_.find(first.text, label.place()) || label.peek(1).opens();
    if (!is_variable) throw no_keyword(label);
  }

  [[nodiscard]] bool is_formula() const {
    if (tokens_.has_outside_brackets(" -> <-> -o- _|_ ")) return false;
    const std::size_t at = tokens_.count_before(kComparisons);
    if (tokens_.peek(at).is("=") && is_any_function(tokens_.peek(at + 1)) &&
        !has_measure(tokens_.rest().first(at)) && tokens_.rest().back().is(")") &&
        std::ranges::count(names_.rates(), tokens_.peek(at + 1).text) == 0)
      return false;
    if (has_measure(tokens_.rest()) && !names_.is_name(tokens_.peek().text)) return true;
    if (!tokens_.peek(at).is("=>")) return at < tokens_.rest().size();
    const auto is_rate = [&](const Token& token) {
      return std::ranges::count(names_.rates(), token.text) > 0;
    };
    const bool ends_in_value = tokens_.rest().size() == at + 2 &&
                               tokens_.peek(at + 1).kind == Token::Kind::kNumber &&
                               !names_.is_name(tokens_.peek(at + 1).text);
    return has_measure(tokens_.rest()) || ends_in_value || std::ranges::any_of(tokens_.rest(), is_rate);
  }

  /// Among edges and shares, a & b can only mean both. Of random variables, it could be their product.
  VariableSet take_side() {
    const std::vector<ListItem> items =
        take_items(tokens_, names_, {statement_.kind == Kind::kGeneral ? " ∪ " : " ∪ & "});
    if (items.empty()) refuse_operator(tokens_);
    if (items.empty()) throw error("an arrow needs names on both sides");
    return union_of(items);
  }

  void parse_linked_lists() {
    if (has_measure(tokens_.rest()) && tokens_.has_outside_brackets(" -> ") &&
        tokens_.has_outside_brackets(" = <= >= "))
      throw error(
          "an implication is no constraint: put its premise on a line of its own, and its conclusion after "
          "'prove:'");
    if (std::ranges::none_of(tokens_.rest(), [](const Token& token) {
          return token.kind == Token::Kind::kSign && !token.is(",");
        }))
      throw no_relation();
    const bool is_arrow =
        tokens_.has_outside_brackets(" -> => <- : = ") && !tokens_.has_outside_brackets(" <-> -o- ");
    const VariableSet first = is_arrow ? take_side() : take_set(tokens_, names_);
    if (is_arrow) return parse_arrow(first);
    if (tokens_.peek().is_among(" _|_ . ")) return add_independence(linked_parts(first));
    if (tokens_.empty()) throw no_relation();
    if (!tokens_.peek().is_among(" <-> -o- / - ")) return;
    const bool has_tight_dash = tokens_.peek().is("-") && !tokens_.peek().follows_space;
    if (has_tight_dash && std::ranges::any_of(tokens_.rest(), &Token::follows_space))
      throw error(
          io::quoted(whole_.text()) +
          " could be a Markov chain, or a list of edges: put a space on each side of a chain's dashes");
    const std::vector<VariableSet> parts = linked_parts(first);
    if (parts.size() < 3 && tokens_.empty() && !whole_.has_outside_brackets(" <-> -o- / "))
      throw no_relation();
    add_markov_chain(parts);
  }

  [[nodiscard]] InputError no_relation() const {
    return error(io::quoted(whole_.text()) +
                 " is not an arrow (a b -> c), a constraint (H(a|b) = 0) or a declaration (edges: c)");
  }

  void parse_arrow(VariableSet first) {
    if (tokens_.take("->") || tokens_.take("=>")) {
      statement_.arrows.push_back({first, take_side()});
    } else if (tokens_.take("<-") || tokens_.take(":")) {
      statement_.arrows.push_back({take_side(), first});
    } else if (tokens_.take("=")) {
      for (std::string function; extend_word(tokens_, function);) continue;
      if (!tokens_.peek().is("(")) throw tokens_.unexpected("'('");
      const Token& open = tokens_.pop();
      statement_.arrows.push_back({take_set(tokens_, names_, {.joining = " ∪ ; "}), first});
      refuse_operator(tokens_);
      tokens_.close(open);
    }
    if (tokens_.peek().is("->")) {
      throw error(
          "a chain of arrows could be a Markov chain, or say that each is a function of the one before: put "
          "'markov:' before it, or write one arrow on each line");
    }
  }

  /// The lists between copies of the sign that comes next.
  std::vector<VariableSet> linked_parts(VariableSet first) {
    std::vector<VariableSet> parts{first};
    const std::string_view link = tokens_.peek().text;
    // In "X ⊥ Y, Y ⊥ Z", the comma more likely ends a relation than joins a part.
    const std::size_t least = link == "." || link == "_|_" ? 2 : 3;
    std::size_t earliest_end = SIZE_MAX / 2;
    while (tokens_.take(link)) {
      if (link == "-" && !tokens_.peek().follows_space) tokens_.take("-");
      Tokens ahead = tokens_;
      const std::vector<ListItem> items = take_items(ahead, names_);
      parts.push_back(take_set(tokens_, names_));
      const auto could_end = [&](const ListItem& item) {
        return item.gap == ListItem::Gap::kAnd || item.gap == ListItem::Gap::kComma ||
               (item.gap == ListItem::Gap::kTightComma && link != ".");
      };
      if (parts.size() >= least && std::ranges::any_of(items, could_end))
        earliest_end = std::min(earliest_end, parts.size());
      const bool repeats =
          !names_.is_collecting() && std::ssize(items) > parts.back().size() && items.size() > 1;
      if (repeats || parts.size() >= earliest_end + least - 1)
        throw error(io::quoted(whole_.text()) +
                    " could be one relation or several: put each on its own line, or a part of several names "
                    "in braces");
    }
    return parts;
  }

  /// With no sign between them, each name or bracket is a part. In a chain, commas may part longer lists.
  std::vector<VariableSet> listed_parts(bool is_chain = false) {
    const std::vector<ListItem> items = take_items(tokens_, names_);
    const auto has_gap = [&](ListItem::Gap gap) {
      return std::ranges::count(items, gap, &ListItem::gap) > 0;
    };
    const bool is_mixed = has_gap(ListItem::Gap::kSpace) &&
                          (has_gap(ListItem::Gap::kComma) || has_gap(ListItem::Gap::kTightComma));
    if (is_mixed && !is_chain)
      throw error(
          "with both spaces and commas, the parts are unclear: put a part of several names in braces");
    std::vector<VariableSet> parts;
    for (const ListItem& item : items) {
      if (!is_mixed || item.gap != ListItem::Gap::kSpace) parts.emplace_back();
      parts.back() |= item.set;
    }
    return parts;
  }

  void parse_named_chain() {
    Tokens ahead = tokens_;
    const VariableSet first = take_set(ahead, names_);
    if (!ahead.peek().is_among(" <-> -o- -> / - ")) return add_markov_chain(listed_parts(true));
    tokens_ = ahead;
    add_markov_chain(linked_parts(first));
  }

  void add_equation(std::vector<Term> terms) {
    simplify(terms);
    statement_.constraints.push_back({std::move(terms)});
  }

  /// Given the one before it, each is independent of all that come earlier.
  void add_markov_chain(const std::vector<VariableSet>& parts) {
    refuse_operator(tokens_);
    if (parts.size() < 3) throw error("a Markov chain needs at least three parts");
    VariableSet past;
    for (std::size_t i = 2; i < parts.size(); ++i)
      add_equation(information(past |= parts[i - 2], parts[i], parts[i - 1]));
  }

  /// Mutual, and given what follows a bar.
  void add_independence(const std::vector<VariableSet>& parts) {
    const VariableSet given = tokens_.take("|") ? take_set(tokens_, names_) : VariableSet();
    refuse_operator(tokens_);
    if (parts.size() < 2) throw error("independence needs at least two parts");
    VariableSet all = given;
    std::vector<Term> terms{{given, 1}};
    for (const VariableSet part : parts) {
      terms.insert(terms.end(), {{part | given, 1}, {given, -1}});
      all |= part;
    }
    terms.push_back({all, -1});
    add_equation(std::move(terms));
  }

  Tokens tokens_;
  Tokens whole_;
  const Names& names_;
  Statement& statement_;
};

}  // namespace

bool read_relations(const Entry& entry, const Names& names, Statement& statement) {
  const std::vector<Token> all = without_markup(entry.tokens(), names);
  bool has_arrow = false;
  for (Tokens rest(all, entry.place()); !rest.empty(); rest.take(";")) {
    Tokens relation = rest.take_front(rest.count_before(" ; "));
    drop_equation_number(relation);
    if (!relation.empty() &&
        (relation.rest().back().is(",") || (relation.rest().back().is(".") && !names.use(". "))))
      relation.drop_back(1);
    if (relation.empty()) continue;
    has_arrow = has_arrow || (entry.key == Key::kRelation && relation.has_outside_brackets(" -> "));
    RelationParser(relation, names, statement).parse(entry.key);
  }
  return has_arrow;
}

}  // namespace clrp::io
