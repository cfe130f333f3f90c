// Reads what was typed into Sage, Julia or Macaulay2 as data: lists, ranges, strings, calls and assignments.
// Nothing is run, and a call stays a call.
#pragma once

#include <span>

#include "core/base/limit_check.h"
#include "io/text/text.h"

namespace clrp::io {

struct Expression {
  enum class Kind : std::uint8_t {
    kWord,  // a name, a number, or a formula such as z^2+1
    kString,
    kList,
    kCall,  // `text` is the function
    kPair,  // key: value, key = value or key => value; and a ** b or a / b, where `text` says which
  };

  Kind kind = Kind::kWord;
  std::string text;
  std::vector<Expression> items;
  Place place;

  [[nodiscard]] bool is_call(std::string_view function) const {
    return kind == Kind::kCall && text == function;
  }
};

/// The last call of a function that `is_wanted`, with the names that were assigned before it written out.
/// Prompts are dropped, and where there are any, so are the lines of output.
[[nodiscard]] std::optional<Expression> last_call(std::span<const Line> lines,
                                                  const std::function<bool(std::string_view)>& is_wanted,
                                                  const LimitCheck& check);

}  // namespace clrp::io
