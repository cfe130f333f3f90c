#include "io/read/graphs/dot_lexer.h"

#include <fmt/format.h>

#include <algorithm>

namespace clrp::io {
namespace {

bool is_dot_letter(char c) { return is_letter(c) || c == '_' || static_cast<unsigned char>(c) > 0x7F; }

/// With all that a writer may have meant as part of it, such as the '.' of a.b and the '-' of t-1.
std::size_t dot_word_length(std::string_view text) {
  const auto is_inner = [&](std::size_t at) {
    return at < text.size() && (is_dot_letter(text[at]) || is_digit(text[at]) || text[at] == '.');
  };
  std::size_t length = 0;
  while (is_inner(length) || (text.substr(length).starts_with('-') && is_inner(length + 1))) ++length;
  return length;
}

bool is_dot_numeral(std::string_view word) {
  if (word.starts_with('-')) word.remove_prefix(1);
  const auto digits = std::ranges::count_if(word, is_digit);
  const auto points = std::ranges::count(word, '.');
  return digits > 0 && points <= 1 && digits + points == std::ssize(word);
}

}  // namespace

DotToken DotLexer::next() {
  skip_space();
  const Place place = place_;
  if (rest_.empty()) return {DotToken::Kind::kEnd, "", place};
  if (rest_.starts_with('"') || rest_.starts_with('<')) return {DotToken::Kind::kId, take_strings(), place};
  if (dot_word_length(rest_) > 0) return take_word();
  const bool is_link = rest_.starts_with("->") || rest_.starts_with("--");
  return {DotToken::Kind::kSign, std::string(advance(is_link ? 2 : 1)), place};
}

std::string_view DotLexer::advance(std::size_t count) {
  const std::string_view passed = rest_.substr(0, count);
  place_.line += std::ranges::count(passed, '\n');
  rest_.remove_prefix(passed.size());
  return passed;
}

void DotLexer::skip_space() {
  while (true) {
    advance(rest_.find_first_not_of(" \t\n"));
    if (rest_.starts_with("/*")) {
      const std::size_t end = rest_.find("*/", 2);
      if (end == std::string_view::npos) throw place_.error("a comment's '/*' has no closing '*/'");
      advance(end + 2);
    } else if (rest_.starts_with("//") || rest_.starts_with('#')) {
      advance(rest_.find('\n'));
    } else {
      return;
    }
  }
}

DotToken DotLexer::take_word() {
  std::string word(advance(dot_word_length(rest_)));
  if (!is_dot_numeral(word) && (!is_dot_letter(word[0]) || has_any(word, ".-"))) {
    throw place_.error(fmt::format("{} is not one name or number in DOT: put it in double quotes{}",
                                   io::quoted(word),
                                   has(word, "-") ? ", or write a link with -> or --" : ""));
  }
  const bool is_keyword = is_one_of(lower_case(word), " strict graph digraph subgraph node edge ");
  return {is_keyword ? DotToken::Kind::kKeyword : DotToken::Kind::kId, std::move(word), place_};
}

/// "a" + "b" is one.
std::string DotLexer::take_strings() {
  std::string text;
  while (true) {
    text += rest_.starts_with('<') ? take_html() : take_quoted();
    skip_space();
    if (!rest_.starts_with('+')) return text;
    advance(1);
    skip_space();
    if (!rest_.starts_with('"') && !rest_.starts_with('<'))
      throw place_.error("expected a quoted string after '+'");
  }
}

/// Only a quote and a line end are escaped. Two backslashes stay two.
std::string DotLexer::take_quoted() {
  const Place start = place_;
  std::string text;
  for (advance(1); !rest_.starts_with('"');) {
    if (rest_.empty()) throw start.error("a '\"' has no closing one");
    const std::string_view part = advance(rest_.starts_with('\\') ? 2 : 1);
    if (part != "\\\n") text += part == "\\\"" ? part.substr(1) : part;
  }
  advance(1);
  return text;
}

std::string DotLexer::take_html() {
  std::size_t end = 0;
  for (std::ptrdiff_t depth = 0; end == 0 || depth > 0; ++end) {
    if (end == rest_.size()) throw place_.error("a '<' has no closing '>'");
    depth += (rest_[end] == '<' ? 1 : 0) - (rest_[end] == '>' ? 1 : 0);
  }
  return std::string(advance(end).substr(1, end - 2));
}

}  // namespace clrp::io
