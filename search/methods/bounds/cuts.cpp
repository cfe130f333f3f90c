#include "search/methods/bounds/cuts.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "core/base/hash.h"
#include "search/methods/bounds/least_cut.h"

namespace clrp::bounds {
namespace {

using Weights = std::vector<int>;
/// Arrows visited, for the greedy tries together.
constexpr std::size_t kGreedyWork = 1 << 20;
constexpr std::size_t kMostGreedyTries = 16;

int weight_of(const Weights& weights, VariableSet set) {
  int sum = 0;
  for (const int variable : set) sum += weights[variable];
  return sum;
}

/// Again and again, takes the inputs that are missing from the arrow that lacks least.
VariableSet greedy_generators(std::span<const Arrow> arrows, const Weights& weights, std::uint64_t seed) {
  const VariableSet all = VariableSet::first(static_cast<int>(weights.size()));
  VariableSet chosen;
  for (VariableSet known = closure(arrows, {}); known != all; known = closure(arrows, known | chosen)) {
    VariableSet best = all - known;
    std::uint64_t least = UINT64_MAX;
    for (const Arrow& arrow : arrows) {
      if (arrow.to.is_within(known | arrow.from)) continue;
      seed = mix(seed);
      const std::uint64_t cost = std::uint64_t{16} * weight_of(weights, arrow.from - known) + (seed % 16);
      if (cost < least) std::tie(least, best) = std::pair(cost, arrow.from - known);
    }
    chosen |= best;
  }
  for (const int variable : chosen) {
    if (closure(arrows, chosen.without(variable)) == all) chosen.erase(variable);
  }
  return chosen;
}

/// The least cut before each sink and before all sinks, and some greedy choices.
std::set<VariableSet> generating_sets(const Statement& statement, std::span<const Arrow> arrows,
                                      const Weights& weights, const LimitCheck& check) {
  std::set<VariableSet> found;
  const VariableSet sources = VariableSet::first(statement.sources);
  if (statement.kind == Kind::kNetwork) {
    NetworkLayout layout = layout_of(arrows, sources);
    Arrow every_sink;
    for (const Arrow& sink : layout.decoders)
      every_sink = {every_sink.from | sink.from, every_sink.to | sink.to};
    layout.decoders.push_back(every_sink);
    for (const Arrow& sink : layout.decoders) {
      check(256);
      const VariableSet wanted = (sink.to & sources) - sink.from;
      if (!wanted.empty())
        found.insert((sources - wanted) | least_cut(layout.encoders, weights, wanted, sink.from));
    }
  }
  const std::size_t tries = std::min(kMostGreedyTries, kGreedyWork / (1 + (arrows.size() * weights.size())));
  for (std::size_t seed = 0; seed < tries; ++seed) found.insert(greedy_generators(arrows, weights, seed));
  return found;
}

void add_given(Proof& proof, Inequality fact) {
  simplify(fact.terms);
  if (!fact.terms.empty()) proof.steps.push_back({.given = std::move(fact)});
}

/// Some party p turns a forbidden set F into an authorized one, so H(p) >= H(p|F) >= H(secret|F) = H(secret).
Proof share_is_as_large_as_secret(const Statement& sharing) {
  const VariableSet smallest = std::ranges::min(sharing.authorized, {}, &VariableSet::size);
  const VariableSet party = VariableSet::of(smallest.lowest());
  VariableSet forbidden = smallest - party;
  // A wide access structure lists only its maximal forbidden sets.
  for (const int other : sharing.size() > kMaxDenseVariables ? sharing.all().without(0) : VariableSet()) {
    const auto is_held = [&](VariableSet set) { return set.is_within(forbidden.with(other)); };
    if (std::ranges::none_of(sharing.authorized, is_held)) forbidden.insert(other);
  }
  Proof proof;
  add_given(proof, {{{1, 1}}, 0, 1});
  add_given(proof, {{{party, -1}}, 1, 0});
  add_given(proof, {negated(information(1, forbidden))});
  proof.steps.push_back({Rule::kShannon, {party, party, forbidden.with(0)}});
  if (!forbidden.empty()) proof.steps.push_back({Rule::kShannon, {party, forbidden}});
  return proof;
}

}  // namespace

void add_subadditivity(Proof& proof, VariableSet before, VariableSet added) {
  for (const int variable : added) {
    if (!before.empty()) proof.steps.push_back({Rule::kShannon, {VariableSet::of(variable), before}});
    before.insert(variable);
  }
}

std::optional<Proof> refute_by_cut(const Statement& statement, const Problem& problem,
                                   const LimitCheck& check) {
  Weights weights;
  for (const DimSet& dims : problem.code_class.dims) weights.push_back(extent(dims).high);
  for (const VariableSet set : generating_sets(statement, problem.arrows, weights, check)) {
    if (weight_of(weights, set) >= problem.code_class.rank.low) continue;
    Proof proof;
    add_given(proof, {{{problem.variables(), 1}}, 0, problem.code_class.rank.low});
    for (const int variable : set)
      add_given(proof, {{{VariableSet::of(variable), -1}}, 0, -weights[variable]});
    add_subadditivity(proof, {}, set);
    return proof;
  }
  return std::nullopt;
}

std::optional<Proof> bound_ratio_by_cut(const Statement& statement, const LimitCheck& check) {
  if (statement.kind == Kind::kSharing) return share_is_as_large_as_secret(statement);
  const VariableSet sources = VariableSet::first(statement.sources);
  Weights weights(statement.size());
  for (const int edge : statement.all() - sources) weights[edge] = statement.capacity(edge);
  std::fill_n(weights.begin(), statement.sources, std::reduce(weights.begin(), weights.end()));

  // The ratio is at least the number of sources that cross the cut, over its capacity.
  std::optional<VariableSet> best;
  const auto crossing = [&](VariableSet set) { return std::int64_t{(sources - set).size()}; };
  for (const VariableSet set : generating_sets(statement, statement.arrows, weights, check)) {
    if (crossing(set) > 0 && (!best || crossing(set) * weight_of(weights, *best - sources) >
                                           crossing(*best) * weight_of(weights, set - sources)))
      best = set;
  }
  if (!best) return std::nullopt;

  Proof proof;
  Inequality independence{{{sources, 1}}};
  for (const int source : sources) independence.terms.push_back({VariableSet::of(source), -1});
  add_given(proof, std::move(independence));
  for (const int source : sources - *best) add_given(proof, {{{VariableSet::of(source), 1}}, 0, 1});
  for (const int edge : *best - sources) add_given(proof, {{{VariableSet::of(edge), -1}}, weights[edge], 0});
  add_subadditivity(proof, {}, *best);
  return proof;
}

}  // namespace clrp::bounds
