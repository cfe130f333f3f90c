#include "io/read/typed/constraint_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "io/read/lists/list_reader.h"
#include "io/read/typed/rate_reader.h"

namespace clrp::io {
namespace {

// Together these keep every sum of a constraint far from overflow.
constexpr std::int64_t kLargestCoefficient = 1'000'000'000;
constexpr std::size_t kMostTerms = 100'000;
constexpr std::size_t kMostMutualParts = 8;
constexpr int kDeepestBrackets = 32;

/// The name of the measure that the word starts with, as H in H_AB.
std::string measure_name(const Token& word) {
  if (word.kind != Token::Kind::kWord) return "";
  if (word.text == "H" || word.text == "I") return word.text == "H" ? "h" : "i";
  const std::string name = lower_case(word.text.substr(0, std::min<std::size_t>(word.text.find('_'), 5)));
  return is_one_of(name, " h i r rk rank dim ") ? name : "";
}

enum class Relation : std::uint8_t { kEqual, kAtMost, kAtLeast };

class ConstraintParser {
 public:
  ConstraintParser(Tokens tokens, const Names& names) : tokens_(tokens), names_(names) {}

  std::vector<Constraint> parse_constraints() {
    std::vector<Constraint> constraints;
    for (bool has_more = true; has_more; has_more = take_separator()) {
      Sum left = parse_sum(0);
      std::optional<Relation> relation = take_relation();
      if (!relation) throw tokens_.unexpected("'+', '-', '=', '<=' or '>='");
      bool may_imply = false;
      for (int links = 1; relation; relation = take_relation(), ++links) {
        may_imply = may_imply || tokens_.previous().is("=>");
        if (may_imply && links > 1)
          throw error(
              "'=>' could be '>=', or an implication: write '>=', or put the premise on a line of its own");
        Sum right = parse_sum(0);
        constraints.push_back(related(std::move(left), *relation, right));
        left = std::move(right);
      }
    }
    require_end();
    return constraints;
  }

  Sum parse_lone_sum() {
    Sum sum = parse_sum(0);
    require_end();
    return sum;
  }

 private:
  [[nodiscard]] InputError error(std::string_view cause) const { return tokens_.place().error(cause); }

  void require_end() const {
    if (!tokens_.empty()) throw tokens_.unexpected("'+', '-' or the end of the line");
  }

  bool take(std::string_view sign) { return tokens_.take(sign); }
  bool take_any(std::string_view signs) {
    return tokens_.peek().is_among(signs) && take(tokens_.peek().text);
  }

  bool take_separator() {
    const bool is_decimal_comma = tokens_.previous().kind == Token::Kind::kNumber && tokens_.peek().is(",") &&
                                  tokens_.peek(1).kind == Token::Kind::kNumber &&
                                  !tokens_.peek(1).follows_space;
    if (is_decimal_comma)
      throw error("a comma stands between two digits: write a decimal with a point, as in 0.5");
    const bool has_sign = take_any(" , ; ");
    const bool has_word = tokens_.peek().text == "and";
    if (has_word) tokens_.skip(1);
    return has_word || (has_sign && !tokens_.empty());
  }

  std::optional<Relation> take_relation() {
    if (take_any(" <= =< ")) return Relation::kAtMost;
    if (take_any(" >= => ")) return Relation::kAtLeast;
    if (take_any(" == = ")) return Relation::kEqual;
    if (tokens_.peek().is_among(" < > <- "))
      throw tokens_.unexpected("'=' (ranks are integers, so write a strict bound with <= or >=)");
    if (tokens_.peek().is("!=")) throw error("'!=' is no linear constraint: ask with <= and with >= in turn");
    return std::nullopt;
  }

  [[nodiscard]] std::int64_t bounded(std::int64_t value) const {
    if (std::abs(value) > kLargestCoefficient)
      throw error(fmt::format("a number is too large: the limit is {} after fractions are cleared",
                              kLargestCoefficient));
    return value;
  }

  void multiply(Sum& sum, std::int64_t numerator, std::int64_t denominator) const {
    for (Term& term : sum.terms) term.coefficient = bounded(term.coefficient * numerator);
    sum.denominator = bounded(sum.denominator * denominator);
  }

