// Everything that people's editors do to a text file is undone here, once, for all the readers.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "clrp/error.h"

namespace clrp::io {

/// A place in the input, for messages.
struct Place {
  std::string_view file;
  /// Zero for the file as a whole.
  std::size_t line = 0;

  [[nodiscard]] std::string message(std::string_view cause) const;
  [[nodiscard]] InputError error(std::string_view cause) const { return InputError{message(cause)}; }
};

/// Gets each warning, with its place. It may be empty.
using Warn = std::function<void(const std::string& message)>;

/// Whether these first bytes of a file show it to be UTF-16.
[[nodiscard]] bool looks_like_utf16(std::string_view bytes);

/// In a table, two tabs in a row leave a cell empty.
enum class Tabs : std::uint8_t { kAsSpaces, kKept };

/// UTF-8 with "\n" line ends, plain spaces and ASCII operators. Reads UTF-8, UTF-16 and, where the bytes
/// are neither, Windows-1252. Throws InputError for a binary file.
[[nodiscard]] std::string clean_text(std::string raw, Place place, Tabs tabs = Tabs::kAsSpaces);

struct Line {
  std::string_view text;
  Place place;
};

/// Each with its number.
template <class Visit>
void for_each_line(std::string_view text, const Visit& visit) {
  for (std::size_t begin = 0, number = 1; begin < text.size(); ++number) {
    const std::size_t end = std::min(text.find('\n', begin), text.size());
    visit(text.substr(begin, end - begin), number);
    begin = end + 1;
  }
}

/// The lines that are not blank, trimmed. Throws InputError if there are too many.
[[nodiscard]] std::vector<Line> lines_of(std::string_view text, std::string_view file);

[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::string lower_case(std::string_view text);

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}
constexpr bool has_any(std::string_view text, std::string_view characters) {
  return text.find_first_of(characters) != std::string_view::npos;
}
/// Whether the word stands between two spaces in the list.
constexpr bool is_one_of(std::string_view word, std::string_view words) {
  for (std::size_t at = 1; !word.empty() && at + word.size() < words.size(); ++at) {
    if (words[at] != word[0] || words[at - 1] != ' ' || words[at + word.size()] != ' ') continue;
    std::size_t same = 1;
    while (same < word.size() && word[same] != ' ' && words[at + same] == word[same]) ++same;
    if (same == word.size()) return true;
  }
  return false;
}
/// Removes the token from the front, and the spaces after it, if it is there.
bool take(std::string_view& text, std::string_view token);
void replace_all(std::string& text, std::string_view from, std::string_view to);
/// Where the bracket at `open` is closed, or npos.
[[nodiscard]] std::size_t closing_bracket(std::string_view text, std::size_t open);

/// Splits at spaces and commas.
[[nodiscard]] std::vector<std::string_view> words_of(std::string_view text);

/// A decimal integer, and nothing else.
[[nodiscard]] std::optional<std::int64_t> to_integer(std::string_view word);

/// In quotes, and shortened if it is long. A call of a plain function on a std::string could find
/// std::quoted.
struct Quoter {
  [[nodiscard]] std::string operator()(std::string_view text) const;
};
inline constexpr Quoter quoted;  // NOLINT(readability-identifier-naming): it is used as a function

/// With each listed character replaced, so that a user's text stays text in what we write.
[[nodiscard]] std::string escaped(std::string_view text,
                                  std::initializer_list<std::pair<char, std::string_view>> replacements);

/// In quotes, and kept from a spreadsheet that would run a cell that starts like a formula.
[[nodiscard]] std::string csv_cell(std::string_view text);

/// In double quotes, as GAP and Python read it. The text has no control characters.
[[nodiscard]] std::string string_literal(std::string_view text);

}  // namespace clrp::io
