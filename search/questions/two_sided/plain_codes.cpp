#include "search/questions/two_sided/plain_codes.h"

#include <algorithm>
#include <cassert>
#include <numeric>

#include "core/algebra/coordinates.h"
#include "core/problem/code_check.h"

namespace clrp {
namespace {

using Bases = std::vector<Matrix>;

Vector unit_vector(int length, int index) {
  Vector vector(length);
  vector[index] = 1;
  return vector;
}

Bases flooding(const Statement& network, const Field& field, std::span<const int> sizes) {
  const int rank = std::reduce(sizes.begin(), sizes.end());
  Bases bases(network.size());
  for (int source = 0, column = 0; source < network.sources; ++source) {
    while (std::ssize(bases[source]) < sizes[source]) bases[source].push_back(unit_vector(rank, column++));
  }
  for (const Arrow& encoder : layout_of(network).encoders) {
    Matrix received;
    for (const int input : encoder.from)
      received.insert(received.end(), bases[input].begin(), bases[input].end());
    for (const int edge : encoder.to) bases[edge] = Subspace(field, rank, received).basis();
  }
  return bases;
}

/// Each minimal set gets its own additive sharing of the secret.
std::optional<Bases> sharing_by_minimal_sets(const Statement& sharing, const Field& field) {
  int rank = 1;
  for (const VariableSet set : sharing.authorized) rank += set.size() - 1;
  if (rank > max_rank(field.order())) return std::nullopt;
  Bases bases(sharing.size());
  bases[0] = {unit_vector(rank, 0)};
  int next = 1;
  for (const VariableSet set : sharing.authorized) {
    Vector masked = unit_vector(rank, 0);
    for (const int party : set.without(set.lowest())) {
      masked[next] = 1;
      bases[party].push_back(unit_vector(rank, next++));
    }
    bases[set.lowest()].push_back(masked);
  }
  return bases;
}

/// The secret is a sum with a term for each maximal set that must learn nothing, which just the others hold.
std::optional<Bases> sharing_by_maximal_sets(const Statement& sharing, const Field& field,
                                             const LimitCheck& check) {
  const std::vector<VariableSet> maximal = maximal_forbidden_sets(sharing, check);
  const auto rank = static_cast<int>(maximal.size());
  if (rank > max_rank(field.order())) return std::nullopt;
  Bases bases(sharing.size());
  bases[0] = {Vector(rank, 1)};
  for (int term = 0; term < rank; ++term) {
    for (const int party : sharing.all().without(0) - maximal[term])
      bases[party].push_back(unit_vector(rank, term));
  }
  return bases;
}

}  // namespace

std::optional<Arrangement> plain_code(const Statement& statement, const Field& field,
                                      const LimitCheck& check) {
  assert(statement.messages() > 0);
  std::vector<std::optional<Bases>> candidates;
  if (statement.kind == Kind::kNetwork) {
    if (statement.sources <= max_rank(field.order()))
      candidates = {flooding(statement, field, std::vector(statement.sources, 1))};
  } else {
    candidates = {sharing_by_minimal_sets(statement, field),
                  sharing_by_maximal_sets(statement, field, check)};
  }
  std::optional<Arrangement> best;
  for (const std::optional<Bases>& bases : candidates) {
    if (!bases) continue;
    Arrangement code = in_standard_basis(Arrangement::spanned_by(field, *bases));
    if (code[0].dim() == 0 ||
        !is_solution(make_problem(statement, field, {.dims = code.dims()}, check), code))
      continue;
    if (!best || std::ranges::max(code.dims()) < std::ranges::max(best->dims())) best = std::move(code);
  }
  return best;
}

std::optional<Arrangement> routing_code(const Statement& network, const Field& field,
                                        std::span<const int> sizes, VariableSet first,
                                        const LimitCheck& check) {
  assert(network.kind == Kind::kNetwork && std::ssize(sizes) == network.sources);
  // Each symbol costs a check of every condition, and this must take moments.
  constexpr std::size_t kMostChecks = 1 << 18;
  const int rank = std::reduce(sizes.begin(), sizes.end());
  if (rank == 0 || rank > max_rank(field.order())) return std::nullopt;
  Bases bases = flooding(network, field, sizes);
  const auto code = [&] { return Arrangement(field, rank, bases); };
  const Problem problem = make_problem(network, field, {.dims = code().dims(), .at_most = true}, check);
  if (!is_solution(problem, code(), check)) return std::nullopt;

  // An edge keeps a symbol while a later one forwards it.
  std::vector<int> order;
  for (const Arrow& encoder : layout_of(network).encoders) {
    for (const int edge : encoder.to) order.insert(order.begin(), edge);
  }
  std::ranges::stable_partition(order, [&](int edge) { return first.contains(edge); });
  std::size_t checks = 0;
  for (const int edge : order) {
    Matrix& rows = bases[edge];
    for (std::size_t row = rows.size(); row-- > 0 && checks < kMostChecks;) {
      checks += problem.size() + problem.arrows.size() + problem.constraints.size();
      const Matrix before = rows;
      rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(row));
      if (!is_solution(problem, code(), check)) rows = before;
    }
  }
  return code();
}

}  // namespace clrp
