#include "io/read/transcripts/expression.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/transcripts/call.h"
#include "io/read/transcripts/lists.h"
#include "io/read/transcripts/matrices.h"
#include "io/read/transcripts/operators.h"
#include "io/read/transcripts/scalars.h"

namespace clrp::io {
namespace {

constexpr int kDeepestExpression = 64;
constexpr std::size_t kLongestNumber = 1000;

class ExpressionParser {
  using Kind = Collection::Kind;
  using TokenKind = ScriptToken::Kind;

 public:
  ExpressionParser(ScriptTokens tokens, Workspace& workspace, Bindings& bindings)
      : rest_(tokens), workspace_(workspace), bindings_(bindings), dialect_(workspace.script().dialect) {}

  std::vector<Value> parse_items(bool& has_comma) {
    std::vector<Value> items;
    while (!rest_.empty()) {
      items.push_back(parse());
      if (!take(",")) break;
      has_comma = true;
    }
    if (!rest_.empty() || items.empty()) throw unexpected();
    return items;
  }

 private:
  [[nodiscard]] bool is(Dialect dialect) const { return dialect_ == dialect; }
  [[nodiscard]] const ScriptToken& peek(std::size_t ahead = 0) const {
    static constexpr ScriptToken kEnd;
    return ahead < rest_.size() ? rest_[ahead] : kEnd;
  }
  const ScriptToken& pop() {
    if (rest_.empty()) throw unexpected();
    const ScriptToken& token = rest_[0];
    workspace_.move_to(token.line);
    rest_ = rest_.subspan(1);
    return token;
  }
  bool take(std::string_view sign) {
    const bool is_there = peek().is(sign);
    if (is_there) pop();
    return is_there;
  }

  [[nodiscard]] InputError unexpected() {
    if (rest_.empty())
      return workspace_.error("the statement is cut short: a bracket is not closed, or a value is missing");
    workspace_.move_to(peek().line);
    if (peek().kind == TokenKind::kLongString) return workspace_.unread("a string over several lines");
    if (peek().is_named(" for if ")) return workspace_.unread("a loop or a condition");
    return workspace_.unread(io::quoted(peek().text) + " in this place");
  }

  /// In a row of Julia's matrices, [1 -1] and [a (b)] have two entries.
  [[nodiscard]] bool starts_next_entry() const {
    return is_in_row_ && peek().follows_space &&
           (peek().opens() || peek().starts_line || (peek().is_among(" + - : ") && !peek(1).follows_space));
  }

  Value parse(int above = 0) {
    if (++depth_ > kDeepestExpression) throw workspace_.error("the brackets are nested too deeply");
    Value left = parse_operand();
    for (int level = 0; (level = precedence(dialect_, peek())) > above && !starts_next_entry();) {
      const ScriptToken& sign = pop();
      const bool is_from_right = sign.is("=>") || (level == kPrecedenceOfPower && !is(Dialect::kMacaulay2));
      Value right = parse(is_from_right ? level - 1 : level);
      workspace_.move_to(sign.line);
      if (!sign.is(":")) {
        left = operation(workspace_, sign.text, left, right);
      } else if (take(":")) {
        left = range_of(workspace_, left, parse(level), workspace_.whole(right, INT32_MIN, INT32_MAX));
      } else {
        left = range_of(workspace_, left, right);
      }
    }
    --depth_;
    return left;
  }

  Value parse_operand() {
    if (take("+")) return parse(precedence_of_minus(dialect_));
    if (take("-")) {
      const Value value = parse(precedence_of_minus(dialect_));
      if (is(Dialect::kSage) && !value.is_scalar() && Workspace::collection(value, Kind::kMatrix) == nullptr)
        throw workspace_.unread("'-' before " + Workspace::describe(value));
      return operation(workspace_, "*", mpq_class(-1), value);
    }
    if (is(Dialect::kMacaulay2)) return parse_macaulay2_operand();
    Value value = parse_primary();
    while (!starts_next_entry()) {
      if (peek().is("[")) {
        value = parse_index(value);
      } else if (peek().is("(")) {
        value = parse_coercion(value);
      } else if (peek().is(".") && peek(1).kind != TokenKind::kEnd) {
        value = parse_member(value);
      } else if (is(Dialect::kJulia) && take("'")) {
        value = evaluate({workspace_, "transpose", {value}});
      } else {
        break;
      }
    }
    return value;
  }

