// Lists of declared variables: A B, {A, B}, A and B, AB, and X1, ..., X4.
#pragma once

#include "io/read/lists/names.h"

namespace clrp::io {

/// The signs that a list may have between its names, besides commas, spaces and "and". Each is between
/// spaces.
struct ListSigns {
  std::string_view joining = " ∪ ";
  /// These end one set and start the next.
  std::string_view parting;
};

/// A name, or a list in brackets.
struct ListItem {
  /// What stands before it, from the closest bond to the loosest.
  enum class Gap : std::uint8_t { kFirst, kRange, kAnd, kSpace, kTightComma, kComma, kPlus, kOr, kSemicolon };

  Gap gap = Gap::kFirst;
  /// Of all the names in it.
  VariableSet set;
  /// Several names with no space between them, as in AB or A-B.
  bool is_compound = false;
  bool is_bracketed = false;
  std::vector<ListItem> inside;
};

/// Reads up to the first token that can be no part of the list.
[[nodiscard]] std::vector<ListItem> take_items(Tokens& tokens, const Names& names,
                                               const ListSigns& signs = {});
[[nodiscard]] VariableSet union_of(std::span<const ListItem> items);

/// Throws InputError if there is no list. The empty set is written {} or ∅.
[[nodiscard]] VariableSet take_set(Tokens& tokens, const Names& names, const ListSigns& signs = {});

/// Throws InputError, which says what to write instead, if a list has ended at an operator.
void refuse_operator(const Tokens& tokens);

/// The tokens without LaTeX's dollars and alignment marks, and Markdown's backticks, unless a name has those.
[[nodiscard]] std::vector<Token> without_markup(std::vector<Token> tokens, const Names& names);

}  // namespace clrp::io
