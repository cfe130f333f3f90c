#include "io/read/constraint_reader.h"

#include <fmt/core.h>

#include <cstdlib>
#include <numeric>

#include "io/read/names.h"

namespace clrp::io {
namespace {

// Together these keep every sum of a constraint far from overflow.
constexpr std::int64_t kLargestCoefficient = 1'000'000'000;
constexpr std::size_t kMostTerms = 100'000;
constexpr std::size_t kMostMutualParts = 8;

struct Fraction {
  std::int64_t numerator = 1;
  std::int64_t denominator = 1;
};

class ConstraintParser {
 public:
  ConstraintParser(const Line& line, std::span<const std::string> names)
      : rest_(line.text), place_(line.place), names_(names) {}

  Constraint parse() {
    parse_side(1);
    const bool at_most = take("<=") || take("=<");
    const bool at_least = !at_most && (take(">=") || take("=>"));
    if (!at_most && !at_least && !take("==") && !take("=")) {
      throw unexpected(take("<") || take(">")
                           ? "'=' (ranks are integers, so write a strict bound with <= or >=)"
                           : "'+', '-', '=', '<=' or '>='");
    }
    parse_side(-1);
    if (!rest_.empty()) throw unexpected("'+', '-' or the end of the line");

    // Constants were collected as terms of the empty set.
    std::int64_t bound = 0;
    for (const Term& term : terms_) bound -= term.set == 0 ? term.coefficient : 0;
    Constraint constraint{std::move(terms_), at_most ? -Constraint::kUnbounded : bound,
                          at_least ? Constraint::kUnbounded : bound};
    constraint.simplify();
    return constraint;
  }

 private:
  [[nodiscard]] InputError unexpected(std::string_view wanted) const {
    return place_.error(fmt::format("expected {}, but found {}", wanted,
                                    rest_.empty() ? "the end of the line" : quoted(rest_)));
  }

  bool take(std::string_view token) {
    if (!rest_.starts_with(token)) return false;
    rest_ = trimmed(rest_.substr(token.size()));
    return true;
  }

  [[nodiscard]] std::int64_t bounded(std::int64_t value) const {
    if (std::abs(value) > kLargestCoefficient) {
      throw place_.error(fmt::format("a number is too large: the limit is {} after fractions are cleared",
                                     kLargestCoefficient));
    }
    return value;
  }

  [[nodiscard]] bool at_digit() const {
    return !rest_.empty() && rest_.front() >= '0' && rest_.front() <= '9';
  }

  Fraction parse_decimal() {
    if (!at_digit()) throw unexpected("a number");
    Fraction number{0, 1};
    for (bool fractional = false; at_digit() || (!fractional && rest_.starts_with('.'));
         rest_.remove_prefix(1)) {
      if (rest_.front() == '.') {
        fractional = true;
        continue;
      }
      number = {bounded((10 * number.numerator) + (rest_.front() - '0')),
                bounded(number.denominator * (fractional ? 10 : 1))};
    }
    rest_ = trimmed(rest_);
    return number;
  }

  Fraction parse_number() {
    const Fraction top = parse_decimal();
    if (!take("/")) return top;
    const Fraction bottom = parse_decimal();
    if (bottom.numerator == 0) throw place_.error("a fraction has denominator zero");
    return {bounded(top.numerator * bottom.denominator), bounded(top.denominator * bottom.numerator)};
  }

  /// The integer that stands for `number`, once the terms so far are on a common denominator with it.
  std::int64_t scaled(Fraction number) {
    const std::int64_t common = bounded(std::lcm(denominator_, number.denominator));
    if (common != denominator_) {
      for (Term& term : terms_) term.coefficient = bounded(term.coefficient * (common / denominator_));
    }
    denominator_ = common;
    return bounded(number.numerator * (common / number.denominator));
  }

  void parse_side(int side) {
    bool negative = take("-");
    if (!negative) take("+");
    while (true) {
      parse_term(negative ? -side : side);
      negative = take("-");
      if (!negative && !take("+")) return;
    }
  }

  void parse_term(int sign) {
    if (terms_.size() > kMostTerms)
      throw place_.error(fmt::format("too many terms: the limit is {}", kMostTerms));
    const bool has_number = at_digit();
    const std::int64_t coefficient = sign * scaled(has_number ? parse_number() : Fraction{});
    const bool needs_measure = !has_number || take("*");
    const bool is_entropy = take("H") || take("h");
    if (is_entropy || take("I") || take("i")) {
      parse_measure(coefficient, is_entropy);
    } else if (needs_measure) {
      throw unexpected("H(...), I(...) or a number");
    } else {
      terms_.push_back({0, coefficient});
    }
  }

  void parse_measure(std::int64_t coefficient, bool is_entropy) {
    if (!take("(")) throw unexpected("'('");
    const std::size_t close = rest_.find_first_of("()=<>");
    if (close == std::string_view::npos || rest_[close] != ')')
      throw place_.error("a '(' has no closing ')'");
    std::string_view body = rest_.substr(0, close);
    rest_ = trimmed(rest_.substr(close + 1));

    Subset given = 0;
    if (const std::size_t bar = body.find('|'); bar != std::string_view::npos) {
      given = parse_part(body.substr(bar + 1));
      body = body.substr(0, bar);
    }
    std::vector<Subset> parts;
    for (std::size_t begin = 0; begin <= body.size();) {
      const std::size_t end = std::min(body.find(';', begin), body.size());
      parts.push_back(parse_part(body.substr(begin, end - begin)));
      begin = end + 1;
    }
    if (is_entropy && parts.size() > 1) throw place_.error("H(...) takes no ';': separate names with commas");
    if (!is_entropy && (parts.size() < 2 || parts.size() > kMostMutualParts)) {
      throw place_.error(fmt::format("I(...) takes from 2 to {} parts, separated by ';'", kMostMutualParts));
    }
    // Inclusion and exclusion over the parts, which covers H(A|C) as the case of one part.
    for (Subset chosen = 0; chosen < singleton(static_cast<int>(parts.size())); ++chosen) {
      Subset set = given;
      for (const int part : Members(chosen)) set |= parts[part];
      if (set != 0) terms_.push_back({set, std::popcount(chosen) % 2 == 1 ? coefficient : -coefficient});
    }
  }

  [[nodiscard]] Subset parse_part(std::string_view list) const {
    const Subset set = parse_set(list, names_, place_);
    if (set == 0) throw place_.error("a list of variables is empty");
    return set;
  }

  std::string_view rest_;
  Place place_;
  std::span<const std::string> names_;
  std::vector<Term> terms_;
  std::int64_t denominator_ = 1;
};

}  // namespace

Constraint parse_constraint(const Line& line, std::span<const std::string> names) {
  return ConstraintParser(line, names).parse();
}

}  // namespace clrp::io