  void add(Sum& sum, int sign, const Sum& part) const {
    const std::int64_t common = bounded(std::lcm(sum.denominator, part.denominator));
    if (common != sum.denominator) multiply(sum, common / sum.denominator, common / sum.denominator);
    for (const Term& term : part.terms)
      sum.terms.push_back({term.set, bounded(sign * term.coefficient * (common / part.denominator))});
    if (sum.terms.size() > kMostTerms + (std::size_t{2} << kMostMutualParts))
      throw error(fmt::format("too many terms: the limit is {}", kMostTerms));
  }

  [[nodiscard]] Constraint related(Sum left, Relation relation, const Sum& right) const {
    add(left, -1, right);
    const std::int64_t bound = -left.constant();
    Constraint constraint{std::move(left.terms),
                          relation == Relation::kAtMost ? -Constraint::kUnbounded : bound,
                          relation == Relation::kAtLeast ? Constraint::kUnbounded : bound};
    constraint.simplify();
    return constraint;
  }

  Sum parse_sum(int depth) {
    if (depth > kDeepestBrackets)
      throw error(fmt::format("brackets are nested too deeply: the limit is {}", kDeepestBrackets));
    Sum sum;
    bool is_negative = take("-");
    if (!is_negative) take("+");
    while (true) {
      // Programs write a + -2 b.
      const int sign = is_negative != take("-") ? -1 : 1;
      add(sum, sign, parse_product(depth));
      is_negative = take("-");
      if (!is_negative && !take("+")) return sum;
    }
  }

  Sum parse_product(int depth) {
    Sum product = parse_factor(depth);
    while (true) {
      const bool divides = take("/");
      const bool is_juxtaposed =
          product.is_constant() &&
          (tokens_.peek().kind == Token::Kind::kQuoted || tokens_.peek().opens() ||
           (tokens_.peek().kind == Token::Kind::kWord && tokens_.peek().text != "and"));
      if (!divides && !take_any(" * · ⋅ × ") && !is_juxtaposed) return product;
      const bool follows_number = tokens_.previous().kind == Token::Kind::kNumber;
      Sum factor = parse_factor(depth);
      if (follows_number && factor.is_constant())
        throw error(
            "two numbers side by side could be a product, or a mixed number: write one fraction, as in 3/2");
      if (!divides && product.is_constant()) std::swap(product, factor);
      if (!factor.is_constant())
        throw error("a constraint must be linear, so entropies cannot be multiplied or divided");
      const std::int64_t value = bounded(factor.constant());
      if (divides && value == 0) throw error("a fraction has denominator zero");
      if (divides) {
        multiply(product, value < 0 ? -factor.denominator : factor.denominator, std::abs(value));
      } else {
        multiply(product, value, factor.denominator);
      }
    }
  }

  Sum parse_factor(int depth) {
    if (tokens_.peek().opens()) {
      const Token& open = tokens_.pop();
      Sum inner = parse_sum(depth + 1);
      tokens_.close(open);
      return inner;
    }
    if (const std::optional<int> rate = take_rate()) return {{{VariableSet::of(variable_of_rate(*rate)), 1}}};
    if (!measure_name(tokens_.peek()).empty()) return parse_measure();
    const bool starts_with_point = tokens_.peek().is(".") && !tokens_.peek(1).follows_space;
    if (tokens_.peek(starts_with_point ? 1 : 0).kind != Token::Kind::kNumber)
      throw tokens_.unexpected(names_.rates().empty() ? "H(...), I(...) or a number"
                                                      : "H(...), I(...), a rate or a number");
    return parse_decimal();
  }

  Sum parse_decimal() {
    Sum number{{{{}, 0}}};
    const auto append_digits = [&](std::int64_t scale) {
      for (const char digit : tokens_.pop().text) {
        number.terms[0].coefficient = bounded((10 * number.terms[0].coefficient) + (digit - '0'));
        number.denominator = bounded(number.denominator * scale);
      }
    };
    const bool has_whole_part = tokens_.peek().kind == Token::Kind::kNumber;
    if (has_whole_part) append_digits(1);
    if ((has_whole_part && tokens_.peek().follows_space) || !take(".")) return number;
    if (tokens_.peek().kind == Token::Kind::kNumber && !tokens_.peek().follows_space) append_digits(10);
    return number;
  }

