// Groups the lines of a typed file into entries: a keyword with its list, or a relation, each of which may go
// on over several lines.
#pragma once

#include <deque>

#include "io/read/common/read_options.h"
#include "io/read/lists/tokens.h"
#include "io/read/typed/keywords.h"

namespace clrp::io {

struct Entry {
  Key key = Key::kRelation;
  /// It stands after its keyword, and not on a line below.
  bool has_heading = false;
  std::optional<std::int64_t> number;
  /// Without the keyword. There is at least one, though it may be empty.
  std::span<const Line> lines;

  [[nodiscard]] Place place() const { return lines.front().place; }
  [[nodiscard]] bool is_blank() const { return lines.size() == 1 && lines.front().text.empty(); }
  /// Without the backslashes that break its lines.
  [[nodiscard]] std::vector<Token> tokens() const;
};

class Layout {
 public:
  /// The lines have no comments, and their text must outlive it.
  Layout(std::vector<Line> lines, bool is_matroid, const ReadOptions& options);
  Layout(const Layout&) = delete;
  Layout& operator=(const Layout&) = delete;

  /// In the order of the file.
  [[nodiscard]] const std::deque<Entry>& entries() const { return entries_; }

 private:
  void translate_latex(const LimitCheck& check);
  void group(bool is_matroid, const LimitCheck& check);

  std::vector<Line> lines_;
  std::deque<std::string> translated_;
  std::deque<Entry> entries_;
};

}  // namespace clrp::io
