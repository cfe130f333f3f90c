#include "io/read/transcripts/itap_lists.h"

#include <fmt/format.h>

#include "io/read/common/network_checks.h"

namespace clrp::io {
namespace {

int number_within(const Value& value, int low, int high, std::string_view what, Place place) {
  const auto* number = value.as<mpq_class>();
  if (number == nullptr || number->get_den() != 1 || *number < low || *number > high)
    throw place.error(fmt::format("{} must be a number from {} to {}, not {}", what, low, high,
                                  Workspace::describe(value)));
  return static_cast<int>(number->get_num().get_si());
}

/// Member 1 is variable `first`.
VariableSet numbered_set(Workspace& workspace, const Value& value, int largest, std::string_view what,
                         int first = 0) {
  const Collection& list = workspace.sequence(value);
  VariableSet set;
  for (const Value& item : list.items)
    set.insert(first + number_within(item, 1, largest, what, list.place) - 1);
  return set;
}

}  // namespace

Statement itap_network(Workspace& workspace, const Collection& list) {
  const int size = number_within(list.items[2], 1, kMaxVariables, "the number of variables", list.place);
  Statement network = numbered_statement(Kind::kNetwork, size);
  network.sources = number_within(list.items[1], 1, size, "the number of sources", list.place);
  for (const Value& item : workspace.sequence(list.items[0]).items) {
    const Collection& pair = workspace.ordered_sequence(item);
    if (pair.items.size() != 2) throw pair.place.error("a constraint is a pair [inputs, inputs and outputs]");
    const VariableSet inputs = numbered_set(workspace, pair.items[0], size, "a variable");
    const VariableSet both = numbered_set(workspace, pair.items[1], size, "a variable");
    if (!inputs.is_within(both)) throw pair.place.error("a constraint's second list must include its first");
    network.arrows.push_back({inputs, both - inputs});
  }
  require_edges_derived(network, std::vector(size, list.place));
  return network;
}

Statement itap_access_structure(Workspace& workspace, const Collection& list, std::optional<int> size) {
  if (list.items.empty()) throw list.place.error("the list of authorized sets is empty");
  std::vector<VariableSet> authorized;
  VariableSet parties;
  for (const Value& item : list.items) {
    authorized.push_back(numbered_set(
        workspace, item, std::min(size.value_or(kMaxVariables), kMaxVariables) - 1, "a party", 1));
    if (authorized.back().empty()) throw workspace.sequence(item).place.error("an authorized set is empty");
    parties |= authorized.back();
  }
  Statement sharing =
      numbered_statement(Kind::kSharing, size ? std::min(*size, kMaxVariables) - 1 : parties.highest());
  sharing.names.insert(sharing.names.begin(), "secret");
  sharing.authorized = std::move(authorized);
  return sharing;
}

}  // namespace clrp::io
