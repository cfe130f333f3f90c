#include "io/read/typed/layout.h"

#include <algorithm>
#include <map>

#include "io/read/lists/latex.h"
#include "io/read/typed/constraint_reader.h"
#include "io/read/typed/list_marks.h"

namespace clrp::io {
namespace {

/// A name such as a\ or \bot would not survive being read as LaTeX.
bool declares_latex_as_name(const Line& line) {
  const std::optional<Heading> heading = has(line.text, "\\") ? heading_of(line.text) : std::nullopt;
  if (!heading || !is_one_of(keyword_text(heading->key), " sources edges parties variables elements "))
    return false;
  const std::vector<Token> tokens = tokens_of({heading->rest, line.place});
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const bool ends_word = i + 1 == tokens.size() || tokens[i + 1].follows_space;
    if (tokens[i].is("\\")
            ? ends_word && !tokens[i].follows_space && i > 0 && !tokens[i - 1].is_among(" , \\ ")
            : tokens[i].kind == Token::Kind::kWord && has_any(without_latex(tokens[i].text), "|<>="))
      return true;
  }
  return false;
}

/// Fonts are dropped, so two that tell \mathbf{X} from X would make them one variable.
void require_one_font_for_each_letter(std::span<const Line> lines, const LimitCheck& check) {
  if (std::ranges::none_of(lines, [](const Line& line) { return has(line.text, "\\math"); })) return;
  std::map<std::string_view, std::string_view> fonts;
  for (const Line& line : lines) {
    check(line.text.size());
    const std::vector<Token> tokens = tokens_of(line);
    if (!has(line.text, "(")) continue;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      const std::string_view letter = tokens[i].text;
      if (letter.size() != 1 || !is_letter(letter[0]) || has_any(letter, "HIhr")) continue;
      const std::size_t back = i > 1 && tokens[i - 1].is("{") ? 2 : 1;
      const bool has_font =
          i >= back && is_one_of(tokens[i - back].text, R"( \mathbf \mathcal \mathbb \mathsf )");
      if (has_font && i + 2 < tokens.size() && tokens[i + 2].text.starts_with('_')) continue;
      const std::string_view font = has_font ? tokens[i - back].text : "";
      if (fonts.emplace(letter, font).first->second != font)
        throw line.place.error(io::quoted(letter) +
                               " comes in two fonts, which clrp does not tell apart: use one, or give each "
                               "variable its own letter");
    }
  }
}

/// What decides whether two lines are one entry.
struct LineShape {
  bool has_measure = false;
  bool has_comparison = false;
  /// It has a sign that only a relation has, such as an arrow or a colon.
  bool has_link = false;
  /// It has a slash or a round bracket, which a list of names does not.
  bool has_operator = false;
  int open_brackets = 0;
  Token first;
  Token last;

  explicit LineShape(const Line& line) {
    std::vector<Token> tokens = tokens_of(line);
    // LaTeX's \\ has become a semicolon.
    while (!tokens.empty() && tokens.back().is_among(" $ ; ")) tokens.pop_back();
    if (tokens.empty()) return;
    has_measure = io::has_measure(tokens);
    for (const Token& token : tokens) {
      if (token.kind != Token::Kind::kSign) continue;
      has_comparison = has_comparison || token.compares();
      has_link = has_link || token.is_among(" -> <- <-> : _|_ ");
      has_operator = has_operator || token.is("/") || token.is("(");
      open_brackets += (token.opens() ? 1 : 0) - (token.closes() ? 1 : 0);
    }
    first = tokens[tokens.size() > 1 && tokens[0].is("&") ? 1 : 0];
    last = tokens.back();
  }

  void append(const LineShape& next) {
    has_measure = has_measure || next.has_measure;
    has_comparison = has_comparison || next.has_comparison;
    open_brackets += next.open_brackets;
    last = next.last;
  }
};

bool holds_formulas(Key key) { return key == Key::kRelation || key == Key::kClaim || key == Key::kObjective; }

/// Rules out most lines without their tokens.
bool may_go_on(const Entry& entry, const Line& line) {
  const std::string_view above = entry.lines.back().text;
  if (!holds_formulas(entry.key)) return entry.lines.size() > 1 || has_any(above, "([{\\");
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || c == ')'; };
  return !above.empty() && !(is_plain(above.back()) && is_plain(line.text.front()));
}

