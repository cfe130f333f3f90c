#include "io/read/transcripts/operators.h"

#include <fmt/format.h>

#include "io/read/transcripts/call.h"
#include "io/read/transcripts/lists.h"
#include "io/read/transcripts/matrices.h"
#include "io/read/transcripts/scalars.h"

namespace clrp::io {
namespace {

constexpr int kDeepestVector = 8;

/// The sign as scalar_operation() spells it, or nothing.
std::optional<std::string_view> scalar_sign(const Workspace& workspace, std::string_view sign) {
  if (sign == "**") return workspace.is(Dialect::kSage) ? std::optional("^") : std::nullopt;
  if (sign == "//" && workspace.is(Dialect::kJulia)) return "/";
  if (sign == "^" && workspace.script().is_plain_python) return std::nullopt;
  return is_one_of(sign, " + - * / ^ // % ") ? std::optional(sign) : std::nullopt;
}

/// Python joins and repeats its lists, where the other systems add and scale them.
Collection* vector_of(Workspace& workspace, const Value& value) {
  Collection* list = Workspace::collection(value);
  const bool is_vector =
      list != nullptr && (list->kind == Collection::Kind::kVector ||
                          (list->kind == Collection::Kind::kList && !workspace.is(Dialect::kSage)));
  return is_vector ? &workspace.ordered_sequence(value) : nullptr;
}

std::optional<Value> vector_operation(Workspace& workspace, std::string_view sign, const Value& left,
                                      const Value& right, int depth) {
  if (left.is_scalar() && right.is_scalar()) return scalar_operation(workspace, sign, left, right);
  const Collection* a = vector_of(workspace, left);
  const Collection* b = vector_of(workspace, right);
  const bool adds =
      (sign == "+" || sign == "-") && a != nullptr && b != nullptr && a->items.size() == b->items.size();
  const bool scales = (sign == "*" && left.is_scalar() && b != nullptr) ||
                      ((sign == "*" || sign == "/") && a != nullptr && right.is_scalar());
  if ((!adds && !scales) || depth > kDeepestVector) return std::nullopt;
  const Collection& shape = a == nullptr ? *b : *a;
  std::vector<Value> items;
  for (std::size_t i = 0; i < shape.items.size(); ++i) {
    std::optional<Value> item = vector_operation(workspace, sign, a == nullptr ? left : a->items[i],
                                                 b == nullptr ? right : b->items[i], depth + 1);
    if (!item) return std::nullopt;
    items.push_back(std::move(*item));
  }
  return workspace.make(shape.kind, std::move(items));
}

std::optional<Value> string_operation(Workspace& workspace, std::string_view sign, const std::string& text,
                                      const Value& other) {
  const bool is_julia = workspace.is(Dialect::kJulia);
  if (const auto* more = other.as<std::string>();
      more != nullptr && sign == (is_julia                       ? "*"
                                  : workspace.is(Dialect::kSage) ? "+"
                                                                 : "|")) {
    workspace.count((text.size() + more->size()) / 8);
    return text + *more;
  }
  if (other.as<mpq_class>() == nullptr || sign != (is_julia ? "^" : "*")) return std::nullopt;
  const std::int64_t times = workspace.whole(other, 0, INT32_MAX);
  workspace.count((text.size() + 1) * times / 8);
  std::string repeated;
  for (std::int64_t i = 0; i < times; ++i) repeated += text;
  return repeated;
}

std::optional<Value> list_operation(Workspace& workspace, std::string_view sign, const Collection& list,
                                    const Value& other) {
  using Kind = Collection::Kind;
  const Collection* second = Workspace::collection(other);
  const bool is_sage = workspace.is(Dialect::kSage);
  if (second == nullptr) {
    if (!is_sage || sign != "*" || list.kind > Kind::kTuple || other.as<mpq_class>() == nullptr)
      return std::nullopt;
    const std::int64_t times = workspace.whole(other, 0, INT32_MAX);
    workspace.count((list.items.size() + 1) * times);
    Collection* repeated = workspace.make(list.kind);
    repeated->is_ordered = list.is_ordered;
    for (std::int64_t i = 0; i < times; ++i)
      repeated->items.insert(repeated->items.end(), list.items.begin(), list.items.end());
    return repeated;
  }
  if (second->kind == Kind::kSet &&
      (list.kind == Kind::kSet || (list.kind == Kind::kList && !is_sage && sign == "-"))) {
    if (sign == "-" || sign == (is_sage ? "&" : "*")) return filtered(workspace, list, *second, sign != "-");
    if (sign == "|" || sign == "+") return joined(workspace, list, *second);
  }
  const bool joins = list.kind <= Kind::kTuple && second->kind == list.kind &&
                     (is_sage ? sign == "+" : sign == "|" && workspace.is(Dialect::kMacaulay2));
  return joins ? std::optional<Value>(joined(workspace, list, *second)) : std::nullopt;
}

std::optional<Value> macaulay2_operation(Workspace& workspace, std::string_view sign, const Value& left,
                                         const Value& right) {
  Ring* const* ring = right.as<Ring*>();
  const Collection* a = Workspace::collection(left, Collection::Kind::kMatrix);
  const Collection* b = Workspace::collection(right, Collection::Kind::kMatrix);
  if (sign == "..") return range_of(workspace, left, right);
  if (sign == "..<")
    return range_of(workspace, left, mpq_class(workspace.whole(right, INT32_MIN, INT32_MAX) - 1));
  if (sign == "**" && a != nullptr && ring != nullptr) return matrix_of(workspace, left, *ring);
  if (sign == "**" && b != nullptr && left.as<Ring*>() != nullptr)
    return matrix_of(workspace, right, std::get<Ring*>(left));
  if (a != nullptr && b != nullptr && (sign == "|" || sign == "||"))
    return sign == "|" ? side_by_side(workspace, *a, *b) : stacked(workspace, *a, *b);
  if (left.as<Ring*>() != nullptr) {
    if (sign == "/" && std::get<Ring*>(left) == workspace.rationals())
      return evaluate({workspace, "Zmod", {right}});
    if (sign == "^") return workspace.make(Collection::Kind::kTuple, {left, right});
    if (sign == "_") return evaluate({workspace, "gen", {left, right}});
  }
  if (sign == "_" && left.is_scalar() && ring != nullptr) return coerced(workspace, left, *ring);
  if (const std::optional<std::string> name = left.symbol();
      name && sign == "_" && right.as<mpq_class>() != nullptr)
    return symbol_value(*name + "_" + workspace.key(right));
  if (sign == "_" && a != nullptr && Workspace::collection(right, Collection::Kind::kTuple) != nullptr)
    return indexed_value(workspace, left, workspace.sequence(right).items);
  if (sign == "#" || (sign == "_" && a == nullptr)) return item_of(workspace, left, right);
  return std::nullopt;
}

std::optional<Value> known_operation(Workspace& workspace, std::string_view sign, const Value& left,
                                     const Value& right) {
  if (sign == "=>") return workspace.make(Collection::Kind::kTuple, {left, right});
  if (left.as<SharedMatroid>() != nullptr) {
    if (!is_one_of(sign, workspace.is(Dialect::kMacaulay2) ? " / \\ | " : " / \\ ") ||
        workspace.is(Dialect::kJulia))
      return std::nullopt;
    return evaluate({workspace,
                     sign == "/"   ? "contraction"
                     : sign == "|" ? "restriction"
                                   : "deletion",
                     {left, right}});
  }
  if (workspace.is(Dialect::kMacaulay2)) {
    if (std::optional<Value> value = macaulay2_operation(workspace, sign, left, right)) return value;
  }
  if (const auto* text = left.as<std::string>()) return string_operation(workspace, sign, *text, right);
  const auto is_matrix = [](const Value& value) {
    return Workspace::collection(value, Collection::Kind::kMatrix) != nullptr;
  };
  if ((is_matrix(left) || is_matrix(right)) && is_one_of(sign, " + - * "))
    return matrix_operation(workspace, sign, left, right);
  if (const std::optional<std::string_view> plain = scalar_sign(workspace, sign)) {
    if (std::optional<Value> value = vector_operation(workspace, *plain, left, right, 0)) return value;
  }
  if (const Collection* list = Workspace::collection(left))
    return list_operation(workspace, sign, *list, right);
  const bool repeats =
      sign == "*" && workspace.is(Dialect::kSage) && left.as<mpq_class>() != nullptr && !right.is_scalar();
  return repeats ? known_operation(workspace, sign, right, left) : std::nullopt;
}

}  // namespace

int precedence(Dialect dialect, const ScriptToken& sign) {
  if (sign.kind != ScriptToken::Kind::kSign) return 0;
  if (sign.is_among(" + - ")) return 20;
  if (sign.is("//") && dialect == Dialect::kJulia) return 35;
  if (sign.is_among(" * / // % \\ ")) return 30;
  if (sign.is("^")) return kPrecedenceOfPower;
  if (sign.is("=>")) return 3;
  if (dialect == Dialect::kSage)
    return sign.is("**") ? kPrecedenceOfPower : sign.is("&") ? 12 : sign.is("|") ? 10 : 0;
  if (dialect == Dialect::kJulia) return sign.is(":") ? 15 : 0;
  if (dialect != Dialect::kMacaulay2) return 0;
  if (sign.is_among(" _ # ")) return kPrecedenceOfPower;
  return sign.is("**") ? 25 : sign.is_among(" .. ..< ") ? 15 : sign.is("|") ? 10 : sign.is("||") ? 8 : 0;
}

int precedence_of_minus(Dialect dialect) { return dialect == Dialect::kMacaulay2 ? 20 : 40; }

Value operation(Workspace& workspace, std::string_view sign, const Value& left, const Value& right) {
  if (std::optional<Value> value = known_operation(workspace, sign, left, right)) return std::move(*value);
  throw workspace.unread(fmt::format("{} between {} and {}", io::quoted(sign), Workspace::describe(left),
                                     Workspace::describe(right)));
}

Value indexed_value(Workspace& workspace, const Value& holder, const std::vector<Value>& indices) {
  if (Ring* const* ring = holder.as<Ring*>()) {
    // OSCAR's F[1 0; 0 1] is a matrix, and any other index names the variable of a ring of polynomials.
    if (indices.size() == 1 && Workspace::collection(indices[0], Collection::Kind::kMatrix) != nullptr)
      return matrix_of(workspace, indices[0], *ring);
    std::vector<Value> arguments{holder};
    arguments.insert(arguments.end(), indices.begin(), indices.end());
    return evaluate({workspace, "PolynomialRing", std::move(arguments)});
  }
  const Collection* matrix = Workspace::collection(holder, Collection::Kind::kMatrix);
  if (indices.size() != (matrix == nullptr ? 1 : 2))
    throw workspace.unread("this index of " + Workspace::describe(holder));
  if (matrix == nullptr) return item_of(workspace, holder, indices[0]);
  return row_of(*matrix,
                position_of(workspace, indices[0],
                            matrix->items.size()))[position_of(workspace, indices[1], matrix->columns)];
}

void set_indexed(Workspace& workspace, const Value& holder, const std::vector<Value>& indices, Value value) {
  // In GAP, a matrix is a list of its rows.
  if (workspace.is(Dialect::kGap) && indices.size() == 2)
    return set_item(workspace, item_of(workspace, holder, indices[0]), indices[1], std::move(value));
  const Collection* matrix = Workspace::collection(holder, Collection::Kind::kMatrix);
  if (indices.size() != (matrix == nullptr ? 1 : 2) || (matrix != nullptr && !value.is_scalar()))
    throw workspace.unread("this change to " + Workspace::describe(holder));
  if (matrix == nullptr) return set_item(workspace, holder, indices[0], std::move(value));
  row_of(*matrix, position_of(workspace, indices[0],
                              matrix->items.size()))[position_of(workspace, indices[1], matrix->columns)] =
      coerced(workspace, value, matrix->ring == nullptr ? workspace.rationals() : matrix->ring);
}

}  // namespace clrp::io
