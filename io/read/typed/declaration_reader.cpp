#include "io/read/typed/declaration_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/lists/name_ranges.h"

namespace clrp::io {
namespace {

constexpr int kDeepestDeclaration = 8;

class DeclarationParser {
 public:
  DeclarationParser(Tokens tokens, bool keeps_quotes) : tokens_(tokens), keeps_quotes_(keeps_quotes) {}

  std::vector<std::string> parse() && {
    parse_list(0);
    if (!tokens_.empty()) throw not_in_names();
    return std::move(names_);
  }

 private:
  [[nodiscard]] InputError not_in_names() const {
    return tokens_.place().error(fmt::format(
        "{} cannot be in a list of names: put a name that has one of ( ) | ; : = < > in double quotes",
        io::quoted(tokens_.text())));
  }

  std::optional<std::string> take_name(int depth) {
    if (tokens_.peek().kind == Token::Kind::kQuoted) {
      const std::string_view token = tokens_.pop().text;
      return keeps_quotes_ && depth == 0 ? std::string(token) : unquoted(token);
    }
    std::string word;
    while (extend_word(tokens_, word)) continue;
    if (word.empty()) return std::nullopt;
    // A list as Python prints it.
    if (depth > 0 && word.starts_with('\'')) {
      if (word.size() < 3 || !word.ends_with('\''))
        throw tokens_.place().error(io::quoted(word) +
                                    " has no closing quote: put a name with a space in double quotes");
      return word.substr(1, word.size() - 2);
    }
    return word;
  }

  void parse_range(int depth) {
    tokens_.skip(1);
    tokens_.take(",");
    const std::string last = take_name(depth).value_or("");
    std::ranges::move(names_between(names_, last, tokens_.place()), std::back_inserter(names_));
    names_.push_back(last);
  }

  void parse_list(int depth) {
    // A bracket after a bare name more likely holds a remark than more names.
    for (bool follows_name = false; !tokens_.empty() && !tokens_.peek().closes();) {
      const Token& next = tokens_.peek();
      const bool is_between = !names_.empty() && tokens_.rest().size() > 1 &&
                              (tokens_.peek(1).follows_space || tokens_.peek(1).is(","));
      if (next.is_among(" , ; ") || (is_between && next.kind != Token::Kind::kQuoted &&
                                     is_one_of(lower_case(next.text), " and & ∧ ∪ "))) {
        tokens_.skip(1);
        follows_name = false;
      } else if (next.kind == Token::Kind::kSign && next.text.starts_with("..")) {
        parse_range(depth);
      } else if (next.opens()) {
        if (follows_name || depth == kDeepestDeclaration) throw not_in_names();
        tokens_.skip(1);
        parse_list(depth + 1);
        tokens_.close(next);
      } else if (std::optional<std::string> name = take_name(depth)) {
        names_.push_back(std::move(*name));
        follows_name = true;
      } else {
        throw not_in_names();
      }
      if (names_.size() > 2 * kMaxVariables) tokens_.skip(tokens_.rest().size());  // declaring them will fail
    }
  }

  Tokens tokens_;
  bool keeps_quotes_;
  std::vector<std::string> names_;
};

/// As in "Ann, Mary Jo" and "video 1, video 2".
bool may_have_spaced_names(std::span<const Token> tokens) {
  const auto are_spaced_words = [](const Token& a, const Token& b) {
    return a.kind == Token::Kind::kWord && b.is_alphanumeric() && b.follows_space && !b.starts_line &&
           a.text.size() > 1 && !is_digit(a.text.back()) && lower_case(a.text) != "and" &&
           lower_case(b.text) != "and";
  };
  return std::ranges::any_of(tokens, [](const Token& token) { return token.is(","); }) &&
         std::ranges::adjacent_find(tokens, are_spaced_words) != tokens.end();
}

/// If no name in the file's lists needs its quotes, a quote is one more character of a name.
bool quotes_are_needed(const Layout& layout) {
  const auto needs_them = [](const Token& token) {
    return token.kind == Token::Kind::kQuoted && needs_quotes(unquoted(token.text));
  };
  return std::ranges::any_of(layout.entries(), [&](const Entry& entry) {
    return is_one_of(keyword_text(entry.key), " sources edges parties variables rates elements ") &&
           std::ranges::any_of(entry.tokens(), needs_them);
  });
}

/// With the ranges written out.
std::vector<std::string> read_new_names(std::vector<Token> tokens, Place place, bool keeps_quotes) {
  const auto is_dollar = [](const Token& token) { return token.is("$"); };
  const auto is_comma = [](const Token& token) { return token.is(","); };
  const auto is_dot = [](const Token& token) { return token.is("."); };
  const bool ends_sentence = tokens.size() > 1 && is_dot(tokens.back()) &&
                             std::ranges::count_if(tokens, is_dot) == 1 &&
                             (std::ranges::any_of(tokens, is_comma) || is_dollar(tokens[tokens.size() - 2]));
  if (ends_sentence) tokens.pop_back();
  // Dollars around a formula are LaTeX's, and one at the start of a name is part of it.
  if (tokens.size() > 1 && is_dollar(tokens.front()) && is_dollar(tokens.back())) {
    for (std::size_t i = 1; i < tokens.size(); ++i)
      tokens[i].follows_space = tokens[i].follows_space || is_dollar(tokens[i - 1]);
    std::erase_if(tokens, is_dollar);
  }
  return DeclarationParser(Tokens(tokens, place), keeps_quotes).parse();
}

}  // namespace

std::vector<Place> declare_names(const Layout& layout, Key key, Names& names, const Warn& warn) {
  const bool keeps_quotes = !quotes_are_needed(layout);
  std::vector<Place> places;
  for (const Entry& entry : layout.entries()) {
    if (entry.key != key) continue;
    if (warn && may_have_spaced_names(entry.tokens()))
      warn(
          entry.place().message("the list has both commas and spaces, and each word is a name; put a name of "
                                "two words in double quotes"));
    for (const std::string& name : read_new_names(entry.tokens(), entry.place(), keeps_quotes)) {
      names.declare(name, places.emplace_back(entry.place()));
      const bool is_in_quotes = has(entry.lines.front().text, '"' + name);
      if (warn && !is_in_quotes &&
          (is_one_of(name, " + - * / ^ -- ") || name.starts_with('%') || name.starts_with("//")))
        warn(entry.place().message(io::quoted(name) +
                                   " is declared as a name; if that is meant, put it in double quotes"));
    }
  }
  return places;
}

}  // namespace clrp::io
