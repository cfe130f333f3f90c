#include "io/read/typed/constraint_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "io/read/typed/rate_reader.h"

namespace clrp::io {
namespace {

// Together these keep every sum of a constraint far from overflow.
constexpr std::int64_t kLargestCoefficient = 1'000'000'000;
constexpr std::size_t kMostTerms = 100'000;
constexpr std::size_t kMostMutualParts = 8;
constexpr int kDeepestBrackets = 32;

/// Terms over one denominator. A constant is a term of the empty set.
struct Sum {
  std::vector<Term> terms;
  std::int64_t denominator = 1;

  [[nodiscard]] bool is_constant() const {
    return std::ranges::all_of(terms, [](const Term& term) { return term.set.empty(); });
  }
  [[nodiscard]] std::int64_t constant() const {
    std::int64_t sum = 0;
    for (const Term& term : terms) sum += term.set.empty() ? term.coefficient : 0;
    return sum;
  }
};

enum class Relation : std::uint8_t { kEqual, kAtMost, kAtLeast };

class ConstraintParser {
 public:
  ConstraintParser(const Line& line, const Names& names)
      : rest_(line.text), place_(line.place), names_(names) {}

  std::vector<Constraint> parse() {
    std::vector<Constraint> constraints;
    for (bool has_more = true; has_more; has_more = take_any({",", ";", "and "}) && !rest_.empty()) {
      take("and ");
      Sum left = parse_sum(0);
      std::optional<Relation> relation = take_relation();
      if (!relation) throw unexpected("'+', '-', '=', '<=' or '>='");
      for (; relation; relation = take_relation()) {
        Sum right = parse_sum(0);
        constraints.push_back(related(std::move(left), *relation, right));
        left = std::move(right);
      }
    }
    if (!rest_.empty() && rest_ != ".") throw unexpected("'+', '-' or the end of the line");
    return constraints;
  }

 private:
  [[nodiscard]] InputError unexpected(std::string_view wanted) const {
    return place_.error(fmt::format("expected {}, but found {}", wanted,
                                    rest_.empty() ? "the end of the line" : quoted(rest_)));
  }

  bool take(std::string_view token) { return io::take(rest_, token); }
  bool take_any(std::initializer_list<std::string_view> tokens) {
    return std::ranges::any_of(tokens, [&](std::string_view token) { return take(token); });
  }

  std::optional<Relation> take_relation() {
    if (take_any({"<=", "=<"})) return Relation::kAtMost;
    if (take_any({">=", "=>"})) return Relation::kAtLeast;
    if (take_any({"==", "="})) return Relation::kEqual;
    if (take_any({"<", ">"}))
      throw unexpected("'=' (ranks are integers, so write a strict bound with <= or >=)");
    if (rest_.starts_with("!="))
      throw place_.error("'!=' is no linear constraint: ask with <= and with >= in turn");
    return std::nullopt;
  }

