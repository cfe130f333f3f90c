#include "io/read/pasted_matrix.h"

#include <algorithm>

#include "io/read/typed/keywords.h"
#include "io/read/typed/matrix_form.h"

namespace clrp::io {
namespace {

std::uint32_t order_of_gap_heading(const Line& line) {
  const std::vector<Token> all = tokens_of(line);
  Tokens tokens(all, line.place);
  if (tokens.pop().text != "z" || !tokens.take("=") || tokens.pop().text != "Z" || !tokens.take("("))
    return 0;
  const std::uint32_t order = take_order(tokens);
  return tokens.take(")") && tokens.empty() && oracle::is_large_field_order(order) ? order : 0;
}

/// Returns the sides in the brackets after the name.
std::vector<std::optional<std::int64_t>> take_assignment(Line& line) {
  const std::vector<Token> all = tokens_of(line);
  Tokens tokens(all, line.place);
  if (tokens.peek().kind != Token::Kind::kWord) return {};
  while (tokens.peek().kind == Token::Kind::kWord || tokens.peek().is(":")) tokens.skip(1);
  std::vector<std::optional<std::int64_t>> sides;
  while (tokens.take("[")) {
    const std::span<const Token> side =
        tokens.take_front(std::ranges::find_if(tokens.rest(), &Token::closes) - tokens.rest().begin()).rest();
    sides.push_back(side.size() == 1 ? to_integer(side[0].text) : std::nullopt);
    tokens.skip(1);
  }
  const Token& value = tokens.peek(1);
  if (!tokens.peek().is("=") ||
      !(value.text.empty() || value.opens() || is_one_of(value.text, " array np numpy ")))
    return {};
  line.text = trimmed(line.text.substr(tokens.peek().text.data() + 1 - line.text.data()));
  return sides;
}

/// A type other than an integer's stays, and is refused as an entry.
void take_numpy_call(Line& first, Line& last) {
  std::string_view rest = first.text;
  std::ignore = take(rest, "np.") || take(rest, "numpy.");
  if (!take(rest, "array") || !rest.starts_with('(') || !last.text.ends_with(')')) return;
  first.text = rest.substr(1);
  last.text.remove_suffix(1);
  const std::size_t at = last.text.rfind("dtype=");
  if (at == std::string_view::npos) return;
  std::string_view type = last.text.substr(at + 6);
  std::ignore = take(type, "np.") || take(type, "numpy.");
  if (is_one_of(type, " int uint8 uint16 uint32 uint64 int8 int16 int32 int64 "))
    last.text = trimmed(last.text.substr(0, at));
}

}  // namespace

Wrapping unwrap_rows(std::vector<Line>& lines) {
  const auto first = std::ranges::find_if(lines, [](const Line& line) { return !heading_of(line.text); });
  if (first == lines.end()) return {};
  Wrapping wrapping{.order = order_of_gap_heading(*first), .place = first->place};
  if (wrapping.order != 0) {
    first->text = {};
  } else {
    wrapping.sides = take_assignment(*first);
    take_numpy_call(*first, lines.back());
  }
  std::erase_if(lines, [](const Line& line) { return line.text.empty(); });
  return wrapping;
}

}  // namespace clrp::io
