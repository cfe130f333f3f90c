#include "core/statement/statement.h"

namespace clrp {

NetworkLayout layout_of(const Statement& network) {
  NetworkLayout layout{{}, network.arrows};
  for (Subset known = first_n(network.sources), before = ~known; known != before;) {
    before = known;
    for (Arrow& arrow : layout.decoders) {
      const Subset encoded = is_subset(arrow.from, known) ? arrow.to & ~known : 0;
      if (encoded != 0) layout.encoders.push_back({arrow.from, encoded});
      known |= encoded;
      arrow.to &= ~(encoded | arrow.from);
    }
  }
  std::erase_if(layout.decoders, [](const Arrow& arrow) { return arrow.to == 0; });
  return layout;
}

Statement numbered_statement(Kind kind, int size) {
  Statement statement;
  statement.kind = kind;
  statement.names.reserve(size);
  for (int i = 1; i <= size; ++i) statement.names.push_back(std::to_string(i));
  return statement;
}

std::string name_list(std::span<const std::string> names, Subset set) {
  std::string list;
  for (const int i : Members(set)) {
    if (!list.empty()) list += ", ";
    list += i < std::ssize(names) ? names[i] : std::to_string(i + 1);
  }
  return list;
}

}  // namespace clrp
