// What was typed into Sage, Julia, Macaulay2 or GAP, as statements of tokens. Prompts and comments are set
// aside.
#pragma once

#include <deque>
#include <span>

#include "core/base/limit_check.h"
#include "io/text/text.h"

namespace clrp::io {

enum class Dialect : std::uint8_t { kSage, kJulia, kMacaulay2, kGap };

struct ScriptToken {
  enum class Kind : std::uint8_t {
    kEnd,
    kName,
    kNumber,
    kString,      // the text is what stands between the quotes
    kLongString,  // one that does not end on its line
    kSign,
  };

  std::string_view text;
  std::uint32_t line = 0;
  Kind kind = Kind::kEnd;
  bool follows_space = true;
  bool starts_line = false;

  [[nodiscard]] bool is(std::string_view sign) const {
    return kind == Kind::kSign && text.size() == sign.size() && text[0] == sign[0] &&
           (sign.size() == 1 || text == sign);
  }
  /// The lists have each sign or name between spaces.
  [[nodiscard]] bool is_among(std::string_view signs) const {
    return kind == Kind::kSign && is_one_of(text, signs);
  }
  [[nodiscard]] bool is_name() const { return kind == Kind::kName; }
  [[nodiscard]] bool is_named(std::string_view names) const { return is_name() && is_one_of(text, names); }
  [[nodiscard]] bool opens() const {
    return kind == Kind::kSign && (text[0] == '(' || text[0] == '[' || text[0] == '{');
  }
  [[nodiscard]] bool closes() const {
    return kind == Kind::kSign && (text[0] == ')' || text[0] == ']' || text[0] == '}');
  }
  [[nodiscard]] bool assigns() const {
    return kind == Kind::kSign && (text.back() == '=' || text.back() == '-') &&
           is_among(" = := += -= *= /= //= \\= |= &= ^= **= %= .= <- ");
  }
};

using ScriptTokens = std::span<const ScriptToken>;

struct ScriptStatement {
  enum class Kind : std::uint8_t {
    kSimple,
    kBlock,   // a loop, a condition or a definition, with all its lines
    kOutput,  // it has no prompt, in a transcript that has prompts
  };

  Kind kind = Kind::kSimple;
  /// Not empty.
  std::vector<ScriptToken> tokens;
};

struct Script {
  Dialect dialect = Dialect::kSage;
  std::string_view file;
  bool has_prompts = false;
  /// Python's own prompt, where ^ is no power.
  bool is_plain_python = false;
  std::vector<ScriptStatement> statements;
  /// The line of a comment or string that the file ends in, or zero.
  std::size_t unclosed_line = 0;
  /// Numbers that GAP broke over lines.
  std::deque<std::string> joined_numbers;
};

/// The system whose prompt starts the line.
[[nodiscard]] std::optional<Dialect> dialect_of_prompt(std::string_view line);

/// `text` is clean, and must outlive the script. It refuses nothing but a text past the limits.
[[nodiscard]] Script script_of(std::string_view text, std::string_view file, Dialect dialect,
                               const LimitCheck& check);

}  // namespace clrp::io
