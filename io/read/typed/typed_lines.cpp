#include "io/read/typed/typed_lines.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>

#include "io/read/typed/latex.h"

namespace clrp::io {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

bool is_formula(std::string_view text) {
  return has_any(text, "([") && has_any(text, "=<>") && !has(text, "->");
}

/// The word at this place, up to what ends a name.
std::string_view word_at(std::string_view text, std::size_t at) {
  return text.substr(at, text.find_first_of(" ,()|;:=<>", at) - at);
}

/// The places at which a word begins with a comment's marker.
template <class Visit>
void for_each_marker(std::string_view text, const Visit& visit) {
  for (std::size_t at = 0; (at = text.find_first_of("%/", at)) != kNone; ++at) {
    const bool is_marker =
        text[at] == '%' || text.substr(at).starts_with("//") || text.substr(at).starts_with("/*");
    const bool follows_value = at > 0 && is_digit(text[at - 1]) && is_formula(text.substr(0, at));
    if (is_marker && (at == 0 || follows_value || has_any(text.substr(at - 1, 1), " ,();")) && !visit(at))
      return;
  }
}

struct Number {
  std::int64_t value = 0;
  std::size_t length = 0;
  /// "2." could also be a coefficient.
  bool has_dot = false;
};

/// "2.", "2)", "(2)" or "[2]", before more text.
std::optional<Number> leading_number(std::string_view text) {
  const std::size_t first = has_any(text.substr(0, 1), "([") ? 1 : 0;
  const std::size_t end = std::min(text.find_first_not_of("0123456789", first), text.size());
  const std::optional<std::int64_t> value =
      end > first && end < 8 ? to_integer(text.substr(first, end - first)) : std::nullopt;
  if (!value || end + 1 >= text.size() || !has_any(text.substr(end, 1), first == 0 ? ".)" : ")]"))
    return std::nullopt;
  const std::string_view rest = trimmed(text.substr(end + 1));
  const bool is_spaced = text[end + 1] == ' ';
  if (has_any(rest.substr(0, 1), "*/=<>+.,") || (!is_spaced && !is_letter(rest.front()))) return std::nullopt;
  if (!is_spaced && !is_formula(rest)) return std::nullopt;
  return Number{*value, end + 1, text[end] == '.'};
}

/// With its leading dash as a minus, the line would compare a negative term with ones that are not.
bool is_absurd_as_negative(std::string_view rest) {
  if (!is_formula(rest)) return true;
  const std::string_view left = rest.substr(0, rest.find_first_of("=<>"));
  return !has(rest, "-") && !has(left, "+") && !rest.ends_with(">= 0") && !rest.ends_with(">=0");
}

/// A name such as a\ or \bot would not survive being read as LaTeX.
bool declares_latex_as_name(const Line& line) {
  const std::size_t colon = line.text.substr(0, 32).find(':');
  if (colon == kNone ||
      !has(" sources edges parties variables ", " " + lower_case(trimmed(line.text.substr(0, colon))) + " "))
    return false;
  return std::ranges::any_of(split(line.text.substr(colon + 1), " "), [](std::string_view word) {
    const bool ends_in_backslash =
        word.size() > 1 && word.back() == '\\' && !has_any(word.substr(word.size() - 2, 1), ",\\");
    return ends_in_backslash || has_any(without_latex(word), "|<>=");
  });
}

}  // namespace

TypedLines::TypedLines(std::vector<Line> lines, const Warn& warn, const LimitCheck& check)
    : lines_(std::move(lines)) {
  drop_comments(check);
  for (Line& line : std::ranges::any_of(lines_, &declares_latex_as_name) ? std::span<Line>() : lines_) {
    check();
    const auto is_special = [](char c) {
      return c == '\\' || c == '_' || static_cast<unsigned char>(c) > 0x7F;
    };
    if (std::ranges::none_of(line.text, is_special)) continue;
    if (std::string plain = without_latex(line.text); plain != line.text)
      line.text = trimmed(kept(std::move(plain)));
  }
  std::erase_if(lines_, [](const Line& line) { return line.text.find_first_not_of("$`; ") == kNone; });
  drop_numbering();
  drop_bullets(warn);
  join_broken_formulas();
}

void TypedLines::drop_comments(const LimitCheck& check) {
  // A word such as %1 is a name if it is declared and used, and so stands on a line with a colon and on
  // another.
  std::map<std::string_view, std::pair<bool, int>> uses;
  for (const Line& line : lines_) {
    check();
    for_each_marker(line.text, [&](std::size_t at) {
      auto& [is_declared, count] = uses[word_at(line.text, at)];
      is_declared = is_declared || (has(line.text.substr(0, at), ":") && !has(line.text.substr(0, at), "("));
      count += at > 0 || has(line.text, "->") ? 1 : 0;
      return true;
    });
  }
  bool is_in_block = false;
  for (Line& line : lines_) {
    if (is_in_block) {
      is_in_block = !has(line.text, "*/");
      line.text = is_in_block ? "" : trimmed(line.text.substr(line.text.find("*/") + 2));
    }
    for_each_marker(line.text, [&](std::size_t at) {
      const std::string_view word = word_at(line.text, at);
      if (word.find_first_not_of("%/*") != kNone && uses[word].first && uses[word].second > 1) return true;
      const bool opens_block = word.starts_with("/*");
      const std::size_t end = opens_block ? line.text.find("*/", at + 2) : kNone;
      is_in_block = opens_block && end == kNone;
      line.text = trimmed(
          end == kNone ? line.text.substr(0, at)
                       : kept(fmt::format("{} {}", line.text.substr(0, at), line.text.substr(end + 2))));
      return false;
    });
  }
}

