#include "io/read/typed/matrix_form.h"

#include <algorithm>
#include <charconv>

namespace clrp::io {
namespace {

/// The polynomial's digits, or zero.
std::int64_t sum_of_terms(std::string_view rest, std::int64_t p) {
  const auto take_digits = [&](std::int64_t otherwise) {
    const std::string_view digits = rest.substr(0, rest.find_first_not_of("0123456789"));
    rest.remove_prefix(digits.size());
    return digits.empty() ? otherwise : to_integer(digits).value_or(INT64_MAX);
  };
  std::int64_t sum = 0;
  char variable = 0;
  for (bool is_negative = false; !rest.empty();) {
    const std::size_t before = rest.size();
    const std::int64_t factor = take_digits(1);
    const bool has_star = take(rest, "*");
    std::int64_t exponent = 0;
    if (!rest.empty() && is_letter(rest[0]) && (variable == 0 || variable == rest[0])) {
      variable = rest[0];
      rest.remove_prefix(1);
      exponent = take(rest, "^") || take(rest, "**") ? take_digits(INT64_MAX) : 1;
    } else if (has_star) {
      return 0;
    }
    std::int64_t place = 1;
    for (; exponent > 0 && place <= INT32_MAX; --exponent) place *= p;
    if (rest.size() == before || factor >= p || place > INT32_MAX || sum / place % p != 0) return 0;
    sum += (is_negative ? (p - factor) % p : factor) * place;
    is_negative = rest.starts_with('-');
    if (!rest.empty() && (!(take(rest, "+") || take(rest, "-")) || rest.empty())) return 0;
  }
  return sum;
}

}  // namespace

std::uint32_t read_field_order(std::string_view as_typed, Place place) {
  std::string text = lower_case(as_typed);
  // The letters and the number may be one word, as in F4.
  std::erase_if(text, [](char c) { return c == '_' || c == '$'; });
  if (is_one_of(text, " qq q zz ")) return 0;
  std::string_view rest = text;
  const bool is_quotient = take(rest, "zz/") || take(rest, "z/");
  std::ignore = is_quotient || take(rest, "gf") || take(rest, "finitefield") || take(rest, "finite field") ||
                take(rest, "f");
  const std::vector<Token> all = tokens_of({rest, place});
  Tokens tokens(all, place);
  const Token* open = tokens.peek().opens() ? &tokens.pop() : nullptr;
  const std::uint32_t order = take_order(tokens);
  const bool is_closed = open == nullptr || tokens.take(open->is("(") ? ")" : "}");
  if (!is_closed || !tokens.empty() || !oracle::is_large_field_order(order) ||
      (is_quotient && oracle::LargeField::of(order)->degree() > 1))
    throw place.error(io::quoted(as_typed) +
                      " is not a field that clrp has: write GF(q) for a prime power up to 256, or QQ; "
                      "`inspect` also takes powers of 2 up to 2^16, and primes below 2^31");
  return order;
}

std::optional<std::uint32_t> from_hexadecimal(std::string_view digits) {
  std::uint32_t value = 0;
  const char* const last = std::to_address(digits.end());
  const auto [end, error] = std::from_chars(std::to_address(digits.begin()), last, value, 16);
  return error == std::errc() && end == last ? std::optional(value) : std::nullopt;
}

std::uint32_t take_order(Tokens& tokens) {
  const std::int64_t base = to_integer(tokens.pop().text).value_or(0);
  const bool has_stars = tokens.peek().is("*") && tokens.peek(1).is("*");
  std::int64_t exponent = 1;
  if (has_stars || tokens.peek().is("^")) {
    tokens.skip(has_stars ? 2 : 1);
    exponent = to_integer(tokens.pop().text).value_or(0);
  }
  if (base < 2 || base > INT32_MAX) return 0;
  std::int64_t order = 1;
  for (; exponent > 0 && order <= INT32_MAX; --exponent) order *= base;
  return order <= INT32_MAX ? static_cast<std::uint32_t>(order) : 0;
}

std::uint32_t read_polynomial(std::string_view text, std::uint32_t order, Place place) {
  std::string packed = lower_case(text);
  std::erase(packed, ' ');
  const std::int64_t digits = packed.starts_with("0x")
                                  ? from_hexadecimal(std::string_view(packed).substr(2)).value_or(0)
                                  : to_integer(packed).value_or(sum_of_terms(
                                        packed, oracle::LargeField::of(order)->characteristic()));
  // Taking the spaces out must not join two numbers.
  const std::vector<Token> tokens = tokens_of({text, place});
  const bool joins_digits = std::ranges::adjacent_find(tokens, [](const Token& a, const Token& b) {
                              return a.is_alphanumeric() && b.kind == Token::Kind::kNumber && b.follows_space;
                            }) != tokens.end();
  if (digits <= 0 || digits > UINT32_MAX || joins_digits)
    throw place.error(io::quoted(text) +
                      " is not a polynomial such as 0x11b, 283 or x^8 + x^4 + x^3 + x + 1");
  try {
    std::ignore = oracle::LargeField::of(order, static_cast<std::uint32_t>(digits));
  } catch (const InputError& error) {
    throw place.error(error.what());
  }
  return static_cast<std::uint32_t>(digits);
}

MatrixForm read_matrix_form(const Entry& entry) {
  const std::string_view as_typed = entry.lines.front().text;
  if (entry.lines.size() > 1)
    throw entry.place().error(io::quoted(as_typed) +
                              " is not a field that clrp has: it must stand on one line");
  const std::string text = lower_case(as_typed);
  std::string_view rest = text;
  const auto cut_at = [&](std::size_t end) {
    rest = trimmed(rest.substr(0, end));
    if (rest.ends_with(',')) rest = trimmed(rest.substr(0, rest.size() - 1));
  };
  MatrixForm form{.is_hexadecimal = rest.ends_with(" hex") || rest.ends_with(" hexadecimal")};
  if (form.is_hexadecimal) cut_at(rest.rfind(' '));
  const std::size_t modulus = std::min(rest.find(" modulo "), rest.find(" mod "));
  const std::string_view polynomial =
      modulus == std::string_view::npos ? "" : rest.substr(rest.find(' ', modulus + 1) + 1);
  if (!polynomial.empty()) cut_at(modulus);
  form.order = read_field_order(as_typed.substr(0, rest.size()), entry.place());
  if (form.order == 0 && (form.is_hexadecimal || !polynomial.empty()))
    throw entry.place().error("only a finite field has a polynomial or entries in hexadecimal");
  if (!polynomial.empty()) form.polynomial = read_polynomial(polynomial, form.order, entry.place());
  return form;
}

}  // namespace clrp::io