  /// There a function needs no brackets, and takes all that binds more closely than itself.
  Value parse_macaulay2_operand() {
    if (take("#")) return evaluate({workspace_, "length", {parse(kPrecedenceOfApplication)}});
    if (peek().is_named(" symbol ") && peek(1).is_name()) return pop(), symbol_value(pop().text);
    if (peek().is_named(" new ") && peek(1).is_named(" MutableHashTable HashTable ") &&
        peek(2).is_named(" from ")) {
      rest_ = rest_.subspan(3);
      return dictionary_of(workspace_, workspace_.sequence(parse(kPrecedenceOfApplication)).items);
    }
    const bool is_applied =
        peek().is_name() &&
        (peek(1).opens() || (peek(1).kind != TokenKind::kSign && peek(1).kind != TokenKind::kEnd));
    if (!is_applied || is_bound(peek().text)) return parse_primary();
    const ScriptToken& function = pop();
    if (function.is_named(" for while if ")) throw workspace_.unread("a loop or a condition");
    const bool has_brackets = peek().is("(");
    const Value argument = parse(kPrecedenceOfApplication);
    const Collection* sequence = Workspace::collection(argument, Kind::kTuple);
    std::vector<Value> placed;
    std::map<std::string, Value> named;
    // Functions on lists take a sequence whole.
    const bool spreads =
        has_brackets && sequence != nullptr && !function.is_named(" toList set sort length ");
    for (const Value& item : spreads ? sequence->items : std::vector{argument}) {
      const Collection* pair = Workspace::collection(item, Kind::kTuple);
      const std::string key =
          pair != nullptr && pair->items.size() == 2 ? pair->items[0].symbol().value_or("") : "";
      if (key.size() > 3 && key[0] < 'a') {
        named.insert_or_assign(key, pair->items[1]);
      } else {
        placed.push_back(item);
      }
    }
    const std::optional<std::string> generator =
        named.contains("Variable") ? named.at("Variable").symbol() : "a";
    workspace_.move_to(function.line);
    Value value = evaluate({workspace_, std::string(function.text), std::move(placed), std::move(named)});
    if (function.text == "GF" && generator && std::get<Ring*>(value)->field().degree() > 1)
      bindings_.names[*generator] = {generator_of(workspace_, std::get<Ring*>(value))};
    return value;
  }

  [[nodiscard]] bool is_bound(std::string_view name) const {
    return bindings_.names.contains(name) || is_one_of(name, " QQ ZZ ");
  }

  Value value_of(std::string_view name) {
    if (const auto found = bindings_.names.find(name); found != bindings_.names.end()) {
      const std::optional<Value>& value = found->second.value;
      if (!value) throw InputError(found->second.doubt);
      if (const auto* text = value->as<std::string>()) workspace_.count(text->size() / 8);
      return *value;
    }
    if (is_one_of(name, " QQ ZZ ")) return workspace_.rationals();
    if (is_one_of(name, " True true False false ")) return is_one_of(name, " True true ");
    if (is_one_of(name, " for while if lambda not in None nothing null end "))
      throw workspace_.unread(io::quoted(name));
    if (!bindings_.doubt.empty()) throw InputError(bindings_.doubt);
    return symbol_value(name);
  }

