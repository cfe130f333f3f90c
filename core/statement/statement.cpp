#include "core/statement/statement.h"

#include <algorithm>
#include <cassert>
#include "clrp/error.h"
#include "core/statement/matroid.h"

namespace clrp {

NetworkLayout layout_of(std::span<const Arrow> arrows, VariableSet known) {
  NetworkLayout layout{{}, {arrows.begin(), arrows.end()}};
  for (bool has_grown = true; has_grown;) {
    const VariableSet before = known;
    for (Arrow& arrow : layout.decoders) {
      const VariableSet encoded = arrow.from.is_within(known) ? arrow.to - known : VariableSet();
      if (!encoded.empty()) layout.encoders.push_back({arrow.from, encoded});
      known |= encoded;
      arrow.to -= encoded | arrow.from;
    }
    has_grown = known != before;
  }
  std::erase_if(layout.decoders, [](const Arrow& arrow) { return arrow.to.empty(); });
  return layout;
}

int Statement::given_rank(VariableSet set) const {
  assert(gives_ranks());
  return ranks.empty() ? matroid->rank(set) : ranks[set.mask()];
}

std::shared_ptr<const Matroid> matroid_of(const Statement& statement) {
  if (statement.matroid || statement.ranks.empty() || !statement.arrows.empty() ||
      !statement.constraints.empty())
    return statement.matroid;
  std::optional<Matroid> matroid = Matroid::of_rank_table(statement.ranks);
  return matroid ? std::make_shared<Matroid>(std::move(*matroid)) : nullptr;
}

Statement tabulated(Statement statement, std::string_view purpose) {
  if (!statement.matroid || !statement.ranks.empty()) return statement;
  if (statement.size() > kMaxDenseVariables) {
    throw InputError("the matroid has " + std::to_string(statement.size()) + " elements, but the limit for " +
                     std::string(purpose) + " is " + std::to_string(kMaxDenseVariables));
  }
  statement.ranks = statement.matroid->rank_table();
  return statement;
}

Statement scaled(Statement statement, int factor) {
  if (factor == 1) return statement;
  statement = tabulated(std::move(statement), "--scale");
  statement.matroid = nullptr;
  if (statement.ranks.empty())
    throw InputError(
        "--scale multiplies a rank vector, and this problem has none; give its size with --dims");
  if (factor < 1 || factor > kMaxRank || factor * statement.ranks.back() > kMaxRank) {
    throw InputError("--scale must be at least 1, and keep the rank within the limit of " +
                     std::to_string(kMaxRank));
  }
  for (std::uint8_t& rank : statement.ranks) rank = static_cast<std::uint8_t>(rank * factor);
  for (Constraint& constraint : statement.constraints) {
    if (constraint.low != -Constraint::kUnbounded) constraint.low *= factor;
    if (constraint.high != Constraint::kUnbounded) constraint.high *= factor;
  }
  return statement;
}

Statement graph_sharing(std::vector<std::string> parties, std::span<const std::pair<int, int>> edges) {
  Statement sharing{Kind::kSharing, std::move(parties)};
  sharing.names.insert(sharing.names.begin(), "secret");
  for (const auto& [a, b] : edges) {
    const VariableSet pair = VariableSet::of(a + 1).with(b + 1);
    if (std::ranges::count(sharing.authorized, pair) == 0) sharing.authorized.push_back(pair);
  }
  return sharing;
}

Statement numbered_statement(Kind kind, int size) {
  Statement statement;
  statement.kind = kind;
  statement.names.reserve(size);
  for (int i = 1; i <= size; ++i) statement.names.push_back(std::to_string(i));
  return statement;
}

std::string name_list(std::span<const std::string> names, VariableSet set) {
  std::string list;
  for (const int i : set) {
    if (!list.empty()) list += ", ";
    list += i < std::ssize(names) ? names[i] : std::to_string(i + 1);
  }
  return list;
}

std::string describe(const Constraint& constraint, std::span<const std::string> names) {
  std::string text;
  for (const Term& term : constraint.terms) {
    if (term.coefficient < 0 || !text.empty()) text += term.coefficient < 0 ? "- " : "+ ";
    if (std::abs(term.coefficient) != 1) text += std::to_string(std::abs(term.coefficient)) + " ";
    text += "H(" + name_list(names, term.set) + ") ";
  }
  if (text.empty()) text = "0 ";
  if (constraint.low == constraint.high) return text + "= " + std::to_string(constraint.low);
  if (constraint.high == Constraint::kUnbounded) return text + ">= " + std::to_string(constraint.low);
  return text + "<= " + std::to_string(constraint.high);
}

}  // namespace clrp
