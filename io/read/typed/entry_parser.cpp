#include "io/read/typed/entry_parser.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/algebra/field.h"
#include "core/base/limits.h"

namespace clrp::io {
namespace {

constexpr std::size_t kLongestEntry = 1000;

std::optional<mpz_class> take_whole(Tokens& tokens) {
  if (tokens.peek().kind != Token::Kind::kNumber || tokens.peek().text.size() > kLongestEntry)
    return std::nullopt;
  return mpz_class(std::string(tokens.pop().text), 10);
}

}  // namespace

mpq_class EntryParser::parse(Tokens tokens) {
  const Tokens whole = tokens;
  std::optional<mpq_class> value;
  if (tokens.rest().size() == 1 && tokens.take(".")) {
    value = 0;  // as GAP displays it
  } else if (!field_ || std::ranges::none_of(tokens.rest(), [](const Token& token) {
               return token.kind == Token::Kind::kWord;
             })) {
    value = take_number(tokens);
  } else if (const std::optional<oracle::Entry> element = take_polynomial(tokens)) {
    value = *element;
  }
  if (value && tokens.empty()) return *value;
  throw whole.place().error(io::quoted(whole.text()) + (field_ ? " is not an element of " + field_->name()
                                                               : " is not a whole number or a fraction"));
}

std::optional<mpq_class> EntryParser::take_number(Tokens& tokens) {
  const bool is_negative = tokens.take("-");
  if (!is_negative) tokens.take("+");
  const std::optional<mpz_class> numerator = take_whole(tokens);
  const bool is_fraction = tokens.take("/");
  if (is_fraction) tokens.take("/");
  const std::optional<mpz_class> denominator = is_fraction ? take_whole(tokens) : 1;
  if (!numerator || !denominator || *denominator == 0) return std::nullopt;
  mpq_class value(is_negative ? mpz_class(-*numerator) : *numerator, *denominator);
  value.canonicalize();
  if (!field_) return value;
  const std::uint32_t p = field_->characteristic();
  // In an extension field, the digits of a number are its coefficients.
  if (field_->degree() > 1 && !is_negative && !is_fraction)
    return value < field_->order() ? std::optional(value) : std::nullopt;
  if (field_->degree() > 1 && *numerator >= p) return std::nullopt;
  if (!is_fraction && *numerator >= p && !first_reduced_) first_reduced_ = tokens.place();
  const auto residue = [&](const mpz_class& number) {
    return static_cast<oracle::Entry>(mpz_fdiv_ui(number.get_mpz_t(), p));
  };
  if (residue(value.get_den()) == 0) return std::nullopt;
  return field_->multiply(residue(value.get_num()),
                          simd::oracle::inverse_modulo(residue(value.get_den()), p));
}

std::optional<oracle::Entry> EntryParser::take_polynomial(Tokens& tokens) {
  oracle::Entry sum = 0;
  for (bool is_first = true; is_first || tokens.peek().is_among(" + - "); is_first = false) {
    const bool is_negative = !tokens.take("+") && tokens.take("-");
    const bool has_factor = tokens.peek().kind == Token::Kind::kNumber;
    const std::int64_t factor = has_factor ? to_integer(tokens.pop().text).value_or(field_->order()) : 1;
    const bool has_power = !has_factor || tokens.take("*") || tokens.peek().kind == Token::Kind::kWord;
    const std::optional<oracle::Entry> power = has_power ? take_power(tokens) : 1;
    if (!power || factor >= field_->characteristic()) return std::nullopt;
    const oracle::Entry term = field_->multiply(static_cast<oracle::Entry>(factor), *power);
    sum = field_->add(sum, is_negative ? field_->negate(term) : term);
  }
  return sum;
}

/// After "Z(". It is defined by Conway's polynomials, which fit together.
std::optional<oracle::Entry> EntryParser::take_gap_root(Tokens& tokens) const {
  const std::uint32_t order = take_order(tokens);
  if (!tokens.take(")") || !oracle::is_large_field_order(order) || order % field_->characteristic() != 0 ||
      (field_->order() - 1) % (order - 1) != 0 || !field_->has_usual_polynomial())
    return std::nullopt;
  if (field_->degree() > 1)
    return field_->power(field_->characteristic(), (field_->order() - 1) / (order - 1));
  if (order > kMaxFieldOrder) return std::nullopt;
  return Field::of(static_cast<int>(order)).power_of_generator(1);
}

std::optional<oracle::Entry> EntryParser::take_power(Tokens& tokens) {
  const Token& generator = tokens.pop();
  std::optional<oracle::Entry> base;
  if (generator.text == "Z" && tokens.take("(")) {
    base = take_gap_root(tokens);
  } else if (field_->degree() > 1 && is_generator(generator, tokens.place())) {
    base = field_->characteristic();
  }
  const bool has_stars = tokens.peek().is("*") && tokens.peek(1).is("*");
  if (!base || (!has_stars && !tokens.peek().is("^"))) return base;
  tokens.skip(has_stars ? 2 : 1);
  const bool is_braced = tokens.take("{");
  const bool is_negative = tokens.take("-");
  const std::optional<std::int64_t> exponent = to_integer(tokens.pop().text);
  if (!exponent || (is_braced && !tokens.take("}"))) return std::nullopt;
  const std::int64_t units = field_->order() - 1;
  return field_->power(*base, is_negative ? units - (*exponent % units) : *exponent % units);
}

/// Systems write it z, a, w, z2 or o, and papers \alpha or ω.
bool EntryParser::is_generator(const Token& word, Place place) {
  const std::string_view letter = word.text.substr(0, word.text.find_first_of("0123456789"));
  const bool is_one_letter = letter.size() == 1
                                 ? is_letter(letter[0])
                                 : letter.starts_with('\\') || (letter.size() == 2 && !is_letter(letter[0]));
  if (word.kind != Token::Kind::kWord || !is_one_letter ||
      (letter != word.text && !to_integer(word.text.substr(letter.size()))))
    return false;
  if (!generator_.empty() && generator_ != word.text) {
    throw place.error(
        fmt::format("the matrix has both {0} and {1}, but a field has one generator: write each entry in "
                    "one of them, as in {2}+1 or {2}^2",
                    io::quoted(generator_), io::quoted(word.text), generator_));
  }
  generator_ = word.text;
  return true;
}

}  // namespace clrp::io