  Value parse_primary() {
    workspace_.count(1);
    if (peek().opens()) return parse_bracket();
    if (peek().kind == TokenKind::kString) return parse_string();
    if (is(Dialect::kJulia) && peek().is(":") && peek(1).is_name()) return pop(), symbol_value(pop().text);
    if (peek().kind == TokenKind::kNumber) return parse_number();
    if (!peek().is_name()) throw unexpected();
    std::string name(pop().text);
    if (is_bound(name)) return value_of(name);
    // A name with no value before a dot is a module, as in matroids.Uniform.
    while (peek().is(".") && peek(1).is_name()) {
      pop();
      name.append(".").append(pop().text);
    }
    for (const std::string_view module : {"Oscar.", "sage.all.", "copy."}) {
      if (name.starts_with(module)) name.erase(0, module.size());
    }
    if (is(Dialect::kJulia) && is_one_of(name, " Int Int64 Any Vector Set Graph ")) skip_type_parameters();
    if (peek().is("(") && !starts_next_entry()) return parse_call(std::move(name), {});
    if (is(Dialect::kJulia) && peek().is("[") && is_one_of(name, " Int Int64 Any Vector Set "))
      return parse_bracket();
    if (has(name, ".")) throw workspace_.unread(io::quoted(name));
    return value_of(name);
  }

  void skip_type_parameters() {
    for (int depth = 0; depth > 0 || peek().is("{");) {
      if (!peek().is_among(" { } ") && !peek().is_named(" Int Int64 Any Vector Set Undirected "))
        throw unexpected();
      const ScriptToken& token = pop();
      depth += (token.is("{") ? 1 : 0) - (token.is("}") ? 1 : 0);
    }
  }

  Value parse_number() {
    const std::string_view digits = pop().text;
    if (digits.size() > kLongestNumber) throw workspace_.error("a number is too large");
    if (peek().is(".") && !peek().follows_space)
      throw workspace_.error("a decimal is not exact: write a whole number or a fraction");
    const mpq_class number(mpz_class(std::string(digits), 10));
    // Julia and Macaulay2 write 2z^2 for a product.
    const bool multiplies =
        peek().is_name() && !peek().follows_space && (is(Dialect::kJulia) || is(Dialect::kMacaulay2));
    return multiplies ? operation(workspace_, "*", number, parse(kPrecedenceOfApplication)) : number;
  }

  Value parse_string() {
    std::string text;
    for (bool has_more = true; has_more; has_more = is(Dialect::kSage) && peek().kind == TokenKind::kString) {
      for (std::string_view rest = pop().text; !rest.empty(); rest.remove_prefix(1)) {
        const bool is_escape = rest[0] == '\\' && has_any(rest.substr(1, 1), "\\\"'$");
        if (!is_escape && (rest[0] == '\\' || (rest[0] == '$' && is(Dialect::kJulia))))
          throw workspace_.unread(io::quoted(rest) + " in a string");
        if (is_escape) rest.remove_prefix(1);
        text += rest[0];
      }
    }
    // Cleaning the text has turned each arrow into two characters.
    replace_all(text, "->", "→");
    return text;
  }

  Value parse_call(std::string name, std::vector<Value> placed) {
    const std::size_t line = pop().line;
    const bool was_in_row = std::exchange(is_in_row_, false);
    std::map<std::string, Value> named;
    while (!take(")")) {
      if (peek().is_name() && peek(1).is_among(" = := ")) {
        const std::string key(pop().text);
        pop();
        if (!named.emplace(key, parse()).second)
          throw workspace_.error(fmt::format("the argument {} is given twice", io::quoted(key)));
      } else {
        placed.push_back(parse());
      }
      if (!take(",") && !peek().is(")") && !(is(Dialect::kJulia) && take(";"))) throw unexpected();
    }
    is_in_row_ = was_in_row;
    workspace_.move_to(line);
    return evaluate({workspace_, std::move(name), std::move(placed), std::move(named)});
  }

