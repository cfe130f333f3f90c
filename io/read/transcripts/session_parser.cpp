#include "io/read/transcripts/session_parser.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace clrp::io {
namespace {

using ExpressionKind = Expression::Kind;

constexpr int kDeepestExpression = 24;
constexpr std::int64_t kLongestRange = 1024;
constexpr std::size_t kMostExpressions = std::size_t{1} << 23;

struct SessionToken {
  enum class Kind : std::uint8_t { kWord, kString, kSign, kEnd };

  Kind kind = Kind::kEnd;
  std::string_view text;
  Place place;
  bool follows_space = false;
  bool starts_line = false;
};

bool is_word_character(char c) {
  return is_letter(c) || is_digit(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

bool take_prompt(std::string_view& text) {
  for (const std::string_view prompt : {"sage:", "....:", "...:", ">>>", "julia>"}) {
    if (take(text, prompt)) return true;
  }
  const std::size_t colon = text.find(':');
  const std::string_view head = trimmed(text.substr(0, colon));
  const bool is_numbered =
      colon != std::string_view::npos && ((head.starts_with('i') && to_integer(head.substr(1))) ||
                                          (head.starts_with("In [") && head.ends_with(']')));
  if (is_numbered) text = trimmed(text.substr(colon + 1));
  return is_numbered;
}

/// One statement's tokens for each line that starts with all brackets closed.
std::vector<std::vector<SessionToken>> statements_of(std::span<const Line> lines, const LimitCheck& check) {
  const bool has_prompts = std::ranges::any_of(lines, [](Line line) { return take_prompt(line.text); });
  std::vector<std::vector<SessionToken>> statements;
  int depth = 0;
  for (Line line : lines) {
    check(line.text.size());
    if (!take_prompt(line.text) && has_prompts && depth == 0) continue;
    if (depth == 0) statements.emplace_back();
    std::string_view text = line.text;
    for (bool is_first = true; !trimmed(text).empty() && !trimmed(text).starts_with("--"); is_first = false) {
      SessionToken token{
          SessionToken::Kind::kSign, {}, line.place, is_first || text.front() == ' ', is_first};
      text = trimmed(text);
      std::size_t length = 1;
      if (is_word_character(text[0])) {
        token.kind = SessionToken::Kind::kWord;
        while (length < text.size() &&
               (is_word_character(text[length]) || (text[length] == '.' && length + 1 < text.size() &&
                                                    is_letter(text[length + 1]) && text[length - 1] != '.')))
          ++length;
      } else if (const std::size_t end = text.find(text[0], 1);
                 has_any(text.substr(0, 1), "'\"") && end != std::string_view::npos) {
        token.kind = SessionToken::Kind::kString;
        length = end + 1;
      } else if (has(" => .. ** // := ", fmt::format(" {} ", text.substr(0, 2))) && text.size() > 1) {
        length = 2;
      }
      token.text =
          token.kind == SessionToken::Kind::kString ? text.substr(1, length - 2) : text.substr(0, length);
      text.remove_prefix(length);
      if (token.kind == SessionToken::Kind::kSign)
        depth = std::max(0, depth + (has_any(token.text, "([{") ? 1 : has_any(token.text, ")]}") ? -1 : 0));
      if (token.kind == SessionToken::Kind::kSign && token.text == ";" && depth == 0) {
        statements.emplace_back();
      } else {
        statements.back().push_back(token);
      }
    }
  }
  return statements;
}

class SessionParser {
 public:
  explicit SessionParser(const LimitCheck& check) : check_(check) {}

  /// Throws InputError, and then forgets any name that the statement assigns to.
  Expression statement(std::span<const SessionToken> tokens) {
    tokens_ = tokens;
    depth_ = 0;
    end_.place = tokens.back().place;
    std::string name;
    if (tokens.size() > 2 && tokens[0].kind == SessionToken::Kind::kWord &&
        (tokens[1].text == "=" || tokens[1].text == ":=")) {
      name = tokens[0].text;
      tokens_ = tokens.subspan(2);
    }
    try {
      Expression value = expression(false);
      if (!tokens_.empty()) refuse();
      if (!name.empty()) values_[name] = {value, std::exchange(size_, 0)};
      return value;
    } catch (const InputError&) {
      values_.erase(name);
      throw;
    }
  }

 private:
  [[nodiscard]] const SessionToken& next() const { return tokens_.empty() ? end_ : tokens_[0]; }
  [[nodiscard]] bool is_at(std::string_view sign) const {
    return next().kind == SessionToken::Kind::kSign && next().text == sign;
  }
  SessionToken pop() {
    const SessionToken token = next();
    if (!tokens_.empty()) tokens_ = tokens_.subspan(1);
    return token;
  }
  bool accept(std::string_view sign) {
    const bool is_there = is_at(sign);
    if (is_there) pop();
    return is_there;
  }
  [[noreturn]] void refuse() const {
    throw next().place.error(
        tokens_.empty()
            ? "a bracket is not closed"
            : fmt::format("clrp reads lists, ranges and constructor calls, and runs nothing, so not {} here",
                          quoted(next().text)));
  }

  void grow(std::size_t expressions) {
    check_(expressions);
    size_ += expressions;
    total_ += expressions;
    if (total_ > kMostExpressions)
      throw next().place.error("the lists are too long once they are written out");
  }

  Expression range(const Expression& low, const Expression& high, int last_offset) {
    const bool are_letters =
        low.text.size() == 1 && high.text.size() == 1 && is_letter(low.text[0]) && is_letter(high.text[0]);
    const std::optional<std::int64_t> first = are_letters ? low.text[0] : to_integer(low.text);
    const std::optional<std::int64_t> last = are_letters ? high.text[0] : to_integer(high.text);
    if (!first || !last || std::abs(*first) > INT32_MAX || std::abs(*last) > INT32_MAX ||
        *last - *first > kLongestRange)
      throw low.place.error("a range runs between two whole numbers or two letters, and is short");
    Expression list{ExpressionKind::kList, "..", {}, low.place};
    for (std::int64_t value = *first; value <= *last + last_offset; ++value)
      list.items.push_back({ExpressionKind::kWord,
                            are_letters ? std::string(1, static_cast<char>(value)) : std::to_string(value),
                            {},
                            low.place});
    grow(list.items.size());
    return list;
  }

  /// In a row of a Julia matrix, a space parts two entries.
  Expression expression(bool is_in_row, bool is_in_braces = false) {
    if (++depth_ > kDeepestExpression) throw next().place.error("the brackets are nested too deeply");
    Expression left = formula(is_in_row);
    if (accept("..") || (!is_in_braces && accept(":"))) {
      left = range(left, formula(is_in_row), 0);
    } else if (is_at("=") || is_at("=>") || is_at(":")) {
      pop();
      left = {ExpressionKind::kPair, "=", {left, expression(is_in_row)}, left.place};
    }
    --depth_;
    return left;
  }

  Expression formula(bool is_in_row) {
    const bool is_negative = accept("-");
    Expression left = primary(is_in_row);
    if (is_negative && left.kind != ExpressionKind::kWord) refuse();
    if (is_negative) left.text.insert(0, "-");
    while (next().kind == SessionToken::Kind::kSign &&
           has(" + - * ^ / // ** ", fmt::format(" {} ", next().text))) {
      if (is_in_row && is_at("-") && next().follows_space && tokens_.size() > 1 && !tokens_[1].follows_space)
        break;
      const std::string sign(pop().text);
      const Expression right = primary(is_in_row);
      if (left.kind == ExpressionKind::kWord && right.kind == ExpressionKind::kWord) {
        left.text.append(sign).append(right.text);
      } else if (left.kind == ExpressionKind::kPair) {
        refuse();
      } else {
        left = {ExpressionKind::kPair, sign, {left, right}, left.place};
        if (sign == "**" && left.items[1].text == "ZZ" && accept("/"))
          left.items[1].text.append("/").append(pop().text);
      }
    }
    return left;
  }

  Expression bracketed() {
    const SessionToken open = pop();
    const std::string_view close = open.text == "(" ? ")" : open.text == "[" ? "]" : "}";
    Expression list{ExpressionKind::kList, std::string(open.text), {}, open.place};
    std::vector<Expression> rows;
    bool has_comma = false;
    while (!accept(close)) {
      list.items.push_back(expression(close == "]", close == "}"));
      const bool is_parted = accept(",");
      has_comma = has_comma || is_parted;
      if (is_parted || is_at(close) || (close == ")" && accept(";"))) continue;
      if (close != "]" || has_comma || list.items.back().kind != ExpressionKind::kWord) refuse();
      if (accept(";") || next().starts_line)
        rows.push_back({ExpressionKind::kList, "[", std::exchange(list.items, {}), open.place});
    }
    if (rows.empty() && (has_comma || list.items.size() < 2 || close != "]")) return list;
    if (!list.items.empty()) rows.push_back(list);
    list.items = std::move(rows);
    return list;
  }

  /// The name of a function may have no brackets after it in Macaulay2, and a type before them in Julia.
  Expression primary(bool is_in_row) {
    grow(1);
    if (is_at("(") || is_at("[") || is_at("{")) {
      Expression list = bracketed();
      const bool is_wrapper =
          list.items.size() == 1 &&
          (list.items[0].text == ".." || (list.text == "(" && list.items[0].text.starts_with("ZZ")));
      return is_wrapper ? Expression(std::move(list.items[0])) : list;
    }
    const bool is_symbol = accept(":");
    if (next().kind == SessionToken::Kind::kSign || tokens_.empty()) refuse();
    const SessionToken token = pop();
    Expression word{
        token.kind == SessionToken::Kind::kString ? ExpressionKind::kString : ExpressionKind::kWord,
        std::string(token.text),
        {},
        token.place};
    if (word.kind == ExpressionKind::kString || is_symbol || is_digit(word.text[0])) return word;
    if (is_at("(")) return called(std::move(word), bracketed().items);
    const bool has_argument = is_at("{") || is_at("[") ||
                              (!is_in_row && next().kind != SessionToken::Kind::kSign && !tokens_.empty());
    if (has_argument && word.text != "for" && next().text != "for") {
      if (++depth_ > kDeepestExpression) refuse();
      Expression argument = primary(is_in_row);
      --depth_;
      return called(std::move(word), {std::move(argument)});
    }
    const auto known = values_.find(word.text);
    if (known == values_.end() || is_at("=")) return word;
    grow(known->second.second);
    return known->second.first;
  }

  Expression called(Expression function, std::vector<Expression> arguments) {
    if ((function.text == "range" || function.text == "srange") &&
        (arguments.size() == 1 || arguments.size() == 2))
      return range(
          arguments.size() == 1 ? Expression{ExpressionKind::kWord, "0", {}, function.place} : arguments[0],
          arguments.back(), -1);
    if (arguments.size() == 1 &&
        has(" list tuple toList collect frozenset Set BitSet Int Any ", fmt::format(" {} ", function.text)))
      return std::move(arguments[0]);
    return {ExpressionKind::kCall, std::move(function.text), std::move(arguments), function.place};
  }

  const LimitCheck& check_;
  std::span<const SessionToken> tokens_;
  SessionToken end_;
  int depth_ = 0;
  /// In expressions: of the statement in hand, and of all.
  std::size_t size_ = 0;
  std::size_t total_ = 0;
  std::map<std::string, std::pair<Expression, std::size_t>> values_;
};

}  // namespace

std::optional<Expression> last_call(std::span<const Line> lines,
                                    const std::function<bool(std::string_view)>& is_wanted,
                                    const LimitCheck& check) {
  SessionParser parser(check);
  std::optional<Expression> found;
  std::string_view found_name;
  for (const std::vector<SessionToken>& tokens : statements_of(lines, check)) {
    const bool has_call = std::ranges::any_of(tokens, [&](const SessionToken& token) {
      return token.kind == SessionToken::Kind::kWord && is_wanted(token.text);
    });
    if (tokens.empty() ||
        has(" from import using needsPackage loadPackage ", fmt::format(" {} ", tokens[0].text)))
      continue;
    const bool assigns = tokens.size() > 2 && tokens[1].text == "=";
    const bool replaces_found =
        assigns && found && tokens[0].text == found_name &&
        std::ranges::any_of(std::span(tokens).subspan(2), [&](const SessionToken& token) {
          return token.text.substr(0, token.text.find('.')) == tokens[0].text;
        });
    std::optional<Expression> value;
    try {
      value = parser.statement(tokens);
    } catch (const InputError&) {
      // Other statements, such as the questions that were asked of the matroid, need not be understood.
      if (has_call) throw;
    }
    const bool is_call = value && value->kind == ExpressionKind::kCall && is_wanted(value->text);
    if (!is_call && (has_call || replaces_found))
      throw tokens[0].place.error(
          "clrp reads a constructor call and runs nothing, so it cannot work out what is done with the "
          "matroid here");
    if (!is_call) continue;
    found = std::move(value);
    found_name = tokens[0].text;
  }
  return found;
}

}  // namespace clrp::io
