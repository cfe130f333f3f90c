#include "io/read/typed/matrix_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/typed/entry_parser.h"

namespace clrp::io {
namespace {

constexpr std::string_view kRunOfDigits =
    "a run of digits could be one entry or several: put a space between entries, or if they are in "
    "hexadecimal, add 'hex' to the line 'matrix:'";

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
    throw leading_zero.value_or(rows[0].place).error(kRunOfDigits);
  return false;
}

/// The entry as it was typed.
std::string spelling_of(std::span<const Token> entry) {
  std::string text;
  for (const Token& token : entry) text += token.text;
  return text;
}

/// The digits after 0x, if it has that prefix.
std::optional<std::string_view> after_hex_prefix(std::string_view text) {
  return take(text, "0x") || take(text, "0X") ? std::optional(text) : std::nullopt;
}

bool are_hex_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
}

/// As in "01 1d ff": in any other reading, the zeros and ones of a matrix would be shorter than the rest.
/// Throws InputError for "01 10 02", which has no letter to show it.
bool is_hex_dump(std::span<const TypedRow> rows, std::uint32_t order) {
  if (order < 32 || order % 2 != 0 || rows.empty()) return false;
  const std::size_t width = spelling_of(rows[0].entries[0]).size();
  bool has_letter = false;
  bool has_leading_zero = false;
  for (const TypedRow& row : rows) {
    for (const std::span<const Token> entry : row.entries) {
      const std::string text = spelling_of(entry);
      if (text.size() != width || !are_hex_digits(text)) return false;
      has_leading_zero = has_leading_zero || text[0] == '0';
      has_letter = has_letter || std::ranges::any_of(text, &is_letter);
    }
  }
  if (width != fmt::formatted_size("{:x}", order - 1)) return false;
  if (!has_letter && has_leading_zero && rows[0].entries.size() > 1) throw rows[0].place.error(kRunOfDigits);
  return has_letter;
}

/// Over GF(2), hexadecimal that is more than 0 and 1 packs four entries in each digit.
bool has_packed_bits(std::span<const TypedRow> rows, const MatrixForm& form) {
  const auto is_packed = [&](std::span<const Token> entry) {
    const std::string text = spelling_of(entry);
    const std::string_view digits =
        after_hex_prefix(text).value_or(form.is_hexadecimal ? std::string_view(text) : "");
    return are_hex_digits(digits) && from_hexadecimal(digits).value_or(2) > 1;
  };
  return form.order == 2 && std::ranges::any_of(rows, [&](const TypedRow& row) {
           return std::ranges::any_of(row.entries, is_packed);
         });
}

/// Returns false if the entry is not in hexadecimal.
bool add_hexadecimal(const std::string& text, const MatrixForm& form, bool is_packed, Place place,
                     std::vector<mpq_class>& values) {
  const std::optional<std::string_view> prefixed = after_hex_prefix(text);
  if (!prefixed && !form.is_hexadecimal && !is_packed) return false;
  const std::string_view digits = prefixed.value_or(text);
  if (!are_hex_digits(digits) || (!prefixed && !form.is_hexadecimal))
    throw place.error(io::quoted(text) + " is not in hexadecimal");
  for (std::size_t i = 0; is_packed && i < 4 * digits.size(); ++i)
    values.emplace_back((from_hexadecimal(digits.substr(i / 4, 1)).value_or(0) >> (3 - (i % 4))) & 1);
  if (is_packed) return true;
  const std::optional<std::uint32_t> value = from_hexadecimal(digits);
  if (!value || *value >= form.order)
    throw place.error(io::quoted(text) + (form.order == 0
                                              ? " is in hexadecimal, which needs a finite field"
                                              : fmt::format(" is not an element of GF({})", form.order)));
  values.emplace_back(*value);
  return true;
}

}  // namespace

MatroidBuilder::Rows read_rows(std::span<const Entry* const> entries, const MatrixForm& form,
                               const LimitCheck& check) {
  std::deque<std::vector<Token>> tokens;
  std::vector<TypedRow> typed;
  for (const Entry* entry : entries) {
    check(entry->lines.front().text.size());
    if (entry->is_blank()) throw entry->place().error("this row has no entries");
    split_rows(tokens.emplace_back(entry->tokens()), entry->place(), typed);
  }
  MatrixForm written = form;
  written.is_hexadecimal = form.is_hexadecimal || is_hex_dump(typed, form.order);
  const bool is_packed = has_packed_bits(typed, written);
  const bool are_digits = !written.is_hexadecimal && are_rows_of_digits(typed, static_cast<int>(form.order));
  EntryParser parser(form);
  MatroidBuilder::Rows rows;
  for (const TypedRow& row : typed) {
    std::vector<mpq_class>& values = rows.emplace_back();
    for (const std::span<const Token> entry : row.entries) {
      check(entry[0].text.size());
      if (add_hexadecimal(spelling_of(entry), written, is_packed, row.place, values)) continue;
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
