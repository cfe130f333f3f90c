#include "tests/support/questions.h"

#include <algorithm>
#include <set>

#include "clrp/error.h"
#include "io/read/catalog.h"
#include "io/read/problem_reader.h"

namespace clrp::test {
namespace {

using Ranks = std::vector<std::uint8_t>;

std::vector<int> dims_of(const Field& field, const Bases& code) {
  std::vector<int> dims;
  for (const Matrix& basis : code) dims.push_back(plain_rank(field, basis));
  return dims;
}

void add_true_arrows(Random& random, const Field& field, const Bases& code, int tries, Statement& statement) {
  for (; tries > 0; --tries) {
    Arrow arrow{small_subset(random, statement.size(), 4), 0};
    const int rank = plain_rank(field, stacked(code, arrow.from.mask()));
    for (const int i : Members(first_n(statement.size()) & ~arrow.from.mask())) {
      if (plain_rank(field, stacked(code, arrow.from.mask() | singleton(i))) == rank)
        arrow.to |= singleton(i);
    }
    if (arrow.to != 0) statement.arrows.push_back(arrow);
  }
}

Constraint random_constraint(Random& random, int size, const std::function<int(const Constraint&)>& bound) {
  Constraint constraint;
  const Subset a = small_subset(random, size, 2);
  const Subset b = small_subset(random, size, 2);
  const Subset given = random.one_in(2) ? small_subset(random, size, 2) : 0;
  constraint.terms = {{a | given, 1}, {b | given, 1}, {a | b | given, -1}, {given, -1}};
  if (random.one_in(4)) constraint.terms.push_back({small_subset(random, size, 3), random.between(-2, 2)});
  const int value = bound(constraint);
  const int relation = random.below(4);
  constraint.low = relation == 0 ? -Constraint::kUnbounded : value;
  constraint.high = relation == 1 ? Constraint::kUnbounded : value;
  return constraint;
}

Statement small_network(Random& random, int size) {
  Statement network = numbered_statement(Kind::kNetwork, size);
  network.sources = random.between(2, size - 2);
  for (int edge = network.sources; edge < size; ++edge) {
    network.arrows.push_back({small_subset(random, edge, 4, 2), singleton(edge)});
  }
  for (int sink = random.between(1, 5); sink > 0; --sink) {
    Subset seen = small_subset(random, size, 2);
    seen |= singleton(random.between(network.sources, size - 1));
    network.arrows.push_back({seen, singleton(random.below(network.sources))});
  }
  return network;
}

/// The constraints that mention only the variables in `placed`.
bool holds_within(const Statement& statement, const Ranks& ranks, Subset placed) {
  const auto known = [&](VariableSet set) { return set.is_within(placed); };
  for (const Arrow& arrow : statement.arrows) {
    if (known(arrow.from | arrow.to) && ranks[(arrow.from | arrow.to).mask()] != ranks[arrow.from.mask()])
      return false;
  }
  for (const Constraint& constraint : statement.constraints) {
    const bool complete =
        std::ranges::all_of(constraint.terms, [&](const Term& term) { return known(term.set); });
    if (complete && !constraint.allows(constraint.value([&](VariableSet set) { return ranks[set.mask()]; })))
      return false;
  }
  int source_total = 0;
  for (const int source : Members(first_n(statement.sources) & placed))
    source_total += ranks[singleton(source)];
  if (source_total != ranks[first_n(statement.sources) & placed]) return false;
  for (Subset set = 0; set <= placed; ++set) {
    if (!statement.ranks.empty() && ranks[set] != statement.ranks[set]) return false;
    if (statement.kind != Kind::kSharing || contains(set, 0)) continue;
    const bool recovers = std::ranges::any_of(statement.authorized,
                                              [&](VariableSet minimal) { return minimal.is_within(set); });
    if (ranks[set | 1] != ranks[set] + (recovers ? 0 : ranks[1])) return false;
  }
  return true;
}

bool dim_is_asked(const Question& question, int variable, int dim) {
  const ClassOptions& options = question.options;
  if (!options.singletons.empty() && std::ranges::count(options.singletons, dim) == 0) return false;
  if (options.dims.empty()) return true;
  const int given = options.dims[options.dims.size() == 1 ? 0 : variable];
  return dim == given || (dim < given && options.at_most && variable >= question.statement.messages());
}

bool simple_size_is_asked(const Question& question, const Bases& code) {
  std::set<Matrix> distinct;
  for (const Matrix& basis : code) distinct.insert(plain_echelon(*question.problem.field, basis));
  distinct.erase(Matrix());
  return !question.options.simple_size ||
         question.options.simple_size->contains(static_cast<int>(distinct.size()));
}

class BruteForce {
 public:
  BruteForce(const Question& question, int rank, const std::function<bool(const Bases&)>& visit)
      : question_(question), rank_(rank), visit_(visit), ranks_(question.problem.all() + 1) {
    for (int dim = 0; dim <= rank; ++dim)
      std::ranges::move(all_subspaces(*question.problem.field, rank, dim), std::back_inserter(subspaces_));
  }

  /// With `one_start`, the first variable gets one subspace of each dimension, since all are alike.
  bool extend(bool one_start) {
    const auto next = static_cast<int>(code_.size());
    if (next == question_.statement.size())
      return ranks_.back() != rank_ || !simple_size_is_asked(question_, code_) || visit_(code_);
    int previous_dim = -1;
    for (const Matrix& subspace : subspaces_) {
      const auto dim = static_cast<int>(subspace.size());
      if ((std::exchange(previous_dim, dim) == dim && one_start) || !dim_is_asked(question_, next, dim))
        continue;
      code_.push_back(subspace);
      for (Subset set = singleton(next); set <= first_n(next + 1); ++set) {
        ranks_[set] = static_cast<std::uint8_t>(plain_rank(*question_.problem.field, stacked(code_, set)));
      }
      if (holds_within(question_.statement, ranks_, first_n(next + 1)) && !extend(false)) return false;
      code_.pop_back();
    }
    return true;
  }

