#include "io/read/typed/matrix_reader.h"

#include <fmt/format.h>

#include <algorithm>

namespace clrp::io {
namespace {

constexpr std::size_t kLongestEntry = 1000;

/// n or n^k, or zero.
std::int64_t take_order(Tokens& tokens) {
  const std::int64_t base = to_integer(tokens.pop().text).value_or(0);
  const bool has_stars = tokens.peek().is("*") && tokens.peek(1).is("*");
  if (!has_stars && !tokens.peek().is("^")) return base;
  tokens.skip(has_stars ? 2 : 1);
  std::int64_t order = 1;
  for (auto exponent = to_integer(tokens.pop().text).value_or(0);
       exponent > 0 && base > 1 && order <= kMaxFieldOrder; --exponent)
    order *= std::min<std::int64_t>(base, kMaxFieldOrder + 1);
  return order;
}

/// The tokens of each entry of a row.
struct TypedRow {
  std::vector<std::span<const Token>> entries;
  Place place;
};

/// Brackets around a row and a semicolon end it. Spaces, commas and a bar part its entries.
void split_rows(std::span<const Token> all, Place start, std::vector<TypedRow>& rows) {
  std::vector<const Token*> open;
  bool is_new_row = true;
  for (Tokens tokens(all, start); !tokens.empty() || !open.empty();) {
    const Token& next = tokens.peek();
    is_new_row = is_new_row || next.starts_line || next.opens() || next.closes() || next.is(";");
    if (next.opens()) {
      open.push_back(&tokens.pop());
    } else if (!open.empty() && (tokens.empty() || next.closes())) {
      tokens.close(*open.back());
      open.pop_back();
    } else if (next.is(",") && tokens.peek(1).is(",")) {
      throw tokens.place().error("an entry is missing between two commas");
    } else if (next.is_among(" , ; | & ")) {
      tokens.skip(1);
    } else {
      // Round brackets inside a word belong to it, as in Z(4).
      std::size_t length = 1;
      for (int depth = 0; !tokens.peek(length).follows_space; ++length) {
        const Token& token = tokens.peek(length);
        depth += (token.opens() ? 1 : 0) - (token.closes() ? 1 : 0);
        if (depth < 0 || token.is_among(" , ; | & ")) break;
      }
      if (std::exchange(is_new_row, false)) rows.push_back({{}, tokens.place()});
      rows.back().entries.push_back(tokens.take_front(length).rest());
    }
  }
}

class EntryParser {
 public:
  explicit EntryParser(int field) : order_(field) {}

  mpq_class parse(Tokens tokens) {
    const Tokens whole = tokens;
    std::optional<mpq_class> value;
    if (tokens.rest().size() == 1 && tokens.take(".")) {
      value = 0;  // as GAP displays it
    } else if (order_ == 0 || std::ranges::none_of(tokens.rest(), [](const Token& token) {
                 return token.kind == Token::Kind::kWord;
               })) {
      value = take_number(tokens);
    } else if (const std::optional<Element> element = take_polynomial(tokens)) {
      value = *element;
    }
    if (value && tokens.empty()) return *value;
    throw whole.place().error(io::quoted(whole.text()) +
                              (order_ == 0 ? " is not a whole number or a fraction"
                                           : fmt::format(" is not an element of GF({})", order_)));
  }

 private:
  static std::optional<mpz_class> take_whole(Tokens& tokens) {
    if (tokens.peek().kind != Token::Kind::kNumber || tokens.peek().text.size() > kLongestEntry)
      return std::nullopt;
    return mpz_class(std::string(tokens.pop().text), 10);
  }

  std::optional<mpq_class> take_number(Tokens& tokens) const {
    const bool is_negative = tokens.take("-");
    if (!is_negative) tokens.take("+");
    const std::optional<mpz_class> numerator = take_whole(tokens);
    const bool is_fraction = tokens.take("/");
    if (is_fraction) tokens.take("/");
    const std::optional<mpz_class> denominator = is_fraction ? take_whole(tokens) : 1;
    if (!numerator || !denominator || *denominator == 0) return std::nullopt;
    mpq_class value(is_negative ? mpz_class(-*numerator) : *numerator, *denominator);
    value.canonicalize();
    if (order_ == 0) return value;
    const Field& field = Field::of(order_);
    // In an extension field, the digits of a number are its coefficients.
    if (field.degree() > 1 && !is_negative && !is_fraction)
      return value < order_ ? std::optional(value) : std::nullopt;
    if (field.degree() > 1 && *numerator >= field.characteristic()) return std::nullopt;
    const std::optional<Element> element = element_of_fraction(value, field);
    return element ? std::optional<mpq_class>(*element) : std::nullopt;
  }

  std::optional<Element> take_polynomial(Tokens& tokens) {
    const Field& field = Field::of(order_);
    Element sum = 0;
    for (bool is_first = true; is_first || tokens.peek().is_among(" + - "); is_first = false) {
      const bool is_negative = !tokens.take("+") && tokens.take("-");
      const bool has_factor = tokens.peek().kind == Token::Kind::kNumber;
      const std::int64_t factor = has_factor ? to_integer(tokens.pop().text).value_or(order_) : 1;
      const bool has_power = !has_factor || tokens.take("*") || tokens.peek().kind == Token::Kind::kWord;
      const std::optional<Element> power = has_power ? take_power(tokens) : 1;
      if (!power || factor >= field.characteristic()) return std::nullopt;
      const Element term = field.multiply(static_cast<Element>(factor), *power);
      sum = field.add(sum, is_negative ? field.negate(term) : term);
    }
    return sum;
  }

