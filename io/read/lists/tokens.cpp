#include "io/read/lists/tokens.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/lists/latex.h"

namespace clrp::io {
namespace {

constexpr std::size_t kLongestQuotedName = 4096;

/// The length of the mathematical sign that starts the text, if it is one outside ASCII.
std::size_t unicode_sign_length(std::string_view text) {
  if (static_cast<unsigned char>(text[0]) <= 0x7F) return 0;
  for (const std::string_view sign : {"×", "÷", "·", "±", "¬", "•", "◦"}) {
    if (text.starts_with(sign)) return sign.size();
  }
  if (text.size() < 3 || text[0] != '\xE2') return 0;
  // Unicode's blocks of arrows and of operators: U+2190 to U+22FF, U+27C0 to U+27FF, and U+2900 to U+2AFF.
  const unsigned code = 0x2000U | ((text[1] & 0x3FU) << 6) | (text[2] & 0x3FU);
  const bool is_sign = (code >= 0x2190 && code < 0x2300) || (code >= 0x27C0 && code < 0x2800) ||
                       (code >= 0x2900 && code < 0x2B00);
  return is_sign ? 3 : 0;
}

bool starts_word_part(std::string_view text) {
  const char c = text[0];
  if (is_letter(c) || is_digit(c) || c == '\'') return true;
  if (c == '_') return !text.starts_with("_|_");
  return static_cast<unsigned char>(c) > 0x7F && unicode_sign_length(text) == 0;
}

std::size_t sign_length(std::string_view text) {
  if (const char c = text[0]; c == '-' || c == '_' || c == '!' || (c >= '<' && c <= '>')) {
    for (const std::string_view sign :
         {"<->", "-o-", "_|_", "->", "<-", "<=", ">=", "=<", "=>", "==", "!="}) {
      if (text.starts_with(sign)) return sign.size();
    }
  }
  if (text.starts_with("..")) return std::min(text.find_first_not_of('.'), text.size());
  return std::max<std::size_t>(unicode_sign_length(text), 1);
}

std::pair<Token::Kind, std::size_t> token_at(std::string_view text, std::size_t at) {
  const std::string_view rest = text.substr(at);
  std::size_t length = 1;
  if (is_digit(rest[0])) {
    while (length < rest.size() && is_digit(rest[length])) ++length;
    return {Token::Kind::kNumber, length};
  }
  const bool is_command = rest[0] == '\\' && rest.size() > 1 && is_letter(rest[1]);
  if (is_command || starts_word_part(rest)) {
    while (length < rest.size() && starts_word_part(rest.substr(length))) ++length;
    return {Token::Kind::kWord, length};
  }
  if (const std::size_t quoted = quoted_length(text, at); quoted > 0) return {Token::Kind::kQuoted, quoted};
  return {Token::Kind::kSign, sign_length(rest)};
}

}  // namespace

std::vector<Token> tokens_of(std::span<const Line> lines) {
  std::vector<Token> tokens;
  tokens.reserve(lines.empty() ? 0 : std::min<std::size_t>(lines[0].text.size(), 32));
  for (const Line& line : lines) {
    const std::size_t first = tokens.size();
    for (std::size_t at = 0; at < line.text.size();) {
      if (line.text[at] == ' ' || line.text[at] == '\t') {
        ++at;
        continue;
      }
      const auto [kind, length] = token_at(line.text, at);
      tokens.push_back({line.text.substr(at, length), static_cast<std::uint32_t>(line.place.line), kind,
                        at == 0 || line.text[at - 1] == ' ' || line.text[at - 1] == '\t',
                        tokens.size() == first});
      at += length;
    }
  }
  return tokens;
}

std::size_t quoted_length(std::string_view text, std::size_t at) {
  const auto is_word_character = [](char c) { return is_letter(c) || is_digit(c) || c == '\\'; };
  if (text[at] != '"' || (at > 0 && is_word_character(text[at - 1]))) return 0;
  for (std::size_t end = at + 1; end < std::min(text.size(), at + kLongestQuotedName); ++end) {
    if (text[end] == '\\') {
      ++end;
    } else if (text[end] == '"') {
      const bool ends_word = end + 1 == text.size() || !(is_letter(text[end + 1]) || is_digit(text[end + 1]));
      return ends_word && end > at + 1 ? end + 1 - at : 0;
    }
  }
  return 0;
}

std::string unquoted(std::string_view token) {
  std::string name;
  for (std::string_view rest = token.substr(1, token.size() - 2); !rest.empty(); rest.remove_prefix(1)) {
    const bool is_escape = rest[0] == '\\' && has_any(rest.substr(1, 1), "\\\">");
    // Cleaning the text has turned each arrow into two characters.
    const bool is_arrow = rest.starts_with("->");
    if (is_escape || is_arrow) rest.remove_prefix(1);
    name += is_arrow ? "→" : rest.substr(0, 1);
  }
  return name;
}

bool needs_quotes(std::string_view name) {
  for (std::size_t at = 0; at < name.size(); ++at) {
    if (!starts_word_part(name.substr(at))) return true;
  }
  return lower_case(name) == "and" || without_latex(name) != name;
}

std::string typed_name(std::string_view name) {
  if (!needs_quotes(name)) return std::string(name);
  std::string text = escaped(name, {{'\\', "\\\\"}, {'"', "\\\""}});
  replace_all(text, "->", "-\\>");
  return '"' + text + '"';
}

const Token& Tokens::pop() {
  const Token& token = peek();
  skip(1);
  return token;
}

void Tokens::skip(std::size_t count) {
  count = std::min(count, rest_.size());
  if (count > 0) last_ = rest_[count - 1];
  rest_ = rest_.subspan(count);
}

bool Tokens::take(std::string_view sign) {
  if (!peek().is(sign)) return false;
  skip(1);
  return true;
}

Tokens Tokens::take_front(std::size_t count) {
  const Tokens front(rest_.first(count), place());
  skip(count);
  return front;
}

std::size_t Tokens::count_before(std::string_view signs) const {
  int depth = 0;
  for (std::size_t at = 0; at < rest_.size(); ++at) {
    if (rest_[at].kind != Token::Kind::kSign) continue;
    if (depth <= 0 && rest_[at].is_among(signs)) return at;
    depth += (rest_[at].opens() ? 1 : 0) - (rest_[at].closes() ? 1 : 0);
  }
  return rest_.size();
}

void Tokens::close(const Token& open) {
  const std::string_view wanted = open.is("(") ? ")" : open.is("[") ? "]" : "}";
  if (take(wanted)) return;
  if (empty() || peek().compares())
    throw Place{file_, open.line}.error(fmt::format("a '{}' has no closing bracket", open.text));
  throw unexpected(io::quoted(wanted));
}

std::string Tokens::text() const {
  std::string text;
  for (const Token& token : rest_.first(std::min<std::size_t>(rest_.size(), 64)))
    text.append(token.follows_space && !text.empty() ? " " : "").append(token.text);
  return text;
}

InputError Tokens::unexpected(std::string_view wanted) const {
  return place().error(
      fmt::format("expected {}, but found {}", wanted, empty() ? "the end of the line" : io::quoted(text())));
}

}  // namespace clrp::io