 private:
  const Question& question_;
  int rank_;
  const std::function<bool(const Bases&)>& visit_;
  Ranks ranks_;
  Bases subspaces_;
  Bases code_;
};

}  // namespace

Question ask(std::string_view text, int field, ClassOptions options) {
  return {"test", io::read_problem(std::string(text), "test"), Field::of(field), std::move(options)};
}

Question ask_catalog(std::string_view name, int field, ClassOptions options) {
  return ask(io::catalog_text(name).value_or(""), field, std::move(options));
}

Question planted_ranks(const Field& field, const Bases& code) {
  Statement statement = numbered_statement(Kind::kRankVector, static_cast<int>(code.size()));
  statement.ranks = plain_rank_vector(field, code);
  return {"planted", statement, field, {}};
}

Question planted_constraints(Random& random, const Field& field, const Bases& code) {
  const auto size = static_cast<int>(code.size());
  Statement statement = numbered_statement(Kind::kGeneral, size);
  const auto rank_of = [&](VariableSet set) { return plain_rank(field, stacked(code, set)); };
  add_true_arrows(random, field, code, 3 * size, statement);
  for (int i = random.between(1, 3 * size); i > 0; --i) {
    statement.constraints.push_back(random_constraint(
        random, size, [&](const Constraint& c) { return static_cast<int>(c.value(rank_of)); }));
  }
  ClassOptions options;
  options.dims = dims_of(field, code);
  options.at_most = random.one_in(4);
  options.rank = Range{random.between(0, rank_of(first_n(size))), rank_of(first_n(size))};
  return {"planted", statement, field, options};
}

Question planted_network(Random& random, const Field& field, int sources, int edges, int dim) {
  const int ambient = sources * dim;
  const Matrix basis = random.invertible_matrix(field, ambient);
  Bases code;
  for (auto row = basis.begin(); row != basis.end(); row += dim) code.emplace_back(row, row + dim);
  Statement network = numbered_statement(Kind::kNetwork, sources + edges);
  network.sources = sources;
  for (int edge = sources; edge < network.size(); ++edge) {
    const Subset inputs = small_subset(random, edge, 4, 2);
    network.arrows.push_back({inputs, singleton(edge)});
    code.push_back(random.inside(field, stacked(code, inputs), dim, ambient));
  }
  add_true_arrows(random, field, code, 6 * network.size(), network);
  ClassOptions options;
  options.dims = dims_of(field, code);
  return {"planted", network, field, options};
}

Question small_question(Random& random) {
  const Field& field = Field::of(random.one_in(2) ? 2 : random.between(3, 4));
  const int size = field.order() == 2 ? random.between(4, 5) : 4;
  const int kind = random.below(4);
  Statement statement = kind == 0 ? small_network(random, size)
                                  : numbered_statement(kind == 1 ? Kind::kSharing : Kind::kGeneral, size);
  for (int i = kind == 1 ? random.between(1, 4) : 0; i > 0; --i) {
    statement.authorized.emplace_back(small_subset(random, size - 1, 3, 2) << 1);
  }
  for (int i = kind == 2 ? random.between(2, 5) : random.below(5) / 4; i > 0; --i) {
    statement.constraints.push_back(
        random_constraint(random, size, [&](const Constraint&) { return random.below(2); }));
  }
  if (kind == 3) {
    // Planted over a larger field, so often with no code over this one.
    statement.kind = Kind::kRankVector;
    statement.ranks = plain_rank_vector(
        Field::of(7), random_code(random, Field::of(7), size, random.between(2, 3), random.between(1, 2)));
  }

  ClassOptions options;
  options.rank = Range{random.between(0, 2), 3};
  if (kind != 3 && random.one_in(4)) options.singletons = {random.below(2), 2};
  for (int i = 0; i < size && kind != 3 && options.singletons.empty(); ++i)
    options.dims.push_back(random.one_in(5) ? 2 : 1);
  options.at_most = !options.dims.empty() && random.one_in(3);
  if (random.one_in(4))
    options.simple_size = random.one_in(2) ? Range{size, size} : Range{0, random.between(2, size)};
  return {"small", statement, field, options};
}

bool plain_is_solution(const Question& question, const Bases& code) {
  if (std::ssize(code) != question.statement.size()) return false;
  const Ranks ranks = plain_rank_vector(*question.problem.field, code);
  for (int i = 0; i < question.statement.size(); ++i) {
    if (!dim_is_asked(question, i, ranks[singleton(i)])) return false;
  }
  return (!question.options.rank || question.options.rank->contains(ranks.back())) &&
         simple_size_is_asked(question, code) &&
         holds_within(question.statement, ranks, question.problem.all());
}

void for_each_solution(const Question& question, int rank, const std::function<bool(const Bases&)>& visit) {
  BruteForce(question, rank, visit).extend(false);
}

bool brute_force_has_code(const Question& question) {
  const std::function<bool(const Bases&)> stop = [](const Bases&) { return false; };
  const Range ranks = question.options.rank.value_or(question.problem.code_class.rank);
  for (int rank = ranks.low; rank <= ranks.high; ++rank) {
    if (!BruteForce(question, rank, stop).extend(true)) return true;
  }
  return false;
}

}  // namespace clrp::test