  /// F(3)
  Value parse_coercion(const Value& ring) {
    if (ring.as<Ring*>() == nullptr) throw unexpected();
    const Value argument = parse_bracket();
    if (!argument.is_scalar()) throw workspace_.unread("a ring applied to " + Workspace::describe(argument));
    return coerced(workspace_, argument, std::get<Ring*>(ring));
  }

  Value parse_member(const Value& object) {
    pop();
    const ScriptToken& member = pop();
    if (is(Dialect::kGap)) return item_of(workspace_, object, std::string(member.text));
    if (member.kind == TokenKind::kNumber)
      return evaluate({workspace_, "gen", {object, mpq_class(to_integer(member.text).value_or(-1))}});
    const std::string name = "." + std::string(member.text);
    if (name == ".T") return evaluate({workspace_, name, {object}});
    if (!peek().is("(")) throw workspace_.unread(io::quoted(name));
    if (name != ".inject_variables" || object.as<Ring*>() == nullptr || !peek(1).is(")"))
      return parse_call(name, {object});
    rest_ = rest_.subspan(2);
    Ring* ring = std::get<Ring*>(object);
    if (ring->order == 0 && !ring->is_polynomial) return false;
    const std::string generator = ring->generator_name.empty()
                                      ? fmt::format("z{}", ring->order == 0 ? 0 : ring->field().degree())
                                      : ring->generator_name;
    bindings_.names[generator] = {generator_of(workspace_, ring)};
    return false;
  }

  Value parse_index(const Value& holder) {
    if (is(Dialect::kSage) && holder.as<Ring*>() == nullptr) {
      const ScriptTokens before = rest_;
      if (std::optional<Value> slice = parse_slice(holder)) return std::move(*slice);
      rest_ = before;
    }
    const Value index = parse_bracket();
    const Collection& list = *Workspace::collection(index);
    return indexed_value(workspace_, holder, list.kind == Kind::kMatrix ? std::vector{index} : list.items);
  }

  /// Python's L[a:b], with numbers for its ends.
  std::optional<Value> parse_slice(const Value& holder) {
    const auto take_end = [&]() -> std::optional<std::int64_t> {
      const int sign = peek(1).kind == TokenKind::kNumber && take("-") ? -1 : 1;
      return peek().kind == TokenKind::kNumber
                 ? std::optional(sign * to_integer(pop().text).value_or(INT64_MAX))
                 : std::nullopt;
    };
    pop();
    const std::optional<std::int64_t> first = take_end();
    if (!take(":")) return std::nullopt;
    const std::optional<std::int64_t> end = take_end();
    if (!take("]") || holder.as<std::string>() != nullptr) throw workspace_.unread("this slice");
    const Collection& list = workspace_.ordered_sequence(holder);
    const auto position = [&](std::int64_t index) {
      return std::clamp<std::int64_t>(index < 0 ? index + std::ssize(list.items) : index, 0,
                                      std::ssize(list.items));
    };
    const std::int64_t from = position(first.value_or(0));
    return workspace_.make(
        list.kind,
        {list.items.begin() + from, list.items.begin() + std::max(from, position(end.value_or(INT64_MAX)))});
  }

  /// After Sage's or GAP's "1, 3 ..", the two items before give the step.
  void parse_range(std::vector<Value>& items, std::size_t singles) {
    take(",");
    if (singles == 0 || (is(Dialect::kGap) && items.size() > 2))
      throw workspace_.error("a range is [a..c] or [a,b..c]");
    const auto number = [&](std::size_t back) {
      return workspace_.whole(items[items.size() - back], INT32_MIN, INT32_MAX);
    };
    const std::int64_t step = singles > 1 ? number(1) - number(2) : 1;
    const Value first = mpq_class(number(singles > 1 ? 2 : 1));
    items.resize(items.size() - std::min<std::size_t>(singles, 2));
    std::ranges::move(range_of(workspace_, first, parse(), step)->items, std::back_inserter(items));
  }

