#include "io/read/transcripts/value.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <set>

namespace clrp::io {
namespace {

constexpr std::size_t kMostValues = std::size_t{1} << 23;
constexpr int kDeepestValue = 24;

}  // namespace

std::optional<std::string> Value::symbol() const {
  const auto* polynomial = as<std::shared_ptr<const Polynomial>>();
  if (polynomial == nullptr || (*polynomial)->coefficients != Polynomial().coefficients) return std::nullopt;
  return (*polynomial)->variable;
}

Value symbol_value(std::string_view name) {
  return std::make_shared<const Polynomial>(Polynomial{std::string(name)});
}

Workspace::Workspace(const Script& script, const LimitCheck& check, const Warn& warn)
    : script_(script), check_(check), warn_(warn), place_{script.file} {}

InputError Workspace::unread(std::string_view what) const {
  return error(fmt::format("clrp runs nothing, and does not evaluate {}: write out what it gives", what));
}

void Workspace::warn(std::string_view cause) const {
  if (warn_) warn_(place_.message(cause));
}

void Workspace::count(std::size_t values) {
  check_(values);
  counted_ += std::min(values, kMostValues + 1);
  if (counted_ > kMostValues)
    throw error(
        fmt::format("the lists are too long once they are written out: the limit is {} values", kMostValues));
}

Collection* Workspace::make(Collection::Kind kind, std::vector<Value> items) {
  count(items.size() + 2);
  return &collections_.emplace_back(Collection{kind, std::move(items), place_});
}

Collection* Workspace::make_set(const std::vector<Value>& items) {
  Collection* set = make(Collection::Kind::kSet);
  set->is_ordered = false;
  std::set<std::string> keys;
  for (const Value& item : items) {
    if (keys.insert(key(item)).second) set->items.push_back(item);
  }
  return set;
}

Collection* Workspace::collection(const Value& value) {
  const auto* found = value.as<Collection*>();
  if (found != nullptr && !(*found)->doubt.empty()) throw InputError((*found)->doubt);
  return found == nullptr ? nullptr : *found;
}

Collection* Workspace::collection(const Value& value, Collection::Kind kind) {
  Collection* found = collection(value);
  return found != nullptr && found->kind == kind ? found : nullptr;
}

Collection& Workspace::sequence(const Value& value) {
  if (const auto* text = value.as<std::string>()) {
    std::vector<Value> characters;
    for (std::size_t begin = 0, end = 1; begin < text->size(); begin = end++) {
      while (end < text->size() && static_cast<unsigned char>((*text)[end]) >> 6 == 2) ++end;
      characters.emplace_back(text->substr(begin, end - begin));
    }
    return *make(Collection::Kind::kTuple, std::move(characters));
  }
  Collection* found = collection(value);
  if (found != nullptr && found->kind == Collection::Kind::kMatrix && is(Dialect::kJulia) &&
      found->items.size() == 1)
    return sequence(found->items[0]);
  if (found == nullptr || found->kind >= Collection::Kind::kDictionary)
    throw error(fmt::format("a list is expected here, and not {}", describe(value)));
  return *found;
}

Collection& Workspace::ordered_sequence(const Value& value) {
  Collection& list = sequence(value);
  if (!list.is_ordered && list.items.size() > 1)
    throw error("the order matters here, and the system chooses its own for a set: write a list");
  return list;
}

std::int64_t Workspace::whole(const Value& value, std::int64_t low, std::int64_t high) const {
  const auto* number = value.as<mpq_class>();
  if (number == nullptr || number->get_den() != 1 || *number < low || *number > high)
    throw error(
        fmt::format("a whole number from {} to {} is expected here, and not {}", low, high, describe(value)));
  return number->get_num().get_si();
}

std::string Workspace::key(const Value& value, int depth) {
  count(1);
  if (depth > kDeepestValue)
    throw error(fmt::format("lists are nested too deeply: the limit is {}", kDeepestValue));
  if (const auto* number = value.as<mpq_class>()) return number->get_str();
  if (const auto* text = value.as<std::string>()) {
    count(text->size() / 32);
    return string_literal(*text);
  }
  if (const std::optional<std::string> name = value.symbol()) return *name;
  const Collection* list = collection(value);
  if (list == nullptr || list->kind >= Collection::Kind::kDictionary ||
      (!list->is_ordered && list->kind != Collection::Kind::kSet))
    throw unread(fmt::format("whether {} equals another", describe(value)));
  std::vector<std::string> keys;
  keys.reserve(list->items.size());
  for (const Value& item : list->items) keys.push_back(key(item, depth + 1));
  if (!list->is_ordered) std::ranges::sort(keys);
  return fmt::format("{}({})", static_cast<int>(list->kind), fmt::join(keys, ","));
}

std::string Workspace::describe(const Value& value) {
  if (const auto* number = value.as<mpq_class>()) return "the number " + number->get_str().substr(0, 40);
  if (const auto* text = value.as<std::string>()) return "the string " + io::quoted(*text);
  if (const std::optional<std::string> name = value.symbol())
    return io::quoted(*name) + ", which no line above gives a value";
  if (const auto* list = value.as<Collection*>()) {
    constexpr std::array kKinds{"a list",       "a tuple",  "a vector", "a set",
                                "a dictionary", "a matrix", "a graph"};
    return kKinds[static_cast<std::size_t>((*list)->kind)];
  }
  constexpr std::array kTypes{"",       "", "a truth value", "a polynomial", "an element of a field",
                              "a ring", "", "a matroid"};
  return kTypes[value.index()];
}

void Workspace::doubt(Collection* collection, const std::string& cause) {
  for (std::vector pending{collection}; !pending.empty();) {
    Collection& next = *pending.back();
    pending.pop_back();
    if (!next.doubt.empty()) continue;
    next.doubt = cause;
    for (const Value& item : next.items) {
      if (const auto* inner = item.as<Collection*>()) pending.push_back(*inner);
    }
  }
}

}  // namespace clrp::io