void TypedLines::drop_numbering() {
  std::vector<std::pair<Line*, Number>> numbered;
  for (Line& line : lines_) {
    if (const std::optional<Number> number = leading_number(line.text)) numbered.emplace_back(&line, *number);
  }
  for (std::size_t i = 0; i < numbered.size(); ++i) {
    const auto& [line, number] = numbered[i];
    const std::string_view rest = trimmed(line->text.substr(number.length));
    // A row of ranks may start "1. 1. 2.".
    if (!std::ranges::any_of(rest, is_letter) && !has(rest, "->")) continue;
    const bool is_in_sequence = (i > 0 && numbered[i - 1].second.value + 1 == number.value) ||
                                (i + 1 < numbered.size() && numbered[i + 1].second.value == number.value + 1);
    if (is_formula(rest) && number.value != 1 && !is_in_sequence) {
      if (number.has_dot && line->text[number.length] != ' ') continue;
      throw line->place.error(
          fmt::format("{0} could number a list, or be a coefficient: leave it out, or write {1} with no mark",
                      quoted(line->text.substr(0, number.length)), number.value));
    }
    line->text = rest;
  }
}

void TypedLines::drop_bullets(const Warn& warn) {
  const auto is_dashed = [](const Line& line) { return line.text.starts_with("- "); };
  const auto is_absurd = [](const Line& line) { return is_absurd_as_negative(line.text.substr(2)); };
  const auto formulas = std::ranges::count_if(lines_, is_formula, &Line::text);
  for (auto begin = lines_.begin(); (begin = std::find_if(begin, lines_.end(), is_dashed)) != lines_.end();) {
    const std::span run(begin, std::find_if_not(begin, lines_.end(), is_dashed));
    const bool goes_on = begin != lines_.begin() && has(std::prev(begin)->text, "(") &&
                         !has_any(std::prev(begin)->text, "=<>");
    begin += std::ssize(run);
    const bool is_every_formula = std::ranges::count_if(run, is_formula, &Line::text) == formulas;
    const bool is_lone_term =
        run.size() == 1 && has(run.front().text, "(") && !has_any(run.front().text, "=<>");
    if (goes_on || is_lone_term) continue;
    if (std::ranges::none_of(run, is_absurd)) {
      if (run.size() == 1 || !is_every_formula) continue;
      throw run.front().place.error(
          "the dash before each constraint could be a bullet or a minus: leave a bullet out, and write a "
          "minus with no space after it");
    }
    if (run.size() > 1 || is_every_formula || !is_formula(run.front().text)) {
      for (Line& line : run) take(line.text, "-");
    } else if (warn) {
      warn(run.front().place.message("the leading dash is read as a minus; if it is a bullet, leave it out"));
    }
  }
  for (Line& line : lines_)
    std::ignore = take(line.text, "* ") || take(line.text, "•") || take(line.text, "◦");
  std::erase_if(lines_, [](const Line& line) { return line.text.empty(); });
}

void TypedLines::join_broken_formulas() {
  std::size_t count = 0;
  std::string* joined = nullptr;
  bool has_relation = false;
  for (const Line& line : lines_) {
    std::string_view before = count > 0 ? lines_[count - 1].text : "";
    const bool is_broken = before.ends_with(" \\");
    const bool is_open = has(before.substr(0, 256), "(") && has_any(before.substr(before.size() - 1), "+-=");
    // LaTeX breaks a formula with \\, which has become a semicolon, and may align the next line with &.
    const std::string_view start = trimmed(line.text.substr(line.text.starts_with('&') ? 1 : 0));
    const bool adds =
        has_any(start.substr(0, 1), "+-") && has(start, "(") && !(has_relation && has_any(start, "=<>"));
    const bool compares = has_any(start.substr(0, 1), "=<>") && has(before.substr(0, 256), "(");
    if (count == 0 || !(is_broken || is_open || adds || compares)) {
      lines_[count++] = line;
      joined = nullptr;
      has_relation = has_any(line.text, "=<>:");
      continue;
    }
    if (joined == nullptr) joined = &rewritten_.emplace_back(before);
    if (is_broken || joined->ends_with(';')) joined->pop_back();
    lines_[count - 1].text = joined->append(" ").append(line.text);
    has_relation = has_relation || has_any(line.text, "=<>");
  }
  lines_.resize(count);
}

}  // namespace clrp::io
