#include "io/read/lists/names.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/statement/statement.h"
#include "io/read/lists/inferred_names.h"
#include "io/read/lists/latex.h"

namespace clrp::io {
namespace {

constexpr std::size_t kLongestRunOfNames = 512;
constexpr std::size_t kLongestIndex = 32;
constexpr std::size_t kMostPartsOfName = 128;

/// The tokens of the index that comes next, or zero.
std::size_t index_length(const Tokens& tokens) {
  int depth = 0;
  for (std::size_t at = 0;
       at < kLongestIndex && !tokens.peek(at).is_among(" ( ) | ; : ") && !tokens.peek(at).compares(); ++at) {
    depth += (tokens.peek(at).opens() ? 1 : 0) - (tokens.peek(at).closes() ? 1 : 0);
    if (depth == 0) return at + 1;
  }
  return 0;
}

}  // namespace

std::string bare_form(std::string_view word) {
  if (word.size() > 2 && word.front() == '\'' && word.back() == '\'') word = word.substr(1, word.size() - 2);
  std::string bare(word);
  if (std::ranges::any_of(word, [](char c) { return static_cast<unsigned char>(c) > 0x7F; }))
    bare = with_latex_letters(bare);
  std::erase_if(bare, [](char c) { return has_any("_{}$\"", {&c, 1}); });
  return bare;
}

bool extend_word(Tokens& tokens, std::string& word) {
  const Token& next = tokens.peek();
  if (tokens.empty() || (next.follows_space && !word.empty()) || next.kind == Token::Kind::kQuoted)
    return false;
  std::size_t length = 1;
  if (next.is("{") || next.is("[")) {
    length = word.find_first_not_of("$.") == std::string::npos ? 0 : index_length(tokens);
  } else if (next.kind == Token::Kind::kSign &&
             (has_any(next.text, "()]}|;:=<>,") || next.text.starts_with(".."))) {
    length = 0;
  }
  for (std::size_t i = 0; i < length; ++i) word += tokens.pop().text;
  return length > 0;
}

void Names::declare(std::string_view name, Place place) {
  if (name.empty()) throw place.error("a name is empty");
  if (by_spelling_.contains(name)) throw place.error(quoted(name) + " is declared twice");
  if (names_.size() == kMaxVariables)
    throw place.error(fmt::format("too many variables at {}: the limit is {}", quoted(name), kMaxVariables));
  const auto index = static_cast<int>(names_.size());
  by_spelling_.emplace(name, index);
  if (const auto [entry, is_new] = by_bare_form_.emplace(bare_form(name), index); !is_new) entry->second = -1;
  joined_.append(name).push_back(' ');
  have_signs_ = have_signs_ || needs_quotes(name);
  names_.emplace_back(name);
}

std::optional<int> Names::index_of(std::string_view word) const {
  if (const auto found = by_spelling_.find(word); found != by_spelling_.end()) return found->second;
  const auto found = by_bare_form_.find(bare_form(word));
  return found == by_bare_form_.end() || found->second < 0 ? std::nullopt : std::optional(found->second);
}

std::optional<VariableSet> Names::find(std::string_view word, Place place) const {
  if (words_ != nullptr) {
    words_->emplace(word, place);
    return VariableSet::of(0);
  }
  if (const std::optional<int> index = index_of(word)) return VariableSet::of(*index);
  const std::string bare = bare_form(word);
  // Among variables 1 to 12, the word 13 is a slip, and not the set of 1 and 3.
  const auto is_long_number = [](const std::string& name) {
    return name.size() > 1 && std::ranges::all_of(name, is_digit);
  };
  if (bare.empty() || bare.size() > kLongestRunOfNames ||
      (is_long_number(bare) && std::ranges::any_of(names_, is_long_number)))
    return std::nullopt;

  // For each beginning of the word, up to two ways to read it as distinct names.
  std::vector<std::vector<VariableSet>> readings(bare.size() + 1);
  readings[0].emplace_back();
  for (std::size_t at = 0; at < bare.size(); ++at) {
    for (const auto& [name, index] : by_bare_form_) {
      if (readings[at].empty() || index < 0 || name.empty() || bare.compare(at, name.size(), name) != 0)
        continue;
      for (const VariableSet set : readings[at]) {
        std::vector<VariableSet>& longer = readings[at + name.size()];
        if (!set.contains(index) && longer.size() < 2 && std::ranges::count(longer, set.with(index)) == 0)
          longer.push_back(set.with(index));
      }
    }
  }
  const std::vector<VariableSet>& whole = readings.back();
  if (whole.size() == 2) {
    throw place.error(fmt::format("{} could be {{{}}} or {{{}}}: put commas between the names", quoted(word),
                                  name_list(names_, whole[0]), name_list(names_, whole[1])));
  }
  return whole.empty() ? std::nullopt : std::optional(whole.front());
}

VariableSet Names::require(std::string_view word, Place place) const {
  if (const std::optional<VariableSet> found = find(word, place)) return *found;
  throw undeclared(word, place);
}

InputError Names::undeclared(std::string_view word, Place place) const {
  return place.error(fmt::format("{} is not declared (the variables are {})", io::quoted(word),
                                 name_list(names_, VariableSet::first(static_cast<int>(names_.size())))));
}

std::optional<Named> Names::take_with_signs(Tokens& tokens) const {
  std::vector<std::pair<std::size_t, Tokens>> ends;
  std::string word;
  for (Tokens rest = tokens; ends.size() < kMostPartsOfName && extend_word(rest, word);) {
    const Token& next = rest.peek();
    const bool is_cut_short =
        !next.follows_space && next.is_alphanumeric() && rest.previous().kind != Token::Kind::kSign;
    if (!is_cut_short) ends.emplace_back(word.size(), rest);
  }
  for (; !ends.empty(); ends.pop_back()) {
    word.resize(ends.back().first);
    if (const std::optional<VariableSet> found = find(word, tokens.place())) {
      tokens = ends.back().second;
      return Named{*found, std::move(word)};
    }
  }
  return std::nullopt;
}

std::optional<Named> Names::take(Tokens& tokens) const {
  const Place place = tokens.place();
  if (tokens.peek().kind == Token::Kind::kQuoted) {
    const std::string_view token = tokens.pop().text;
    if (is_collecting()) return Named{require(token, place), unquoted(token)};
    const std::string name = unquoted(token);
    // A file that needs no quotes may have them in its names.
    const std::optional<int> index =
        index_of(!needs_quotes(name) && by_spelling_.contains(token) ? token : name);
    if (!index) throw undeclared(name, place);
    return Named{VariableSet::of(*index), name};
  }
  // Nearly every name is one token, spelled as it was declared.
  if (const Token& next = tokens.peek(1); next.follows_space || next.is(",") || next.closes()) {
    if (const auto found = by_spelling_.find(tokens.peek().text);
        found != by_spelling_.end() && tokens.peek().is_alphanumeric())
      return Named{VariableSet::of(found->second), std::string(tokens.pop().text)};
  }
  if (have_signs_) {
    if (std::optional<Named> named = take_with_signs(tokens)) return named;
  }
  if (!tokens.peek().is_alphanumeric()) return std::nullopt;
  std::string word;
  while ((tokens.peek().is_alphanumeric() || tokens.peek().opens()) && extend_word(tokens, word)) continue;
  if (is_collecting()) finish_undeclared_name(tokens, word);
  return Named{require(word, place), std::move(word)};
}

}  // namespace clrp::io
