// The tokens of DOT, as Graphviz finds them.
#pragma once

#include "io/text/text.h"

namespace clrp::io {

struct DotToken {
  enum class Kind : std::uint8_t { kEnd, kSign, kKeyword, kId };

  Kind kind = Kind::kEnd;
  std::string text;
  Place place;

  [[nodiscard]] bool is_id() const { return kind == Kind::kId; }
  /// A sign, or a keyword in any case.
  [[nodiscard]] bool is(std::string_view wanted) const { return !is_id() && lower_case(text) == wanted; }
};

class DotLexer {
 public:
  DotLexer(std::string_view text, std::string_view file) : rest_(text), place_{file, 1} {}

  /// Throws InputError for what is left open, and for a word that Graphviz would split.
  DotToken next();
  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  std::string_view advance(std::size_t count);
  void skip_space();
  DotToken take_word();
  std::string take_strings();
  std::string take_quoted();
  std::string take_html();

  std::string_view rest_;
  Place place_;
};

}  // namespace clrp::io