  /// The rest of Julia's [1 0; 0 1], after its first entry.
  Value parse_matrix_rows(Value first) {
    std::vector<Value> rows{workspace_.make(Kind::kList, {std::move(first)})};
    while (!take("]")) {
      if (take(";") || peek().starts_line) rows.emplace_back(workspace_.make(Kind::kList));
      if (!peek().is("]")) Workspace::collection(rows.back())->items.push_back(parse());
    }
    if (Workspace::collection(rows.back())->items.empty()) rows.pop_back();
    Collection* matrix = matrix_of(workspace_, workspace_.make(Kind::kList, std::move(rows)));
    return matrix->columns > 1 ? matrix
                               : workspace_.make(Kind::kList, row_of(*transpose_of(workspace_, *matrix), 0));
  }

  Value parse_bracket() {
    const ScriptToken& open = pop();
    const bool was_in_row = std::exchange(is_in_row_, is(Dialect::kJulia) && open.is("["));
    Value value = parse_inside(open);
    is_in_row_ = was_in_row;
    return value;
  }

  Value parse_inside(const ScriptToken& open) {
    const std::string_view close = open.is("(") ? ")" : open.is("[") ? "]" : "}";
    const bool has_ranges = is(Dialect::kSage) || is(Dialect::kGap);
    std::vector<Value> items;
    // To grow the list would copy each number.
    std::size_t count = 1;
    while (peek((2 * count) - 1).is(",") && peek((2 * count) - 2).kind == TokenKind::kNumber) ++count;
    items.reserve(count);
    std::size_t pairs = 0;
    bool is_plain = true;
    for (std::size_t singles = 0; !take(close);) {
      // Long lists are mostly plain numbers.
      for (; peek().kind == TokenKind::kNumber && peek().text.size() < 10 && peek(1).is(",");
           rest_ = rest_.subspan(2), ++singles) {
        items.emplace_back(std::in_place_type<mpq_class>, to_integer(peek().text).value_or(0));
        is_plain = false;
      }
      if (peek().is(close)) continue;
      if (!peek().is("..")) {
        items.push_back(parse());
        ++singles;
      }
      if (has_ranges && take("..")) {
        parse_range(items, std::exchange(singles, 0));
        is_plain = false;
      } else if (is(Dialect::kSage) && open.is("{") && take(":")) {
        items.back() = workspace_.make(Kind::kTuple, {items.back(), parse()});
        ++pairs;
      }
      if (peek().is(close)) continue;
      if (is_in_row_ && is_plain && items.size() == 1 && !peek().is(",")) return parse_matrix_rows(items[0]);
      if (!take(",")) throw unexpected();
      is_plain = false;
    }
    workspace_.move_to(open.line);
    if (open.is("("))
      return is_plain && items.size() == 1 ? items[0] : workspace_.make(Kind::kTuple, std::move(items));
    if (open.is("[") || !is(Dialect::kSage)) return workspace_.make(Kind::kList, std::move(items));
    if (pairs != 0 && pairs != items.size()) throw workspace_.error("each item of a dictionary needs a key");
    return pairs == items.size() ? dictionary_of(workspace_, items) : workspace_.make_set(items);
  }

  ScriptTokens rest_;
  Workspace& workspace_;
  Bindings& bindings_;
  Dialect dialect_;
  int depth_ = 0;
  bool is_in_row_ = false;
};

}  // namespace

std::vector<Value> evaluate_items(ScriptTokens tokens, Workspace& workspace, Bindings& bindings) {
  bool has_comma = false;
  return ExpressionParser(tokens, workspace, bindings).parse_items(has_comma);
}

Value evaluate_expression(ScriptTokens tokens, Workspace& workspace, Bindings& bindings) {
  bool has_comma = false;
  std::vector<Value> items = ExpressionParser(tokens, workspace, bindings).parse_items(has_comma);
  return has_comma ? workspace.make(Collection::Kind::kTuple, std::move(items)) : items[0];
}

}  // namespace clrp::io
