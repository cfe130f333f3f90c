// Duals and minors of a pasted matroid, by its bases.
#include <fmt/format.h>

#include <algorithm>

#include "core/base/combinations.h"
#include "io/read/transcripts/call.h"
#include "io/read/transcripts/labels.h"

namespace clrp::io {
namespace {

constexpr double kMostSetsToTry = 1 << 21;

/// One element, or a list of them. A string that is an element's name is that element.
VariableSet elements_of(Workspace& workspace, const Statement& matroid, const Value& value) {
  const Collection* list = Workspace::collection(value);
  const auto find = [&](const std::string& label) {
    return static_cast<int>(std::ranges::find(matroid.names, label) - matroid.names.begin());
  };
  const bool may_be_element =
      list == nullptr || (list->kind == Collection::Kind::kTuple && !list->items.empty());
  if (may_be_element && find(label_of(workspace, value)) < matroid.size())
    return VariableSet::of(find(label_of(workspace, value)));
  VariableSet set;
  for (const Value& item : value.is_scalar() ? std::vector{value} : workspace.sequence(value).items) {
    // Macaulay2 takes a Set for places in the ground set.
    const bool is_place =
        workspace.is(Dialect::kMacaulay2) && list != nullptr && list->kind == Collection::Kind::kSet;
    const int index = is_place ? static_cast<int>(workspace.whole(item, 0, matroid.size() - 1))
                               : find(label_of(workspace, item));
    if (index == matroid.size())
      throw workspace.error(io::quoted(label_of(workspace, item)) + " is not in the ground set");
    set.insert(index);
  }
  return set;
}

Statement minor_of(Workspace& workspace, const Statement& whole, VariableSet contracted, VariableSet deleted,
                   bool is_dual) {
  const Matroid& matroid = *whole.matroid;
  if (contracted.meets(deleted)) throw workspace.error("an element is both contracted and deleted");
  if (matroid.definition().form == Matroid::Form::kGraph && workspace.is(Dialect::kJulia) && !is_dual)
    throw workspace.unread("a minor of a graph's matroid, whose edges OSCAR numbers its own way");
  const VariableSet kept = whole.all() - contracted - deleted;
  const int rank = matroid.rank(kept | contracted) - matroid.rank(contracted);
  if (binomial(kept.size(), rank) > kMostSetsToTry)
    throw workspace.unread("the dual or a minor of a matroid this large");
  // A basis of the minor, with a basis of what is contracted and with some deleted elements, is a basis of
  // the whole.
  const VariableSet fixed =
      (matroid.basis_rich_in(contracted) & contracted) | (matroid.basis_rich_in(kept | contracted) & deleted);
  std::vector<std::string> names;
  std::vector<int> image(whole.size());
  for (const int element : kept) {
    image[element] = static_cast<int>(names.size());
    names.push_back(whole.names[element]);
  }
  MatroidBuilder::Sets bases;
  any_subset(kept, rank, [&](VariableSet set) {
    workspace.check()(rank + 1);
    if (matroid.is_basis(set | fixed)) bases.push_back((is_dual ? kept - set : set).mapped(image));
    return false;
  });
  return MatroidBuilder(std::move(names), workspace.place(), workspace.check()).from_bases(std::move(bases));
}

}  // namespace

std::optional<Value> matroid_operation(Call& call) {
  if (call.left() == 0 || call.peek().as<SharedMatroid>() == nullptr ||
      !call.is(" .dual dual dual_matroid .delete deletion .contract contraction restriction .minor minor "))
    return std::nullopt;
  Workspace& workspace = call.workspace();
  const SharedMatroid matroid = std::get<SharedMatroid>(call.take());
  const auto take_elements = [&](const std::string& key) {
    const std::optional<Value> named = call.take_named(key);
    if (!named && call.left() == 0 && call.is(" .minor ")) return VariableSet();
    return elements_of(workspace, *matroid, named ? *named : call.take());
  };
  VariableSet contracted;
  VariableSet deleted;
  // OSCAR's minor() takes the deletions first.
  if (call.is(" minor ") && workspace.is(Dialect::kJulia)) throw call.unread();
  if (call.is(" .contract contraction .minor minor ")) contracted = take_elements("contractions");
  if (call.is(" .delete deletion .minor minor ")) deleted = take_elements("deletions");
  if (call.is(" restriction ")) deleted = matroid->all() - take_elements("");
  return std::make_shared<const Statement>(
      minor_of(workspace, *matroid, contracted, deleted, has(call.name(), "dual")));
}

}  // namespace clrp::io
