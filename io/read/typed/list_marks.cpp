#include "io/read/typed/list_marks.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/typed/constraint_reader.h"
#include "io/read/typed/keywords.h"

namespace clrp::io {
namespace {

bool is_constraint(std::span<const Token> tokens) {
  return has_measure(tokens) && std::ranges::any_of(tokens, &Token::compares);
}

struct ListNumber {
  Line* line = nullptr;
  std::int64_t value = 0;
  /// Of the mark.
  std::size_t length = 0;
  /// "2. H(A)" could also be twice H(A).
  bool could_multiply = false;
  /// "2.H(A)"
  bool is_tight_decimal = false;
};

/// "2.", "2)", "(2)" or "[2]", before more text.
std::optional<ListNumber> list_number_of(Line& line) {
  const std::size_t first = has_any(line.text.substr(0, 1), "([") ? 1 : 0;
  if (line.text.size() < 3 || !is_digit(line.text[first])) return std::nullopt;
  const std::vector<Token> tokens = tokens_of(line);
  if (tokens.size() < first + 3 || tokens[first].text.size() > 6) return std::nullopt;
  const Token& mark = tokens[first + 1];
  const std::span<const Token> rest = std::span(tokens).subspan(first + 2);
  if (mark.follows_space || !mark.is_among(first == 0 ? " . ) " : " ) ] ") || rest[0].compares() ||
      rest[0].is_among(" * / + . , -> ") ||
      (!rest[0].follows_space && (rest[0].kind != Token::Kind::kWord || !is_constraint(rest))))
    return std::nullopt;
  // A row of ranks may start "1. 1. 2.", and a row of a matrix "[1]".
  const auto is_text = [](const Token& token) { return token.kind == Token::Kind::kWord || token.is("->"); };
  if (std::ranges::none_of(rest, is_text)) return std::nullopt;
  return ListNumber{&line, to_integer(tokens[first].text).value_or(0),
                    static_cast<std::size_t>(mark.text.data() + 1 - line.text.data()),
                    std::ranges::any_of(rest, &Token::compares) &&
                        !heading_of(trimmed(line.text.substr(mark.text.data() + 1 - line.text.data()))),
                    mark.is(".") && !rest[0].follows_space};
}

void drop_numbers(std::span<Line> lines) {
  std::vector<ListNumber> numbers;
  for (Line& line : lines) {
    if (const std::optional<ListNumber> number = list_number_of(line)) numbers.push_back(*number);
  }
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const ListNumber& number = numbers[i];
    const bool is_in_sequence = (i > 0 && numbers[i - 1].value + 1 == number.value) ||
                                (i + 1 < numbers.size() && numbers[i + 1].value == number.value + 1);
    if (number.could_multiply && number.value != 1 && !is_in_sequence) {
      if (number.is_tight_decimal) continue;
      throw number.line->place.error(
          fmt::format("{0} could number a list, or be a coefficient: leave it out, or write {1} with no mark",
                      io::quoted(number.line->text.substr(0, number.length)), number.value));
    }
    number.line->text = trimmed(number.line->text.substr(number.length));
  }
}

/// With its dash as a minus, the line would be no formula, or compare one negative term with terms that are
/// never negative.
bool is_absurd_as_negative(const Line& line) {
  const std::vector<Token> all = tokens_of(line);
  const std::span<const Token> tokens = std::span(all).subspan(1);
  if (heading_of(line.text.substr(2))) return true;
  const auto relation = std::ranges::find_if(tokens, &Token::compares);
  if (relation == tokens.end() || !has_measure(tokens)) return true;
  int parts = 0;
  for (auto token = tokens.begin(); token != tokens.end(); ++token) {
    // The information among three can be negative.
    parts = token->opens() ? 1 : parts + (token->is_among(" ; : ∧ ") ? 1 : 0);
    if (parts > 2 || token->is("-") || (token->is("+") && token < relation)) return false;
  }
  return tokens.end() - relation != 2 || !relation->is(">=") || tokens.back().text != "0";
}

/// `run` is the dashed lines that follow `before`.
bool are_bullets(std::span<const Line> run, const Line* before, std::ptrdiff_t constraints,
                 const Warn& warn) {
  const std::vector<Token> first = tokens_of(run.front());
  const std::vector<Token> earlier = before == nullptr ? std::vector<Token>() : tokens_of(*before);
  const bool goes_on = has_measure(earlier) && std::ranges::none_of(earlier, &Token::compares);
  const bool is_lone_term = run.size() == 1 && has_measure(first) && !is_constraint(first);
  if (goes_on || is_lone_term) return false;

  const std::optional<Heading> heading = before == nullptr ? std::nullopt : heading_of(before->text);
  const bool is_claim = heading && heading->key == Key::kClaim && heading->rest.empty();
  const bool is_absurd = std::ranges::any_of(run, &is_absurd_as_negative);
  const bool is_every_constraint = std::ranges::count_if(run, [](const Line& line) {
                                     return is_constraint(tokens_of(line));
                                   }) == constraints;
  if (is_claim ? is_absurd : !is_absurd && run.size() > 1 && is_every_constraint) {
    throw run.front().place.error(
        "the dash could be a bullet or a minus: leave a bullet out, and write a minus with no space after "
        "it");
  }
  if (is_absurd && (run.size() > 1 || is_every_constraint || !is_constraint(first))) return true;
  if (warn && (is_absurd || run.size() > 1))
    warn(run.front().place.message("the leading dash is read as a minus; if it is a bullet, leave it out"));
  return false;
}

void drop_bullets(std::span<Line> lines, const Warn& warn) {
  const auto is_dashed = [](const Line& line) { return line.text.starts_with("- "); };
  if (std::ranges::any_of(lines, is_dashed)) {
    const auto constraints =
        std::ranges::count_if(lines, [](const Line& line) { return is_constraint(tokens_of(line)); });
    for (auto begin = lines.begin(); (begin = std::find_if(begin, lines.end(), is_dashed)) != lines.end();) {
      const std::span run(begin, std::find_if_not(begin, lines.end(), is_dashed));
      if (are_bullets(run, begin == lines.begin() ? nullptr : &*std::prev(begin), constraints, warn)) {
        for (Line& line : run) take(line.text, "-");
      }
      begin += std::ssize(run);
    }
  }
  for (Line& line : lines)
    std::ignore = take(line.text, "* ") || take(line.text, "•") || take(line.text, "◦");
}

}  // namespace

void drop_list_marks(std::span<Line> lines, const Warn& warn) {
  drop_numbers(lines);
  drop_bullets(lines, warn);
}

}  // namespace clrp::io
