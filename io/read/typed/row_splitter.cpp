#include "io/read/typed/row_splitter.h"

#include <algorithm>

namespace clrp::io {
namespace {

constexpr std::string_view kSeparators = " , ; | & ";

/// Round brackets inside a word belong to it, as in Z(4). So does a sign between spaces, as in z + 1.
std::size_t length_of_entry(const Tokens& tokens) {
  const auto is_spaced_sign = [&](std::size_t at) {
    return tokens.peek(at).is_among(" + - ") && tokens.peek(at).follows_space &&
           !tokens.peek(at).starts_line && tokens.peek(at + 1).follows_space &&
           tokens.peek(at + 1).is_alphanumeric() && !tokens.peek(at + 1).starts_line;
  };
  std::size_t length = 1;
  for (int depth = 0; !tokens.peek(length).follows_space || is_spaced_sign(length); ++length) {
    const Token& token = tokens.peek(length);
    depth += (token.opens() ? 1 : 0) - (token.closes() ? 1 : 0);
    if (depth < 0 || token.is_among(kSeparators)) break;
    if (is_spaced_sign(length)) ++length;
  }
  return length;
}

/// As Sage draws between the blocks of a matrix: ----+----.
bool is_ruled_line(std::span<const Token> entry) {
  return entry.size() >= 3 &&
         std::ranges::all_of(entry, [](const Token& token) { return token.is_among(" - + "); });
}

}  // namespace

RowSplitter::RowSplitter(std::span<const Entry* const> entries, const LimitCheck& check, const Warn& doubt) {
  for (const Entry* entry : entries) {
    check(entry->lines.front().text.size());
    if (entry->is_blank()) throw entry->place().error("this row has no entries");
    split({tokens_.emplace_back(entry->tokens()), entry->place()});
  }
  if (first_matrix_ && (first_matrix_->first > 0 || first_matrix_->second < rows_.size()))
    doubt(rows_[first_matrix_->first > 0 ? first_matrix_->first : first_matrix_->second].place.message(
        "the brackets hold more than one matrix: put all the rows in one"));
  // A run of digits is a whole row, in a small field.
  const auto is_one_entry = [](const TypedRow& row) { return row.entries.size() == 1; };
  const auto is_one_digit = [](const TypedRow& row) { return spelling_of(row.entries[0]).size() == 1; };
  if (has_inner_semicolon_ && std::ranges::all_of(rows_, is_one_entry) &&
      std::ranges::any_of(rows_, is_one_digit))
    doubt(
        rows_[0].place.message("a semicolon ends a row, which makes one column: put commas between entries"));
}

void RowSplitter::split(Tokens tokens) {
  for (bool is_new_row = true; !tokens.empty() || !open_.empty();) {
    const Token& next = tokens.peek();
    is_new_row = is_new_row || (next.starts_line && !is_in_listed_row()) || next.opens() || next.closes() ||
                 next.is(";");
    if (next.opens()) {
      open_.push_back({&tokens.pop(), rows_.size()});
    } else if (!open_.empty() && (tokens.empty() || next.closes())) {
      close_bracket(tokens);
    } else if (next.is(",") && tokens.peek(1).is(",")) {
      throw tokens.place().error("an entry is missing between two commas");
    } else if (next.is_among(kSeparators)) {
      tokens.skip(1);
    } else if (const std::size_t length = length_of_entry(tokens);
               is_new_row && tokens.peek(length).closes() && is_ruled_line(tokens.rest().first(length))) {
      tokens.skip(length);
    } else {
      const Token& before = tokens.previous();
      has_inner_semicolon_ = has_inner_semicolon_ || (before.is(";") && !next.starts_line && open_.empty());
      if (!is_new_row && before.is(",")) rows_.back().has_commas = true;
      if (std::exchange(is_new_row, false))
        rows_.push_back({.place = tokens.place(), .is_listed = is_in_listed_row()});
      rows_.back().entries.push_back(tokens.take_front(length).rest());
    }
  }
}

void RowSplitter::close_bracket(Tokens& tokens) {
  tokens.close(*open_.back().token);
  if (!first_matrix_ && rows_.size() > open_.back().rows_before + 1)
    first_matrix_.emplace(open_.back().rows_before, rows_.size());
  open_.pop_back();
}

/// Systems wrap such a row over lines. Round brackets around other ones are a call's, and make no list.
bool RowSplitter::is_in_listed_row() const {
  return open_.size() > 1 && (!open_[open_.size() - 2].token->is("(") || open_.back().token->is("("));
}

std::string spelling_of(std::span<const Token> entry) {
  std::string text;
  for (const Token& token : entry) text += token.text;
  return text;
}

}  // namespace clrp::io