  /// Its number. With a bracket after it, R is a rank.
  std::optional<int> take_rate() {
    if (names_.rates().empty() || tokens_.peek().kind == Token::Kind::kNumber) return std::nullopt;
    Tokens rest = tokens_;
    std::string word = rest.peek().kind == Token::Kind::kQuoted ? unquoted(rest.pop().text) : "";
    while (!rest.peek().is_among(" + - * / [ · ⋅ × ") && extend_word(rest, word)) continue;
    auto found = std::ranges::find(names_.rates(), word);
    if (found == names_.rates().end()) found = std::ranges::find(names_.rates(), bare_form(word), &bare_form);
    if (word.empty() || found == names_.rates().end() ||
        (rest.peek().is_among(" ( [ ") && !rest.peek().follows_space))
      return std::nullopt;
    tokens_ = rest;
    return static_cast<int>(found - names_.rates().begin());
  }

  /// The parts before any bar. I(A,B) can only be the information between two.
  std::vector<VariableSet> parse_parts(const std::string& measure) {
    // The sum of two subspaces is what they span together.
    const ListSigns signs{measure == "dim" ? " ∪ + " : " ∪ "};
    const Tokens start = tokens_;
    std::vector<VariableSet> parts{take_set(tokens_, names_, signs)};
    if (measure != "i") {
      if (tokens_.peek().is_among(" ; : ")) throw error("H(...) takes no ';': separate names with commas");
      return parts;
    }
    if (const Token& separator = tokens_.peek(); separator.is_among(" ; : ∧ ")) {
      while (take(separator.text)) parts.push_back(take_set(tokens_, names_));
      return parts;
    }
    Tokens again = start;
    const std::vector<ListItem> items = take_items(again, names_);
    const auto follows_comma = [](const ListItem& item) { return item.gap >= ListItem::Gap::kTightComma; };
    const auto second = std::ranges::find_if(items, follows_comma);
    if (std::ranges::count_if(items, follows_comma) != 1 || items.back().gap == ListItem::Gap::kRange)
      return parts;
    return {union_of({items.begin(), second}), union_of({second, items.end()})};
  }

  Sum parse_measure() {
    const Place place = tokens_.place();
    const std::string measure = measure_name(tokens_.peek());
    const std::string_view subscript = tokens_.pop().text.substr(measure.size());
    if (subscript.size() > 1 && measure != "i") return {{{names_.require(subscript.substr(1), place), 1}}};
    if (subscript.size() > 1 || !tokens_.peek().opens()) throw tokens_.unexpected("'('");
    const Token& open = tokens_.pop();
    const std::vector<VariableSet> parts = parse_parts(measure);
    const VariableSet given = take("|") ? take_set(tokens_, names_) : VariableSet();
    if (tokens_.peek().is("|")) throw error("a measure takes one '|': separate its conditions with commas");
    refuse_operator(tokens_);
    if (tokens_.peek().is("=") && tokens_.peek(2).closes())
      throw error("a measure is conditioned on variables, and not on an event such as Y = y");
    tokens_.close(open);
    if (measure == "i" && (parts.size() < 2 || parts.size() > kMostMutualParts))
      throw place.error(fmt::format("I(...) takes from 2 to {} parts, separated by ';'", kMostMutualParts));

    // Inclusion and exclusion over the parts, which covers H(A|C) as the case of one part.
    Sum sum;
    for (Subset chosen = 0; chosen < singleton(static_cast<int>(parts.size())); ++chosen) {
      VariableSet set = given;
      for (const int part : Members(chosen)) set |= parts[part];
      if (!set.empty()) sum.terms.push_back({set, std::popcount(chosen) % 2 == 1 ? 1 : -1});
    }
    return sum;
  }

  Tokens tokens_;
  const Names& names_;
};

}  // namespace

bool Sum::is_constant() const {
  return std::ranges::all_of(terms, [](const Term& term) { return term.set.empty(); });
}

std::int64_t Sum::constant() const {
  std::int64_t sum = 0;
  for (const Term& term : terms) sum += term.set.empty() ? term.coefficient : 0;
  return sum;
}

bool has_measure(std::span<const Token> tokens) {
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    if (tokens[i + 1].opens() && !measure_name(tokens[i]).empty()) return true;
  }
  return false;
}

std::vector<Constraint> read_constraints(Tokens tokens, const Names& names) {
  return ConstraintParser(tokens, names).parse_constraints();
}

Sum read_sum(Tokens tokens, const Names& names) { return ConstraintParser(tokens, names).parse_lone_sum(); }

}  // namespace clrp::io
