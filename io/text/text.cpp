#include "io/text/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <utility>

namespace clrp::io {
namespace {

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

/// Removes one well-formed UTF-8 character from the front.
std::optional<char32_t> take_utf8(std::string_view& bytes) {
  const auto first = static_cast<unsigned char>(bytes.front());
  const std::size_t length = first < 0x80 ? 1 : std::countl_one(first);
  if (is_continuation(bytes.front()) || length > std::min<std::size_t>(4, bytes.size())) return std::nullopt;
  char32_t code = length == 1 ? first : first & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (!is_continuation(bytes[i])) return std::nullopt;
    code = (code << 6) | (static_cast<unsigned char>(bytes[i]) & 0x3FU);
  }
  constexpr std::array<char32_t, 5> kSmallest{0, 0, 0x80, 0x800, 0x10000};
  if (code < kSmallest[length] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) return std::nullopt;
  bytes.remove_prefix(length);
  return code;
}

char32_t take_windows_1252(std::string_view& bytes) {
  constexpr std::u32string_view kFrom80 = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  const auto byte = static_cast<unsigned char>(bytes.front());
  bytes.remove_prefix(1);
  return byte >= 0x80 && byte < 0xA0 ? kFrom80[byte - 0x80U] : byte;
}

char32_t take_utf16(std::string_view& bytes, bool big_endian) {
  const auto take_unit = [&]() -> char32_t {
    const auto high = static_cast<unsigned char>(bytes[big_endian ? 0 : 1]);
    const auto low = static_cast<unsigned char>(bytes[big_endian ? 1 : 0]);
    bytes.remove_prefix(2);
    return (high << 8U) | low;
  };
  const char32_t first = take_unit();
  if (first < 0xD800 || first >= 0xE000) return first;
  if (first >= 0xDC00 || bytes.empty()) return U'\uFFFD';
  return 0x10000 + ((first - 0xD800) << 10) + (take_unit() & 0x3FF);
}

void append_utf8(char32_t code, std::string& text) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const int following = 1 + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  text += static_cast<char>((0xFF80U >> following) | (code >> (6 * following)));
  for (int i = following - 1; i >= 0; --i) text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

std::optional<std::string_view> plain_form(char32_t code) {
  struct Replacement {
    std::u32string_view characters;
    std::string_view plain;
  };
  static constexpr std::array<Replacement, 12> kReplacements{{
      {U"\t\v\f\u00A0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u205F\u3000", " "},
      {U"\r\u0085\u2028\u2029", "\n"},
      {U"\uFEFF\u200B\u2060\u200E\u200F\u00AD\x1A", ""},
      {U"→⟶⇒⟹↦➔", "->"},
      {U"≤⩽≦", "<="},
      {U"≥⩾≧", ">="},
      {U"−–—", "-"},
      {U"∣", "|"},
      {U"，", ","},
      {U"；", ";"},
      {U"…⋯", "..."},
      {U"：", ":"},
  }};
  for (const Replacement& replacement : kReplacements) {
    if (replacement.characters.find(code) != std::u32string_view::npos) return replacement.plain;
  }
  return std::nullopt;
}

}  // namespace

std::string Place::message(std::string_view cause) const {
  return line == 0 ? fmt::format("{}: {}", file, cause) : fmt::format("{}:{}: {}", file, line, cause);
}

bool looks_like_utf16(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return true;
  return bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0);
}

std::string clean_text(std::string raw, Place place, Tabs tabs) {
  if (std::ranges::all_of(raw, [](char c) { return (c >= ' ' && c <= '~') || c == '\n'; })) return raw;

  std::string_view bytes = raw;
  const bool utf16 = looks_like_utf16(bytes);
  if (utf16 && bytes.size() % 2 != 0) throw place.error("this looks like UTF-16 text, but it is cut short");
  const bool big_endian = bytes.front() == 0 || bytes.front() == '\xFE';

  std::string text;
  text.reserve(bytes.size());
  for (char32_t previous = 0; !bytes.empty();) {
    std::optional<char32_t> code = utf16 ? take_utf16(bytes, big_endian) : take_utf8(bytes);
    if (!code) code = take_windows_1252(bytes);
    if (std::exchange(previous, *code) == '\r' && code == U'\n') continue;
    if (code == U'\t' && tabs == Tabs::kKept) {
      text += '\t';
    } else if (const auto plain = *code >= ' ' && *code <= '~' ? std::nullopt : plain_form(*code)) {
      text += *plain;
    } else if ((*code < ' ' && code != U'\n') || (*code >= 0x7F && *code < 0xA0)) {
      place.line = std::max<std::size_t>(place.line, 1) + std::ranges::count(text, '\n');
      throw place.error(fmt::format("this is not a text file: it has the control character U+{:04X}",
                                    static_cast<unsigned>(*code)));
    } else {
      append_utf8(*code, text);
    }
  }
  return text;
}

std::vector<Line> lines_of(std::string_view text, std::string_view file) {
  constexpr std::size_t kMostLines = 2'000'000;
  if (text.size() > kMostLines && std::cmp_greater(std::ranges::count(text, '\n'), kMostLines))
    throw Place{file}.error(fmt::format("it is too large: the limit is {} lines", kMostLines));
  std::vector<Line> lines;
  for_each_line(text, [&](std::string_view line, std::size_t number) {
    if (line.find_first_not_of(" \t") != std::string_view::npos)
      lines.push_back({trimmed(line), {file, number}});
  });
  return lines;
}

std::string_view trimmed(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

bool take(std::string_view& text, std::string_view token) {
  if (!text.starts_with(token)) return false;
  text = trimmed(text.substr(token.size()));
  return true;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  if (!has(text, from)) return;
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = 0; (at = text.find(from, done)) != std::string::npos; done = at + from.size())
    result.append(text, done, at - done).append(to);
  text = result.append(text, done);
}

std::size_t closing_bracket(std::string_view text, std::size_t open) {
  const char close = std::string_view(")]}")[std::string_view("([{").find(text[open])];
  int depth = 0;
  for (std::size_t at = open; at < text.size(); ++at) {
    depth += (text[at] == text[open] ? 1 : 0) - (text[at] == close ? 1 : 0);
    if (depth == 0) return at;
  }
  return std::string_view::npos;
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t begin = 0, end = 0; end <= text.size(); ++end) {
    if (end < text.size() && text[end] != ' ' && text[end] != ',') continue;
    if (end > begin) words.push_back(text.substr(begin, end - begin));
    begin = end + 1;
  }
  return words;
}

std::optional<std::int64_t> to_integer(std::string_view word) {
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
  return value;
}

std::string Quoter::operator()(std::string_view text) const {
  std::size_t length = 40;
  if (text.size() <= length) return fmt::format("'{}'", text);
  while (length > 0 && is_continuation(text[length])) --length;
  return fmt::format("'{}...'", text.substr(0, length));
}

std::string escaped(std::string_view text,
                    std::initializer_list<std::pair<char, std::string_view>> replacements) {
  std::string result;
  for (const char& c : text) {
    const auto* found = std::ranges::find(replacements, c, &std::pair<char, std::string_view>::first);
    result += found == replacements.end() ? std::string_view(&c, 1) : found->second;
  }
  return result;
}

std::string csv_cell(std::string_view text) {
  const bool is_formula = text.find_first_of("=+-@") == 0;
  return fmt::format("\"{}{}\"", is_formula ? "'" : "", escaped(text, {{'"', "\"\""}}));
}

std::string string_literal(std::string_view text) {
  return fmt::format("\"{}\"", escaped(text, {{'\\', "\\\\"}, {'"', "\\\""}}));
}

}  // namespace clrp::io