  std::optional<Element> take_power(Tokens& tokens) {
    const Field& field = Field::of(order_);
    const Token& generator = tokens.pop();
    std::int64_t logarithm = 1;
    if (generator.text == "Z" && tokens.take("(")) {
      const std::int64_t order = take_order(tokens);
      if (!tokens.take(")") || order < 2 || order % field.characteristic() != 0 || order > order_ ||
          !Field::exists(static_cast<int>(order)) || (order_ - 1) % (order - 1) != 0)
        return std::nullopt;
      logarithm = (order_ - 1) / (order - 1);
    } else if (field.degree() == 1 || !is_generator(generator, tokens.place())) {
      return std::nullopt;
    }
    const bool has_stars = tokens.peek().is("*") && tokens.peek(1).is("*");
    if (has_stars || tokens.peek().is("^")) {
      tokens.skip(has_stars ? 2 : 1);
      const bool is_braced = tokens.take("{");
      const bool is_negative = tokens.take("-");
      const std::optional<std::int64_t> exponent = to_integer(tokens.pop().text);
      if (!exponent || (is_braced && !tokens.take("}"))) return std::nullopt;
      logarithm *= is_negative ? order_ - 1 - (*exponent % (order_ - 1)) : *exponent % (order_ - 1);
    }
    return field.power_of_generator(static_cast<int>(logarithm));
  }

  /// Systems write it z, a, w, z2 or o, and papers \alpha or ω.
  bool is_generator(const Token& word, Place place) {
    const std::string_view letter = word.text.substr(0, word.text.find_first_of("0123456789"));
    const bool is_one_letter =
        letter.size() == 1 ? is_letter(letter[0])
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

  int order_;
  std::string_view generator_;
};

/// Whether each digit is an entry, as in "1001101" or "1000 101". Throws InputError if they could be numbers
/// too.
bool are_rows_of_digits(std::span<const TypedRow> rows, int field) {
  bool has_long_word = false;
  bool has_short_word = false;
  bool are_all_digits = true;
  bool has_several_words = false;
  std::optional<Place> leading_zero;
  for (const TypedRow& row : rows) {
    has_several_words = has_several_words || row.entries.size() > 1;
    for (const std::span<const Token> entry : row.entries) {
      const std::string_view text = entry[0].text;
      const bool is_number = entry.size() == 1 && entry[0].kind == Token::Kind::kNumber;
      are_all_digits = are_all_digits && is_number && (field == 0 || std::ranges::max(text) - '0' < field);
      (is_number && text.size() > 1 ? has_long_word : has_short_word) = true;
      if (is_number && text.size() > 1 && text[0] == '0' && !leading_zero) leading_zero = row.place;
    }
  }
  if (!has_long_word) return false;
  const bool is_small_field = field != 0 && field < 10;
  if (are_all_digits && (leading_zero || (is_small_field && (field == 2 || !has_several_words)))) return true;
  if (leading_zero || (!has_several_words && !has_short_word) ||
      (are_all_digits && is_small_field && !has_short_word))
    throw leading_zero.value_or(rows[0].place)
        .error("a run of digits could be one entry or several: put a space between entries");
  return false;
}

}  // namespace

int read_field(const Entry& entry) {
  // The letters and the number may be one word, as in F4.
  std::string text = lower_case(entry.lines.front().text);
  std::erase_if(text, [](char c) { return c == '_' || c == '$'; });
  if (entry.lines.size() == 1 && is_one_of(text, " qq q zz ")) return 0;
  std::string_view rest = text;
  const bool is_quotient = take(rest, "zz/") || take(rest, "z/");
  std::ignore = is_quotient || take(rest, "gf") || take(rest, "finitefield") || take(rest, "finite field") ||
                take(rest, "f");
  const std::vector<Token> all = tokens_of({rest, entry.place()});
  Tokens tokens(all, entry.place());
  const Token* open = tokens.peek().opens() ? &tokens.pop() : nullptr;
  const std::int64_t order = take_order(tokens);
  const bool is_closed = open == nullptr || tokens.take(open->is("(") ? ")" : "}");
  if (!is_closed || !tokens.empty() || entry.lines.size() > 1 || order > kMaxFieldOrder ||
      !Field::exists(static_cast<int>(order)) ||
      (is_quotient && Field::of(static_cast<int>(order)).degree() > 1))
    throw entry.place().error(
        io::quoted(entry.lines.front().text) +
        " is not a field that clrp has: write GF(q) for a prime power up to 256, or QQ");
  return static_cast<int>(order);
}

MatroidBuilder::Rows read_rows(std::span<const Entry* const> entries, int field, const LimitCheck& check) {
  std::deque<std::vector<Token>> tokens;
  std::vector<TypedRow> typed;
  for (const Entry* entry : entries) {
    check(entry->lines.front().text.size());
    if (entry->is_blank()) throw entry->place().error("this row has no entries");
    split_rows(tokens.emplace_back(entry->tokens()), entry->place(), typed);
  }
  const bool are_digits = are_rows_of_digits(typed, field);
  EntryParser parser(field);
  MatroidBuilder::Rows rows;
  for (const TypedRow& row : typed) {
    std::vector<mpq_class>& values = rows.emplace_back();
    for (const std::span<const Token> entry : row.entries) {
      check(entry[0].text.size());
      if (!are_digits) values.push_back(parser.parse({entry, row.place}));
      for (const char digit : are_digits ? entry[0].text : "") values.emplace_back(digit - '0');
    }
    if (values.size() != rows[0].size())
      throw row.place.error(
          fmt::format("this row has {} entries, but the first has {}", values.size(), rows[0].size()));
  }
  return rows;
}

}  // namespace clrp::io
