#include "io/read/transcripts/ground_set.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/combinations.h"
#include "io/read/transcripts/graphs.h"

namespace clrp::io {

void GroundSet::set_names(std::vector<std::string> labels) {
  if (labels.size() > kMaxVariables)
    throw workspace_.error(
        fmt::format("there are {} elements, but the limit is {}", labels.size(), kMaxVariables));
  names_ = std::move(labels);
  for (const std::string& name : names_) {
    if (!index_.emplace(name, static_cast<int>(index_.size())).second)
      throw workspace_.error(io::quoted(name) + " is in the ground set twice");
  }
}

void GroundSet::name(const Value& elements) {
  const Collection& list = workspace_.sequence(elements);
  // {0..6} holds one range in Macaulay2, and [1:7] in Julia, but only its members can be meant.
  const Collection* range =
      list.items.size() == 1 ? Workspace::collection(list.items[0], Collection::Kind::kTuple) : nullptr;
  set_names(
      labels_of(workspace_, range != nullptr && !workspace_.is(Dialect::kSage) ? list.items[0] : elements));
  is_given_ = true;
  // Python's sets keep 0, 1, 2, ... in order.
  const auto is_in_place = [](const auto& entry) { return entry.first == std::to_string(entry.second); };
  is_ordered_ = list.is_ordered || (std::ranges::all_of(list.items, &Value::is_scalar) &&
                                    std::ranges::all_of(index_, is_in_place));
}

void GroundSet::number(const Value& size) {
  std::vector<std::string> labels(workspace_.whole(size, 0, kMaxVariables));
  for (std::size_t i = 0; i < labels.size(); ++i) labels[i] = std::to_string(workspace_.first_index() + i);
  set_names(std::move(labels));
  is_given_ = true;
}

void GroundSet::infer_names(const std::vector<Value>& sets) {
  if (is_given_) return;
  std::map<std::pair<std::int64_t, std::string>, std::size_t> types;
  for (const Value& set : sets) {
    for (const Value& element : workspace_.sequence(set).items) {
      const std::string label = label_of(workspace_, element);
      if (types.emplace(std::pair(to_integer(label).value_or(INT64_MAX), label), element.index())
              .first->second != element.index())
        throw workspace_.error(
            fmt::format("two elements of different types are both written {}", io::quoted(label)));
    }
  }
  std::vector<std::string> labels;
  labels.reserve(types.size());
  for (const auto& [key, type] : types) labels.push_back(key.second);
  set_names(std::move(labels));
}

void GroundSet::require_order() const {
  if (!is_ordered_)
    throw workspace_.error(
        "the order of the ground set matters here, so write it as a list, and not as a set");
  if (is_given_ && names_.empty()) throw workspace_.error("the matroid has no elements");
}

VariableSet GroundSet::set_of(const Value& list) const {
  VariableSet set;
  // Macaulay2 takes a Set for places in the ground set.
  const bool has_places = workspace_.is(Dialect::kMacaulay2) && is_given_ &&
                          Workspace::collection(list, Collection::Kind::kSet) != nullptr;
  const Place place = workspace_.sequence(list).place;
  for (const std::string& label : labels_of(workspace_, list)) {
    const auto found = index_.find(label);
    const std::int64_t index = has_places              ? to_integer(label).value_or(-1)
                               : found == index_.end() ? -1
                                                       : found->second;
    if (index < 0 || index >= std::ssize(names_))
      throw place.error(io::quoted(label) + " is not in the ground set");
    if (set.contains(static_cast<int>(index))) throw place.error(io::quoted(label) + " is in one set twice");
    set.insert(static_cast<int>(index));
  }
  return set;
}

Statement GroundSet::from_independent_sets(MatroidBuilder::Sets sets) const {
  const int largest = sets.empty() ? 0 : std::ranges::max(sets, {}, &VariableSet::size).size();
  const auto smaller = std::ranges::partition(sets, [&](VariableSet set) { return set.size() == largest; });
  Statement statement = builder().from_bases({sets.begin(), smaller.begin()});
  for (const VariableSet set : smaller) {
    if (statement.matroid->rank(set) < set.size())
      throw workspace_.error(
          fmt::format("these are not the independent sets of a matroid. Augmentation fails: {{{}}} lies in "
                      "none of the largest",
                      name_list(names_, set)));
  }
  return statement;
}

Statement GroundSet::from_flats(MatroidBuilder::Sets flats) const {
  const VariableSet all = VariableSet::first(static_cast<int>(names_.size()));
  std::erase(flats, all);
  MatroidBuilder::Sets hyperplanes;
  for (const VariableSet flat : flats) {
    workspace_.check()(flats.size());
    if (std::ranges::none_of(flats,
                             [&](VariableSet other) { return other != flat && flat.is_within(other); }))
      hyperplanes.push_back(flat);
  }
  for (const VariableSet flat : flats) {
    workspace_.check()(hyperplanes.size());
    VariableSet closure = all;
    for (const VariableSet hyperplane : hyperplanes)
      closure = flat.is_within(hyperplane) ? closure & hyperplane : closure;
    if (closure != flat)
      throw workspace_.error(
          fmt::format("these are not the flats of a matroid: {{{}}} is no intersection of the largest",
                      name_list(names_, flat)));
  }
  return builder().from_hyperplanes(hyperplanes);
}

Statement GroundSet::from_sets(std::string_view kind, const Value& family, std::optional<int> rank) {
  const std::vector<Value>& lists = workspace_.sequence(family).items;
  infer_names(lists);
  MatroidBuilder::Sets sets;
  for (const Value& list : lists) sets.push_back(set_of(list));
  if (kind == "independent_sets") return from_independent_sets(std::move(sets));
  if (kind == "bases") return builder().from_bases(std::move(sets));
  if (kind == "hyperplanes") return builder().from_hyperplanes(sets);
  if (kind == "flats") return from_flats(std::move(sets));
  if (kind == "nonbases" && !sets.empty() && !rank) rank = sets[0].size();
  if (kind != "circuits" && !rank)
    throw workspace_.error(fmt::format("these {} do not show the rank, so it must be given", kind));
  MatroidBuilder::Bounds bounds;
  for (const VariableSet set : sets) {
    if (set.empty() || (kind == "nonbases" && set.size() != rank) || (rank && set.size() > *rank + 1))
      throw workspace_.error(
          fmt::format("{{{}}} has the wrong size for one of the {}", name_list(names_, set), kind));
    bounds.push_back({set, set.size() - 1});
  }
  return builder().from_bounds(rank, std::move(bounds));
}

// An element in no circuit closure is a coloop, so those need not show the rank.
Statement GroundSet::from_ranked_sets(const Value& by_rank, std::optional<int> rank) {
  const Collection* dictionary = Workspace::collection(by_rank, Collection::Kind::kDictionary);
  std::vector<Value> lists;
  std::vector<int> ranks;
  for (const Value& entry : (dictionary != nullptr ? *dictionary : workspace_.sequence(by_rank)).items) {
    const std::vector<Value>& pair = workspace_.sequence(entry).items;
    if (pair.size() != 2) throw workspace_.error("a dictionary from ranks to lists of sets is expected here");
    for (const Value& list :
         dictionary != nullptr ? workspace_.sequence(pair[1]).items : std::vector{pair[1]})
      lists.push_back(list);
    ranks.resize(lists.size(), static_cast<int>(workspace_.whole(pair[0], 0, kMaxVariables)));
  }
  infer_names(lists);
  MatroidBuilder::Bounds bounds;
  for (std::size_t i = 0; i < lists.size(); ++i) bounds.push_back({set_of(lists[i]), ranks[i]});
  return builder().from_bounds(rank, std::move(bounds));
}

Statement GroundSet::from_marks(const Value& marks, int rank) {
  require_order();
  const auto size = static_cast<int>(names_.size());
  const auto* text = marks.as<std::string>();
  if (text == nullptr || static_cast<double>(text->size()) != binomial(size, rank) ||
      text->find_first_not_of("*0") != std::string::npos)
    throw workspace_.error(fmt::format("a matroid of size {} and rank {} takes {} marks, each * or 0", size,
                                       rank, binomial(size, rank)));
  MatroidBuilder::Sets bases;
  std::size_t next = 0;
  any_subset(VariableSet::first(size), rank, [&](VariableSet set) {
    if ((*text)[next++] == '*') bases.push_back(set);
    return false;
  });
  return builder().from_bases(std::move(bases));
}

Statement GroundSet::from_matrix(const Collection& matrix) {
  require_order();
  const PlainMatrix plain = plain_matrix(workspace_, matrix);
  return builder().from_matrix(plain.field, plain.rows);
}

Statement GroundSet::from_graph(const Collection& graph) {
  require_order();
  return cycle_matroid(workspace_, graph, names_);
}

}  // namespace clrp::io