  [[nodiscard]] std::int64_t bounded(std::int64_t value) const {
    if (std::abs(value) > kLargestCoefficient)
      throw place_.error(fmt::format("a number is too large: the limit is {} after fractions are cleared",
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
      throw place_.error(fmt::format("too many terms: the limit is {}", kMostTerms));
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
      throw place_.error(fmt::format("brackets are nested too deeply: the limit is {}", kDeepestBrackets));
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
          product.is_constant() && (at_measure() || rate_at_front() || has_any(rest_.substr(0, 1), "([{"));
      if (!divides && !take_any({"*", "·", "⋅", "×"}) && !is_juxtaposed) return product;
      Sum factor = parse_factor(depth);
      if (!divides && product.is_constant()) std::swap(product, factor);
      if (!factor.is_constant())
        throw place_.error("a constraint must be linear, so entropies cannot be multiplied or divided");
      const std::int64_t value = bounded(factor.constant());
      if (divides && value == 0) throw place_.error("a fraction has denominator zero");
      if (divides) {
        multiply(product, value < 0 ? -factor.denominator : factor.denominator, std::abs(value));
      } else {
        multiply(product, value, factor.denominator);
      }
    }
  }

  Sum parse_factor(int depth) {
    for (const auto& [open, close] : {std::pair("(", ")"), {"[", "]"}, {"{", "}"}}) {
      if (!take(open)) continue;
      Sum inner = parse_sum(depth + 1);
      if (!take(close)) throw unexpected(fmt::format("'{}'", close));
      return inner;
    }
    if (const std::optional<std::pair<int, std::size_t>> rate = rate_at_front()) {
      rest_ = trimmed(rest_.substr(rate->second));
      return {{{VariableSet::of(variable_of_rate(rate->first)), 1}}};
    }
    if (at_measure()) return parse_measure();
    const std::size_t first_digit = rest_.starts_with('.') ? 1 : 0;
    if (rest_.size() <= first_digit || !is_digit(rest_[first_digit]))
      throw unexpected(names_.rates().empty() ? "H(...), I(...) or a number"
                                              : "H(...), I(...), a rate or a number");
    return parse_decimal();
  }

  Sum parse_decimal() {
    std::int64_t numerator = 0;
    std::int64_t denominator = 1;
    for (bool is_fractional = false; !rest_.empty(); rest_.remove_prefix(1)) {
      if (rest_.front() == '.' && !std::exchange(is_fractional, true)) continue;
      if (!is_digit(rest_.front())) break;
      numerator = bounded((10 * numerator) + (rest_.front() - '0'));
      denominator = bounded(denominator * (is_fractional ? 10 : 1));
    }
    rest_ = trimmed(rest_);
    return {{{{}, numerator}}, denominator};
  }

  /// Its number, and the length of its name. With a bracket after it, R is a rank.
  [[nodiscard]] std::optional<std::pair<int, std::size_t>> rate_at_front() const {
    if (names_.rates().empty()) return std::nullopt;
    const std::string_view word = rest_.substr(0, rest_.find_first_of(" ()[]+-*/<>=,;"));
    const auto found = std::ranges::find(names_.rates(), bare_form(word), &bare_form);
    if (found == names_.rates().end() || has_any(rest_.substr(word.size(), 1), "([")) return std::nullopt;
    return std::pair(static_cast<int>(found - names_.rates().begin()), word.size());
  }

  /// The name of the function at the front, if it is one that is known.
  [[nodiscard]] std::string_view measure_name() const {
    const std::string_view name = rest_.substr(0, std::ranges::find_if_not(rest_, is_letter) - rest_.begin());
    return name.size() <= 4 && has(" h i r rk rank dim ", " " + lower_case(name) + " ") ? name : "";
  }
  [[nodiscard]] bool at_measure() const { return !measure_name().empty(); }

  /// What is in the brackets, or in the subscript of h_{AB} or h_A.
  std::string_view take_body() {
    const bool is_subscript = take("_");
    std::size_t end = 0;
    std::string_view body;
    if (has_any(rest_.substr(0, 1), "([{")) {
      end = closing_bracket(rest_, 0);
      if (end == std::string_view::npos || has_any(rest_.substr(0, end), "=<>"))
        throw place_.error(fmt::format("a '{}' has no closing bracket", rest_.front()));
      body = rest_.substr(1, end++ - 1);
    } else if (is_subscript) {
      while (end < rest_.size() && (is_letter(rest_[end]) || is_digit(rest_[end]))) ++end;
      body = rest_.substr(0, end);
    } else {
      throw unexpected("'('");
    }
    rest_ = trimmed(rest_.substr(end));
    return body;
  }

  [[nodiscard]] std::vector<std::string_view> parts_of_information(std::string_view body) const {
    for (const std::string_view separator : {";", ":", "∧"}) {
      if (has(body, separator)) return split(body, separator);
    }
    // I(A,B) can only be the information between two.
    const std::vector<std::string_view> parts = split(body, ",");
    return parts.size() == 2 && !has(body, "{") ? parts : std::vector{body};
  }

  Sum parse_measure() {
    const std::string_view name = measure_name();
    const bool is_information = name == "I" || name == "i";
    take(name);
    const std::vector<std::string_view> sides = split(take_body(), "|");
    if (sides.size() > 2) throw place_.error("a measure takes one '|': separate its conditions with commas");
    const VariableSet given = sides.size() == 2 ? parse_part(sides[1]) : VariableSet();
    if (!is_information && has_any(sides[0], ";:"))
      throw place_.error("H(...) takes no ';': separate names with commas");
    std::vector<VariableSet> parts;
    for (const std::string_view part :
         is_information ? parts_of_information(sides[0]) : std::vector{sides[0]})
      parts.push_back(parse_part(part));
    if (is_information && (parts.size() < 2 || parts.size() > kMostMutualParts))
      throw place_.error(fmt::format("I(...) takes from 2 to {} parts, separated by ';'", kMostMutualParts));

    // Inclusion and exclusion over the parts, which covers H(A|C) as the case of one part.
    Sum sum;
    for (Subset chosen = 0; chosen < singleton(static_cast<int>(parts.size())); ++chosen) {
      VariableSet set = given;
      for (const int part : Members(chosen)) set |= parts[part];
      if (!set.empty()) sum.terms.push_back({set, std::popcount(chosen) % 2 == 1 ? 1 : -1});
    }
    return sum;
  }

  [[nodiscard]] VariableSet parse_part(std::string_view list) const {
    if (has_any(list, ";") || (has(list, ":") && !has(list, "{")))
      throw place_.error(quoted(list) + " is no list of variables: separate names with commas");
    const VariableSet set = names_.parse_set(list, place_);
    if (set.empty() && !has(list, "∅") && list != "{}") throw place_.error("a list of variables is empty");
    return set;
  }

  std::string_view rest_;
  Place place_;
  const Names& names_;
};

}  // namespace

std::vector<Constraint> parse_constraints(const Line& line, const Names& names) {
  return ConstraintParser(line, names).parse();
}

}  // namespace clrp::io
