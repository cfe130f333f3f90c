// Undoes what typing and pasting add to the lines of a problem: comments of other languages, LaTeX, the marks
// of a list, and breaks inside a formula.
#pragma once

#include <deque>

#include "core/base/limit_check.h"
#include "io/text/text.h"

namespace clrp::io {

class TypedLines {
 public:
  /// The text of the lines must outlive it. Throws InputError where a list's mark could be part of a formula.
  TypedLines(std::vector<Line> lines, const Warn& warn, const LimitCheck& check);

  [[nodiscard]] const std::vector<Line>& lines() const { return lines_; }

 private:
  std::string_view kept(std::string text) { return rewritten_.emplace_back(std::move(text)); }
  void drop_comments(const LimitCheck& check);
  void drop_numbering();
  void drop_bullets(const Warn& warn);
  void join_broken_formulas();

  std::vector<Line> lines_;
  std::deque<std::string> rewritten_;
};

}  // namespace clrp::io
