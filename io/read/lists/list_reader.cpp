#include "io/read/lists/list_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/read/lists/name_ranges.h"

namespace clrp::io {
namespace {

using Gap = ListItem::Gap;

constexpr int kDeepestList = 16;

class ListParser {
 public:
  ListParser(Tokens& tokens, const Names& names, const ListSigns& signs)
      : tokens_(tokens), names_(names), signs_(signs) {}

  std::vector<ListItem> parse(int depth) {
    if (depth > kDeepestList)
      throw tokens_.place().error(
          fmt::format("brackets are nested too deeply: the limit is {}", kDeepestList));
    std::vector<ListItem> items;
    items.reserve(std::min<std::size_t>(tokens_.rest().size(), 12));
    const bool is_block = tokens_.peek().starts_line;
    for (Gap gap = Gap::kFirst; add_item(items, gap, depth);) {
      if (const Token& next = tokens_.peek();
          next.starts_line && !is_block && next.kind != Token::Kind::kSign && !signs_.parting.empty())
        throw tokens_.place().error(
            "this line could go on with the set above, or start another: end that line with a comma, or put "
            "each set in braces");
      gap = take_gap(depth);
      if (is_at_range()) {
        add_range(items);
        gap = take_gap(depth);
      }
    }
    return items;
  }

 private:
  [[nodiscard]] bool is_at_range() const {
    return tokens_.peek().kind == Token::Kind::kSign && tokens_.peek().text.starts_with("..");
  }

  /// A declared name wins over a sign or a conjunction.
  [[nodiscard]] bool is_at_name() const {
    if (names_.is_collecting() || !names_.use(tokens_.peek().text)) return false;
    Tokens ahead = tokens_;
    for (std::string word; extend_word(ahead, word);) {
      if (names_.is_name(word)) return true;
    }
    return false;
  }

  bool take_link(std::string_view links) {
    const Token& next = tokens_.peek();
    const bool is_link = next.kind == Token::Kind::kWord
                             ? next.text.size() <= 3 && is_one_of(lower_case(next.text), links)
                             : next.is_among(links);
    if (!is_link || is_at_name()) return false;
    tokens_.skip(1);
    return true;
  }

  Gap take_gap(int depth) {
    needs_item_ = false;
    is_tight_ = false;
    Gap gap = Gap::kSpace;
    if (tokens_.take(",")) gap = tokens_.peek().follows_space ? Gap::kComma : Gap::kTightComma;
    const Token& link = tokens_.peek();
    const bool may_link = link.kind == Token::Kind::kSign || link.starts_line ||
                          (link.kind == Token::Kind::kWord && has_any("aAoO", link.text.substr(0, 1)));
    if (!may_link || link.closes()) return gap;
    if (((gap == Gap::kSpace || !link.is("+")) && take_link(signs_.parting)) ||
        (depth > 0 && tokens_.take(";"))) {
      needs_item_ = !link.is(";");
      return link.is("+") ? Gap::kPlus : link.is(";") ? Gap::kSemicolon : Gap::kOr;
    }
    if (take_link(" and ") || (gap == Gap::kSpace && take_link(signs_.joining))) {
      if (link.is("-") && !tokens_.peek().follows_space) tokens_.take("-");
      needs_item_ = true;
      is_tight_ = link.kind == Token::Kind::kSign && !link.follows_space && !tokens_.peek().follows_space;
      // The last of "A B, B C, and C D" is parted by its comma.
      return gap == Gap::kSpace ? Gap::kAnd : gap;
    }
    return gap == Gap::kSpace && link.starts_line && !signs_.parting.empty() ? Gap::kSemicolon : gap;
  }

