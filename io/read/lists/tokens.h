// The tokens of a typed file. docs/grammar.md has the grammar that the parsers of this folder follow.
#pragma once

#include <span>

#include "io/text/text.h"

namespace clrp::io {

struct Token {
  enum class Kind : std::uint8_t { kEnd, kWord, kNumber, kQuoted, kSign };

  /// As it is written, with any quotes.
  std::string_view text;
  std::uint32_t line = 0;
  Kind kind = Kind::kEnd;
  bool follows_space = true;
  bool starts_line = false;

  [[nodiscard]] bool is(std::string_view sign) const {
    return kind == Kind::kSign && text.size() == sign.size() && text[0] == sign[0] &&
           (sign.size() == 1 || text == sign);
  }
  /// Whether it is one of the signs, which stand between spaces.
  [[nodiscard]] bool is_among(std::string_view signs) const {
    return kind == Kind::kSign && is_one_of(text, signs);
  }
  [[nodiscard]] bool is_alphanumeric() const { return kind == Kind::kWord || kind == Kind::kNumber; }
  [[nodiscard]] bool opens() const {
    return kind == Kind::kSign && (text[0] == '(' || text[0] == '[' || text[0] == '{');
  }
  [[nodiscard]] bool closes() const {
    return kind == Kind::kSign && (text[0] == ')' || text[0] == ']' || text[0] == '}');
  }
  [[nodiscard]] bool compares() const {
    return kind == Kind::kSign && (text[0] == '!' || (text[0] >= '<' && text[0] <= '>')) &&
           is_among(" = == <= >= =< => < > != ");
  }
};

/// Every character but a space is in one token.
[[nodiscard]] std::vector<Token> tokens_of(std::span<const Line> lines);
[[nodiscard]] inline std::vector<Token> tokens_of(const Line& line) { return tokens_of({&line, 1}); }

/// The length of the quoted name that starts here, or zero. A quote inside a word starts none.
[[nodiscard]] std::size_t quoted_length(std::string_view text, std::size_t at);
/// The name that a quoted token stands for.
[[nodiscard]] std::string unquoted(std::string_view token);
/// Whether the name, typed bare, could be read as something else.
[[nodiscard]] bool needs_quotes(std::string_view name);
/// The token that stands for the name.
[[nodiscard]] std::string typed_name(std::string_view name);

/// What a parser has yet to read. Copy it to look ahead.
class Tokens {
 public:
  /// The tokens must outlive it. `start` is their first line.
  Tokens(std::span<const Token> tokens, Place start)
      : rest_(tokens), last_{{}, std::uint32_t(start.line)}, file_(start.file) {}

  [[nodiscard]] bool empty() const { return rest_.empty(); }
  [[nodiscard]] std::span<const Token> rest() const { return rest_; }
  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    static constexpr Token kEnd;
    return ahead < rest_.size() ? rest_[ahead] : kEnd;
  }
  /// The one that was read last.
  [[nodiscard]] const Token& previous() const { return last_; }
  [[nodiscard]] Place place() const { return {file_, empty() ? last_.line : peek().line}; }

  const Token& pop();
  void skip(std::size_t count);
  bool take(std::string_view sign);
  /// Splits off the first so many.
  [[nodiscard]] Tokens take_front(std::size_t count);
  void drop_back(std::size_t count) { rest_ = rest_.first(rest_.size() - count); }

  /// How many tokens come before the first of the signs that is outside all brackets, or else all.
  [[nodiscard]] std::size_t count_before(std::string_view signs) const;
  [[nodiscard]] bool has_outside_brackets(std::string_view signs) const {
    return count_before(signs) < rest_.size();
  }
  /// Reads the bracket that closes `open`. Throws InputError for anything else.
  void close(const Token& open);

  /// For messages.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] InputError unexpected(std::string_view wanted) const;

 private:
  std::span<const Token> rest_;
  Token last_;
  std::string_view file_;
};

}  // namespace clrp::io
