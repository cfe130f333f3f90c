// Everything that people's editors do to a text file is undone here, once, for all the readers.
#pragma once

#include <cstdint>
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

  [[nodiscard]] InputError error(std::string_view cause) const;
};

/// Whether these first bytes of a file show it to be UTF-16.
[[nodiscard]] bool looks_like_utf16(std::string_view bytes);

/// UTF-8 with "\n" line ends, plain spaces and ASCII operators. Reads UTF-8, UTF-16 and, where the bytes
/// are neither, Windows-1252. Throws InputError for a binary file.
[[nodiscard]] std::string clean_text(std::string_view bytes, Place place);

struct Line {
  std::string_view text;
  Place place;
};

/// The lines of clean text that say something, without their comments.
[[nodiscard]] std::vector<Line> content_lines(std::string_view text, std::string_view file);

[[nodiscard]] std::string_view without_comment(std::string_view line);
[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::string lower_case(std::string_view text);

/// Splits at spaces and commas.
[[nodiscard]] std::vector<std::string_view> words_of(std::string_view text);

/// A decimal integer, and nothing else.
[[nodiscard]] std::optional<std::int64_t> to_integer(std::string_view word);

/// In quotes, and shortened if it is long.
[[nodiscard]] std::string quoted(std::string_view text);

/// With each listed character replaced, so that a user's text stays text in what we write.
[[nodiscard]] std::string escaped(std::string_view text,
                                  std::initializer_list<std::pair<char, std::string_view>> replacements);

/// In double quotes, as GAP and Python read it. The text has no control characters.
[[nodiscard]] std::string string_literal(std::string_view text);

}  // namespace clrp::io