  bool add_item(std::vector<ListItem>& items, Gap gap, int depth) {
    const bool is_needed = std::exchange(needs_item_, false);
    const bool is_tight = std::exchange(is_tight_, false);
    if (tokens_.peek().opens()) {
      const Token& open = tokens_.pop();
      std::vector<ListItem> inside = parse(depth + 1);
      refuse_operator(tokens_);
      tokens_.close(open);
      items.push_back({gap, union_of(inside), false, true, std::move(inside)});
    } else if (std::optional<Named> named = names_.take(tokens_)) {
      if (is_tight && !items.back().is_bracketed) {
        items.back().set |= named->set;
        items.back().is_compound = true;
      } else {
        items.push_back({gap, named->set, named->set.size() > 1});
      }
      note(std::move(named->spelling));
    } else if (tokens_.take("∅")) {
      items.push_back({gap, {}, false, true});
    } else {
      if (is_needed || tokens_.peek().is(",")) throw tokens_.unexpected("a name");
      return false;
    }
    return true;
  }

  void note(std::string spelling) {
    std::swap(recent_[0], recent_[1]);
    recent_[1] = std::move(spelling);
  }

  void add_range(std::vector<ListItem>& items) {
    const Place place = tokens_.place();
    tokens_.skip(1);
    tokens_.take(",");
    const Named last = names_.take(tokens_).value_or(Named());
    for (const std::string& name : names_between(recent_, last.spelling, place))
      items.push_back({Gap::kRange, names_.require(name, place)});
    items.push_back({Gap::kRange, last.set});
    recent_ = {"", last.spelling};
  }

  Tokens& tokens_;
  const Names& names_;
  const ListSigns& signs_;
  /// The last two names, from which a range goes on.
  std::array<std::string, 2> recent_;
  /// Of the gap that was just read.
  bool needs_item_ = false;
  bool is_tight_ = false;
};

}  // namespace

std::vector<ListItem> take_items(Tokens& tokens, const Names& names, const ListSigns& signs) {
  return ListParser(tokens, names, signs).parse(0);
}

VariableSet union_of(std::span<const ListItem> items) {
  VariableSet set;
  for (const ListItem& item : items) set |= item.set;
  return set;
}

VariableSet take_set(Tokens& tokens, const Names& names, const ListSigns& signs) {
  const std::vector<ListItem> items = take_items(tokens, names, signs);
  if (items.empty()) {
    refuse_operator(tokens);
    throw tokens.place().error("a list of variables is empty");
  }
  return union_of(items);
}

void refuse_operator(const Tokens& tokens) {
  const Token& sign = tokens.peek();
  if (sign.kind != Token::Kind::kSign || has_any(sign.text, "()[]{}|;:=<>,")) return;
  const auto spaced = [](const Token& token) {
    return (token.follows_space ? " " : "") + std::string(token.text);
  };
  const std::string around = std::string(tokens.previous().text) + spaced(sign) + spaced(tokens.peek(1));
  throw tokens.place().error(
      fmt::format("in {}, {} is an operator, and clrp computes no sum or other function of variables: put a "
                  "comma between "
                  "variables that are taken together, and declare a name that has this sign in it",
                  io::quoted(trimmed(around)), io::quoted(sign.text)));
}

std::vector<Token> without_markup(std::vector<Token> tokens, const Names& names) {
  if (std::ranges::none_of(
          tokens, [](const Token& token) { return token.is("$") || token.is("&") || token.is("`"); }))
    return tokens;
  const auto is_aligned = [](const Token& token) {
    return token.compares() || token.is_among(" -> <- <-> _|_ + - ; & ");
  };
  std::size_t count = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    const bool aligns = token.is("&") && (count == 0 || i + 1 == tokens.size() || token.starts_line ||
                                          is_aligned(tokens[count - 1]) || is_aligned(tokens[i + 1]));
    if ((!aligns && !token.is("$") && !token.is("`")) || names.use(token.text)) {
      tokens[count++] = token;
    } else if (i + 1 < tokens.size()) {
      tokens[i + 1].follows_space = true;
      tokens[i + 1].starts_line = tokens[i + 1].starts_line || token.starts_line;
    }
  }
  tokens.resize(count);
  return tokens;
}

}  // namespace clrp::io
