#include "io/read/transcripts/lists.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/read/transcripts/call.h"

namespace clrp::io {
namespace {

using ListKind = Collection::Kind;

std::optional<char> letter_of(const Value& value) {
  const std::string text =
      value.as<std::string>() != nullptr ? std::get<std::string>(value) : value.symbol().value_or("");
  return text.size() == 1 && is_letter(text[0]) ? std::optional(text[0]) : std::nullopt;
}

std::vector<Value>::iterator find_key(Workspace& workspace, Collection& dictionary, const Value& wanted) {
  const std::string key = workspace.key(wanted);
  return std::ranges::find_if(dictionary.items, [&](const Value& pair) {
    return workspace.key(workspace.sequence(pair).items[0]) == key;
  });
}

Collection* copied(Workspace& workspace, const Collection& list, ListKind kind) {
  Collection* copy = workspace.make(kind, list.items);
  copy->is_ordered = list.is_ordered;
  return copy;
}

/// A matrix and a dictionary own their rows and pairs, so even a shallow copy has its own.
Value deep_copy(Workspace& workspace, const Value& value, bool is_deep, int depth = 0) {
  const Collection* original = Workspace::collection(value);
  if (original == nullptr) return value;
  if (depth > 8) throw workspace.unread("a copy of lists that are nested so deeply");
  Collection* copy = workspace.make(original->kind, original->items);
  *copy = *original;
  if (!is_deep && original->kind < ListKind::kDictionary) return copy;
  std::set<const Collection*> seen;
  for (Value& item : copy->items) {
    const Collection* inner = Workspace::collection(item);
    if (inner != nullptr && !seen.insert(inner).second)
      throw workspace.unread("a copy of a list that holds one list twice");
    item = deep_copy(workspace, item, is_deep, depth + 1);
  }
  return copy;
}

/// Of anything but numbers, or strings, the order is left unknown.
Collection* sorted(Workspace& workspace, const Collection& list) {
  Collection* copy = copied(workspace, list, ListKind::kList);
  const auto sort_as = [&]<class T>(const T* /*type*/) {
    if (!std::ranges::all_of(copy->items, [](const Value& item) { return item.as<T>() != nullptr; }))
      return false;
    std::ranges::sort(copy->items,
                      [](const Value& a, const Value& b) { return std::get<T>(a) < std::get<T>(b); });
    return true;
  };
  copy->is_ordered =
      sort_as(static_cast<const mpq_class*>(nullptr)) || sort_as(static_cast<const std::string*>(nullptr));
  return copy;
}

Value python_range(Call& call) {
  Workspace& workspace = call.workspace();
  const Value first = call.left() > 1 ? call.take() : mpq_class(0);
  const std::int64_t end = workspace.whole(call.take(), INT32_MIN, INT32_MAX);
  const std::int64_t step = call.left() > 0 ? workspace.whole(call.take(), INT32_MIN, INT32_MAX) : 1;
  Collection* range = range_of(workspace, first, mpq_class(step < 0 ? end + 1 : end - 1), step);
  if (call.is(" srange ")) range->kind = ListKind::kList;
  return range;
}

Value take_dictionary(Call& call) {
  Workspace& workspace = call.workspace();
  std::vector<Value> pairs;
  if (call.left() == 1 && workspace.sequence(call.peek()).kind == ListKind::kList)
    pairs = workspace.sequence(call.take()).items;
  while (call.left() > 0) pairs.push_back(call.take());
  for (auto& [key, value] : call.take_all_named())
    pairs.emplace_back(workspace.make(ListKind::kTuple, {key, std::move(value)}));
  return dictionary_of(workspace, pairs);
}

Collection& take_editable(Call& call, ListKind kind) {
  Collection* list = Workspace::collection(call.take(), kind);
  if (list == nullptr) throw call.unread();
  return *list;
}

std::optional<Value> set_edit(Call& call) {
  Workspace& workspace = call.workspace();
  const bool adds = call.is(" .add push! .update union! ");
  if (!adds && !call.is(" .remove .discard delete! ")) return std::nullopt;
  Collection& set = take_editable(call, ListKind::kSet);
  const Collection& others = call.is(" .update union! ") ? workspace.sequence(call.take())
                                                         : *workspace.make(ListKind::kList, {call.take()});
  set.items = (adds ? joined(workspace, set, others) : filtered(workspace, set, others, false))->items;
  return &set;
}

Value remove_item(Call& call) {
  Workspace& workspace = call.workspace();
  Collection& list = take_editable(call, ListKind::kList);
  std::size_t position = list.items.size() - 1;
  if (call.is(" .remove ")) {
    const std::string key = workspace.key(call.take());
    position =
        std::ranges::find_if(list.items, [&](const Value& item) { return workspace.key(item) == key; }) -
        list.items.begin();
  } else if (std::ignore = workspace.ordered_sequence(&list); call.left() > 0) {
    position = position_of(workspace, call.take(), list.items.size());
  }
  if (position >= list.items.size()) throw workspace.error("the list has no such item to remove");
  workspace.count(list.items.size() / 16);
  Value removed = std::move(list.items[position]);
  list.items.erase(list.items.begin() + static_cast<std::ptrdiff_t>(position));
  if (call.is(" .remove ")) return false;
  return call.is(" deleteat! ") ? Value(&list) : removed;
}

}  // namespace

Collection* range_of(Workspace& workspace, const Value& first, const Value& last, std::int64_t step) {
  const std::optional<char> low = letter_of(first);
  const std::optional<char> high = letter_of(last);
  const bool are_letters =
      low && high && (first.as<std::string>() != nullptr || workspace.is(Dialect::kMacaulay2));
  const std::int64_t begin = are_letters ? *low : workspace.whole(first, INT32_MIN, INT32_MAX);
  const std::int64_t end = are_letters ? *high : workspace.whole(last, INT32_MIN, INT32_MAX);
  if (step == 0) throw workspace.error("a range has step zero");
  workspace.count(std::max<std::int64_t>((end - begin) / step, 0));
  Collection* range = workspace.make(ListKind::kTuple);
  for (std::int64_t value = begin; step > 0 ? value <= end : value >= end; value += step) {
    const std::string letter(1, static_cast<char>(value));
    range->items.push_back(!are_letters     ? Value(mpq_class(value))
                           : first.symbol() ? symbol_value(letter)
                                            : Value(letter));
  }
  return range;
}

std::size_t position_of(Workspace& workspace, const Value& index, std::size_t size) {
  const auto count = static_cast<std::int64_t>(size);
  const int first = workspace.first_index();
  const std::int64_t position = workspace.whole(index, first == 0 ? -count : 1, count - 1 + first);
  return position < 0 ? position + count : position - first;
}

Value item_of(Workspace& workspace, const Value& holder, const Value& index) {
  if (Collection* dictionary = Workspace::collection(holder, ListKind::kDictionary)) {
    const auto found = find_key(workspace, *dictionary, index);
    if (found == dictionary->items.end())
      throw workspace.error("the dictionary has no entry for " + Workspace::describe(index));
    return workspace.sequence(*found).items[1];
  }
  const Collection& list = workspace.ordered_sequence(holder);
  return list.items[position_of(workspace, index, list.items.size())];
}

void set_item(Workspace& workspace, const Value& holder, const Value& index, Value item) {
  if (Collection* dictionary = Workspace::collection(holder, ListKind::kDictionary)) {
    Collection* pair = workspace.make(ListKind::kTuple, {index, std::move(item)});
    const auto found = find_key(workspace, *dictionary, index);
    (found == dictionary->items.end() ? dictionary->items.emplace_back() : *found) = pair;
    return;
  }
  Collection& list = workspace.ordered_sequence(holder);
  if (list.kind != ListKind::kList || workspace.is(Dialect::kMacaulay2))
    throw workspace.unread("a change to " + Workspace::describe(holder));
  // GAP lets a list grow by one.
  const std::size_t position =
      position_of(workspace, index, list.items.size() + (workspace.is(Dialect::kGap) ? 1 : 0));
  (position == list.items.size() ? list.items.emplace_back() : list.items[position]) = std::move(item);
}

Collection* joined(Workspace& workspace, const Collection& first, const Collection& second) {
  Collection* both = copied(workspace, first, first.kind);
  workspace.count(second.items.size());
  both->items.insert(both->items.end(), second.items.begin(), second.items.end());
  both->is_ordered = first.is_ordered && second.is_ordered;
  return first.kind == ListKind::kSet ? workspace.make_set(both->items) : both;
}

Collection* filtered(Workspace& workspace, const Collection& first, const Collection& second,
                     bool keeps_common) {
  std::set<std::string> keys;
  for (const Value& item : second.items) keys.insert(workspace.key(item));
  Collection* kept = copied(workspace, first, first.kind);
  std::erase_if(kept->items,
                [&](const Value& item) { return keys.contains(workspace.key(item)) != keeps_common; });
  return kept;
}

Collection* dictionary_of(Workspace& workspace, const std::vector<Value>& pairs) {
  Collection* dictionary = workspace.make(ListKind::kDictionary);
  for (const Value& pair : pairs) {
    const std::vector<Value>& parts = workspace.ordered_sequence(pair).items;
    if (parts.size() != 2) throw workspace.error("a dictionary is made of pairs");
    set_item(workspace, dictionary, parts[0], parts[1]);
  }
  return dictionary;
}

std::optional<Value> list_function(Call& call) {
  Workspace& workspace = call.workspace();
  const auto take_list = [&]() -> Collection& { return workspace.sequence(call.take()); };
  const bool is_sage = workspace.is(Dialect::kSage);
  if (is_sage && call.is(" range srange xrange ")) return python_range(call);
  if (call.is(" list toList collect List "))
    return call.left() == 0 ? workspace.make(ListKind::kList)
                            : copied(workspace, take_list(), ListKind::kList);
  if (call.is(" Tuple toSequence ") || (is_sage && call.is(" tuple ")))
    return copied(workspace, take_list(), ListKind::kTuple);
  if (call.is(" set frozenset Set BitSet "))
    return workspace.make_set(call.left() == 0 ? std::vector<Value>() : take_list().items);
  if (call.is(" sorted sort SortedList ")) return sorted(workspace, take_list());
  if (call.is(" len length Length Size ")) return mpq_class(take_list().items.size());
  if (call.is(" copy .copy ShallowCopy deepcopy StructuralCopy "))
    return deep_copy(workspace, call.take(), call.is(" deepcopy StructuralCopy "));
  if (call.is(" dict Dict rec hashTable ")) return take_dictionary(call);
  if (call.is(" join vcat Concatenation ") && (call.name() != "join" || workspace.is(Dialect::kMacaulay2))) {
    if (call.left() < 2) throw call.unread();
    Collection* all = workspace.make(ListKind::kList);
    while (call.left() > 0) all = joined(workspace, *all, take_list());
    return all;
  }
  if (!workspace.is(Dialect::kMacaulay2) || !call.is(" append prepend delete ")) return std::nullopt;
  if (call.is(" append ")) {
    const Collection& list = take_list();
    return joined(workspace, list, *workspace.make(ListKind::kList, {call.take()}));
  }
  const Collection& item = *workspace.make(ListKind::kList, {call.take()});
  return call.is(" prepend ") ? joined(workspace, item, take_list())
                              : filtered(workspace, take_list(), item, false);
}

std::optional<Value> list_edit(Call& call) {
  Workspace& workspace = call.workspace();
  if (call.left() == 0 || Workspace::collection(call.peek()) == nullptr) return std::nullopt;
  if (Workspace::collection(call.peek())->kind == ListKind::kSet) return set_edit(call);
  if (call.is(" .remove .pop pop! deleteat! Remove del ")) return remove_item(call);
  if (!call.is(" .append push! Add .extend append! Append .insert insert! .reverse reverse! .sort sort! Sort "
               ".clear empty! "))
    return std::nullopt;
  Collection& list = take_editable(call, ListKind::kList);
  if (call.is(" .append push! Add ")) {
    for (bool has_more = true; has_more; has_more = call.is(" push! ") && call.left() > 0)
      list.items.push_back(call.take());
  } else if (call.is(" .insert insert! ")) {
    const auto position = workspace.whole(call.take(), workspace.first_index(),
                                          std::ssize(list.items) + workspace.first_index());
    workspace.count(list.items.size() / 16);
    list.items.insert(list.items.begin() + position - workspace.first_index(), call.take());
  } else if (call.is(" .reverse reverse! ")) {
    workspace.count(list.items.size());
    std::ranges::reverse(list.items);
  } else if (call.is(" .clear empty! ")) {
    list.items.clear();
  } else {
    list = call.is(" .sort sort! Sort ") ? *sorted(workspace, list)
                                         : *joined(workspace, list, workspace.sequence(call.take()));
  }
  // Python's methods give None.
  return workspace.is(Dialect::kJulia) ? Value(&list) : Value(false);
}

}  // namespace clrp::io
