#include "io/read/typed/matrix_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/typed/entry_parser.h"
#include "io/read/typed/row_splitter.h"

namespace clrp::io {
namespace {

constexpr std::string_view kRunOfDigits =
    "a run of digits could be one entry or several: put a space between entries, or if they are in "
    "hexadecimal, add 'hex' to the line 'matrix:'";

/// Whether each digit is an entry, as in "1001101" or "1000 101". Throws InputError if they could be numbers
/// too.
bool are_rows_of_digits(std::span<const TypedRow> rows, int field, const Warn& doubt) {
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
  // In a larger field, the zeros may pad numbers to one width.
  if (are_all_digits && leading_zero && field > 10) doubt(leading_zero->message(kRunOfDigits));
  if (are_all_digits && (leading_zero || (is_small_field && (field == 2 || !has_several_words)))) return true;
  if (leading_zero || (!has_several_words && !has_short_word) ||
      (are_all_digits && is_small_field && !has_short_word))
    throw leading_zero.value_or(rows[0].place).error(kRunOfDigits);
  return false;
}

/// The digits after 0x, if it has that prefix.
std::optional<std::string_view> after_hex_prefix(std::string_view text) {
  return take(text, "0x") || take(text, "0X") ? std::optional(text) : std::nullopt;
}

bool are_hex_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
}

/// As in "01 1d ff": in any other reading, the zeros and ones of a matrix would be shorter than the rest.
bool is_hex_dump(std::span<const TypedRow> rows, std::uint32_t order) {
  if (order < 32 || order % 2 != 0 || rows.empty()) return false;
  const std::size_t width = spelling_of(rows[0].entries[0]).size();
  bool has_letter = false;
  for (const TypedRow& row : rows) {
    for (const std::span<const Token> entry : row.entries) {
      const std::string text = spelling_of(entry);
      if (text.size() != width || !are_hex_digits(text)) return false;
      has_letter = has_letter || std::ranges::any_of(text, &is_letter);
    }
  }
  return has_letter && width == fmt::formatted_size("{:x}", order - 1);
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
  if (!prefixed && form.order > 2 &&
      digits.size() > (fmt::formatted_size("{:x}", form.order - 1) + 1) / 2 * 2)
    throw place.error(
        fmt::format("{} has more digits than an element of GF({}): put a space between entries, and leave "
                    "out any offsets",
                    io::quoted(text), form.order));
  const std::optional<std::uint32_t> value = from_hexadecimal(digits);
  if (!value || *value >= form.order)
    throw place.error(io::quoted(text) + (form.order == 0
                                              ? " is in hexadecimal, which needs a finite field"
                                              : fmt::format(" is not an element of GF({})", form.order)));
  values.emplace_back(*value);
  return true;
}

/// As in "1 a 10": `a` is the generator or ten, and those who write a generator write no number past 1.
void doubt_lone_letters(std::span<const TypedRow> rows, std::uint32_t order, const Warn& doubt) {
  if (order < 16 || order % 2 != 0) return;
  std::optional<Place> letter;
  bool has_number = false;
  for (const TypedRow& row : rows) {
    for (const std::span<const Token> entry : row.entries) {
      const std::string text = spelling_of(entry);
      if (!are_hex_digits(text)) return;
      if (!letter && is_letter(text[0])) letter = row.place;
      has_number = has_number || to_integer(text).value_or(0) > 1;
    }
  }
  if (letter && has_number)
    doubt(
        letter->message("a letter could be the generator or a digit: if the entries are in hexadecimal, add "
                        "'hex' to the line 'matrix:', or else write the generator as z"));
}

/// As in "1011, 0110". Only a list of rows shows where the bytes of one row end.
void doubt_joined_words(std::span<const TypedRow> rows, bool is_packed, const Warn& doubt) {
  const auto joined = std::ranges::find_if(
      rows, [&](const TypedRow& row) { return row.has_commas && !(is_packed && row.is_listed); });
  if (joined != rows.end())
    doubt(
        joined->place.message("the words between these commas could be rows, or parts of one: give each row "
                              "a line, with no commas"));
}

}  // namespace

TypedMatrix read_rows(std::span<const Entry* const> entries, const MatrixForm& form, const LimitCheck& check,
                      const Warn& doubt) {
  const RowSplitter splitter(entries, check, doubt);
  const std::span<const TypedRow> typed = splitter.rows();
  MatrixForm written = form;
  written.is_hexadecimal = form.is_hexadecimal || is_hex_dump(typed, form.order);
  const bool is_packed = has_packed_bits(typed, written);
  const bool are_digits =
      !written.is_hexadecimal && are_rows_of_digits(typed, static_cast<int>(form.order), doubt);
  if (is_packed || are_digits) doubt_joined_words(typed, is_packed, doubt);
  if (!written.is_hexadecimal) doubt_lone_letters(typed, form.order, doubt);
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
  return {std::move(rows), parser.first_reduced()};
}

}  // namespace clrp::io