/// Whether a line with no keyword is more of the entry above it.
bool goes_on(Key key, const LineShape& above, const LineShape& line) {
  if (above.last.is("\\") && above.last.follows_space) return true;
  if (!holds_formulas(key))
    return key != Key::kRanks && above.open_brackets > 0 && !line.has_comparison && !line.has_link;
  if (!above.has_measure && !above.has_comparison) return false;
  const bool adds =
      line.first.is_among(" + - ") && line.has_measure && !(above.has_comparison && line.has_comparison);
  return adds || line.first.compares() || above.last.compares() || above.last.is_among(" + - ");
}

/// Whether a line with no keyword is another entry under the keyword above it.
bool is_listed_under(Key key, const LineShape& line) {
  if (key == Key::kMarkov || key == Key::kIndependent) return !line.has_comparison;
  return !line.has_comparison && !line.has_link &&
         (key == Key::kRanks || key == Key::kAuthorized || is_of_matroids(key) || !line.has_operator);
}

}  // namespace

std::vector<Token> Entry::tokens() const {
  std::vector<Token> tokens = tokens_of(lines);
  if (lines.size() == 1) return tokens;
  std::vector<Token> joined;
  for (Token& token : tokens) {
    const bool is_formula = holds_formulas(key);
    while (
        token.starts_line && !joined.empty() &&
        ((joined.back().is("\\") && joined.back().follows_space) || (is_formula && joined.back().is(";")))) {
      joined.pop_back();
      token.starts_line = false;
    }
    joined.push_back(token);
  }
  return joined;
}

Layout::Layout(std::vector<Line> lines, bool is_matroid, const ReadOptions& options)
    : lines_(std::move(lines)) {
  if (std::ranges::none_of(lines_, &declares_latex_as_name)) translate_latex(options.check);
  const auto is_blank = [](const Line& line) {
    return line.text.find_first_not_of("$`; ") == std::string_view::npos;
  };
  std::erase_if(lines_, is_blank);
  drop_list_marks(lines_, options.warn);
  std::erase_if(lines_, is_blank);
  group(is_matroid, options.check);
}

void Layout::translate_latex(const LimitCheck& check) {
  require_one_font_for_each_letter(lines_, check);
  const auto is_special = [](char c) {
    return c == '\\' || c == '_' || static_cast<unsigned char>(c) > 0x7F;
  };
  for (Line& line : lines_) {
    check();
    if (std::ranges::none_of(line.text, is_special)) continue;
    if (std::string plain = without_latex(line.text); plain != line.text)
      line.text = trimmed(translated_.emplace_back(std::move(plain)));
  }
}

void Layout::group(bool is_matroid, const LimitCheck& check) {
  // The keyword whose list is still open, which the next line may add to.
  Heading open;
  // Of the last entry, once it is needed.
  std::optional<LineShape> above;
  for (Line& line : lines_) {
    check(line.text.size());
    std::optional<Heading> heading = heading_of(line.text);
    if (heading && is_of_matroids(heading->key) != is_matroid) heading.reset();
    if (heading) line.text = heading->rest;
    if (!heading && !entries_.empty() && may_go_on(entries_.back(), line)) {
      if (!above) above.emplace(entries_.back().lines.front());
      if (const LineShape shape(line); goes_on(entries_.back().key, *above, shape)) {
        entries_.back().lines = {entries_.back().lines.data(), &line + 1};
        above->append(shape);
        continue;
      }
    }
    above.reset();
    if (heading) {
      entries_.push_back({heading->key, true, heading->number, {&line, 1}});
      const bool stays_open = line.text.empty() || line.text.ends_with(',') || heading->key == Key::kRanks ||
                              heading->key == Key::kMatrix;
      open = stays_open ? *heading : Heading();
      if (open.key == Key::kMatrix) open.key = Key::kRow;
      continue;
    }
    if (holds_formulas(open.key) ? entries_.empty() || !entries_.back().is_blank()
                                 : !is_listed_under(open.key, LineShape(line)))
      open = {};
    // A keyword that stands alone gives way to its first line.
    if (!entries_.empty() && entries_.back().key == open.key && entries_.back().is_blank())
      entries_.pop_back();
    entries_.push_back({open.key, false, open.number, {&line, 1}});
  }
}

}  // namespace clrp::io
