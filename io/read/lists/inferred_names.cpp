#include "io/read/lists/inferred_names.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/base/limits.h"
#include "io/read/lists/latex.h"
#include "io/read/lists/name_ranges.h"

namespace clrp::io {
namespace {

constexpr std::string_view kOperatorWords =
    " or xor not mod plus minus times given cond conditioned oplus otimes cap cup union intersect if "
    "for ";

constexpr std::string_view kProseWords =
    " let assume suppose subject such that then with where is are be of to by the form forms markov chain "
    "independent ";

InputError needs_declaration(std::string_view word, std::string_view doubt, Place place) {
  return place.error(fmt::format("{} {}: if it is a name, add a line 'variables:' that declares it",
                                 io::quoted(word), doubt));
}

/// X^n and X^{(1)} are names, but X^Y is how programs write a sum of bits.
bool take_superscript(Tokens& tokens, std::string& word) {
  const Token& script = tokens.peek(1);
  if (!tokens.peek().is("^") || tokens.peek().follows_space || script.follows_space) return false;
  const bool is_small_on_capital = script.kind == Token::Kind::kWord &&
                                   lower_case(script.text) == script.text && lower_case(word) != word &&
                                   script.text.size() == 1;
  if (!is_small_on_capital && script.kind != Token::Kind::kNumber && !script.is_among(" { * ") &&
      script.text != "\\prime")
    return false;
  extend_word(tokens, word);
  return extend_word(tokens, word);
}

/// X1X2 gives X1 and X2. Any word that is not such a run gives itself.
std::vector<std::string> indexed_letters(const std::string& word) {
  std::vector<std::string> parts;
  for (const char c : word) {
    if (parts.empty() || is_letter(c)) parts.emplace_back();
    parts.back() += c;
  }
  const auto is_indexed_letter = [](const std::string& part) {
    return is_letter(part[0]) && has_any(part, "0123456789");
  };
  return std::ranges::all_of(parts, is_indexed_letter) ? parts : std::vector{word};
}

/// Beside X, the word X^2 is likely its square, and 2 a coefficient.
void require_no_formula(const Names::Words& words) {
  const auto is_lettered = [](const auto& entry) { return !is_digit(entry.first[0]); };
  const bool has_letters = std::ranges::any_of(words, is_lettered);
  int superscripts = 0;
  for (const auto& [word, place] : words) {
    if (word.starts_with('"')) continue;
    if (has(word, "^") && ++superscripts > kMaxVariables)
      throw place.error(
          fmt::format("too many variables at {}: the limit is {}", io::quoted(word), kMaxVariables));
    if (is_digit(word[0]) && (has_letters || !std::ranges::all_of(word, is_digit)))
      throw needs_declaration(word, "could have a coefficient, or be one", place);
    const std::size_t caret = word.find('^');
    if (caret != std::string::npos && !has_any(word.substr(caret), "*\\") &&
        (words.contains(word.substr(0, caret)) || words.contains(bare_form(word.substr(caret + 1)))))
      throw needs_declaration(word, "could be a power or a sum of variables", place);
    const auto is_member = [&](const auto& other) {
      return other.first.starts_with(word.substr(0, caret)) &&
             has_any(other.first.substr(caret, 1), "_0123456789") && !has(other.first, "^");
    };
    if (caret != std::string::npos && !has_any(word.substr(caret), "*\\(") &&
        std::ranges::any_of(words, is_member))
      throw needs_declaration(word, "could be a list of the variables that have an index", place);
  }
}

}  // namespace

void finish_undeclared_name(Tokens& tokens, std::string& word) {
  const Place place = tokens.place();
  while (take_superscript(tokens, word)) {
    while ((tokens.peek().is_alphanumeric() || tokens.peek().opens()) && extend_word(tokens, word)) continue;
  }
  if (tokens.peek().is("*") && (tokens.peek(1).closes() || tokens.peek(1).is_among(" , ; : | ")))
    extend_word(tokens, word);
  if (tokens.peek().is("("))
    throw place.error(fmt::format(
        "{} is applied as a function, and clrp computes none: give its value a name, as in 'Y = f(X)'",
        io::quoted(word)));
  if (is_one_of(lower_case(word), kOperatorWords) ||
      !has_only_letter_commands(word.substr(0, word.find("_{"))))
    throw needs_declaration(word, "looks like an operator, and clrp computes none", place);
  if (is_one_of(lower_case(word), kProseWords))
    throw needs_declaration(word, "looks like prose, which belongs in a comment", place);
  if (has(word, "..") || has(word, "{[") || has(word, "{{"))
    throw needs_declaration(word, "has a range or a set in its index", place);
}

Names inferred_names(const Names::Words& words) {
  require_no_formula(words);
  Names found;
  std::vector<std::pair<std::string, Place>> by_length;
  for (const auto& [word, place] : words) {
    if (word.starts_with('"') && needs_quotes(unquoted(word))) {
      found.declare(unquoted(word), place);
    } else {
      for (std::string& part : indexed_letters(word)) by_length.emplace_back(std::move(part), place);
    }
  }
  std::ranges::stable_sort(by_length, {}, [](const auto& entry) { return bare_form(entry.first).size(); });

  // A word is a name unless shorter ones make it up.
  std::set<char> letters;
  for (const auto& [word, place] : by_length) {
    if (found.find(word, place)) continue;
    const bool is_letters = std::ranges::all_of(word, is_letter);
    const bool is_capitals = std::ranges::all_of(word, [](char c) { return c >= 'A' && c <= 'Z'; });
    const bool shares_letter = std::ranges::any_of(word, [&](char c) { return letters.contains(c); });
    if (word.size() > 1 && (is_capitals || std::ranges::all_of(word, is_digit) ||
                            (is_letters && word.size() == 2 && shares_letter))) {
      throw place.error(
          io::quoted(word) +
          " could be one variable, or one for each character: add a line 'variables:' that names them");
    }
    if (is_letters && word.size() <= 2) letters.insert(word.begin(), word.end());
    found.declare(word, place);
  }
  std::vector<std::string> sorted = found.all();
  sort_naturally(sorted);
  Names names;
  for (const std::string& name : sorted) names.declare(name, {});
  return names;
}

}  // namespace clrp::io
