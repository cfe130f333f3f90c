// Finds the rows of a typed matrix and the entries of each, before any entry has a value.
#pragma once

#include "io/read/typed/layout.h"

namespace clrp::io {

struct TypedRow {
  /// The tokens of each.
  std::vector<std::span<const Token>> entries;
  Place place;
  bool has_commas = false;
  /// It is one list in a list of rows.
  bool is_listed = false;
};

/// Brackets around a row, a semicolon and a line's end close it. Spaces, commas and a bar part its entries.
class RowSplitter {
 public:
  /// `doubt` hears of a layout that could mean another matrix.
  RowSplitter(std::span<const Entry* const> entries, const LimitCheck& check, const Warn& doubt);

  [[nodiscard]] std::span<const TypedRow> rows() const { return rows_; }

 private:
  struct Bracket {
    const Token* token;
    std::size_t rows_before;
  };

  void split(Tokens tokens);
  void close_bracket(Tokens& tokens);
  [[nodiscard]] bool is_in_listed_row() const;

  std::deque<std::vector<Token>> tokens_;
  std::vector<TypedRow> rows_;
  std::vector<Bracket> open_;
  /// The numbers of the first row and of the one after the last, in the first bracket that held several.
  std::optional<std::pair<std::size_t, std::size_t>> first_matrix_;
  bool has_inner_semicolon_ = false;
};

/// The entry as it was typed, without spaces.
[[nodiscard]] std::string spelling_of(std::span<const Token> entry);

}  // namespace clrp::io
