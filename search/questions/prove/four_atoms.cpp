#include "search/questions/prove/four_atoms.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "core/base/random_stream.h"

namespace clrp {
namespace {

/// Those of Dougherty, Freiling and Zeger, which break Ingleton's inequality the most.
constexpr std::array<double, 4> kProbabilities{0.350457, 0.149543, 0.149543, 0.350457};
constexpr std::size_t kTermsToEvaluate = 4'000'000;

/// A variable is the set of pairs of outcomes that it tells apart, so several together are the union.
constexpr unsigned pair_bit(int a, int b) {
  return a == b ? 0 : 1U << ((std::max(a, b) * (std::max(a, b) - 1) / 2) + std::min(a, b));
}

struct Partitions {
  std::vector<unsigned> all;
  std::array<double, 64> entropies{};

  Partitions() {
    std::set<unsigned> distinct;
    for (int values = 0; values < 256; ++values) {
      unsigned told_apart = 0;
      double entropy = 0;
      for (int a = 0; a < 4; ++a) {
        double probability = 0;
        for (int b = 0; b < 4; ++b) {
          const bool is_same = ((values >> (2 * a)) & 3) == ((values >> (2 * b)) & 3);
          probability += is_same ? kProbabilities[b] : 0;
          told_apart |= is_same ? 0 : pair_bit(a, b);
        }
        entropy -= kProbabilities[a] * std::log2(probability);
      }
      distinct.insert(told_apart);
      entropies[told_apart] = entropy;
    }
    all.assign(distinct.begin(), distinct.end());
  }
};

}  // namespace

bool seems_false_on_four_atoms(const trusted::Premises& premises, const Inequality& claim, Work& credit) {
  static const Partitions partitions;
  std::vector<unsigned> variables(premises.size());
  std::size_t evaluated = 0;
  const auto value_of = [&](const std::vector<Term>& terms, std::int64_t bound) {
    auto value = static_cast<double>(-bound);
    for (const Term& term : terms) {
      unsigned joint = 0;
      for (const int variable : term.set) joint |= variables[variable];
      value += static_cast<double>(term.coefficient) * partitions.entropies[joint];
    }
    evaluated += 1 + terms.size();
    credit -= 6 * static_cast<double>(1 + terms.size());
    return value;
  };
  double broken = 0;
  const auto cost = [&] {
    broken = 0;
    for (const Arrow& arrow : premises.arrows())
      broken += value_of(information(arrow.to, arrow.to, arrow.from), 0);
    for (const Inequality& fact : premises.facts())
      broken += fact.t != 0 ? 0 : std::max(0.0, -value_of(fact.terms, fact.bound));
    return value_of(claim.terms, claim.bound) + (10 * broken);
  };
  RandomStream random(0);
  for (double current = cost(); evaluated < kTermsToEvaluate;) {
    premises.limit_check()();
    const std::vector<unsigned> before = variables;
    const std::size_t moved = random.below(variables.size());
    const unsigned value = random.one_in(2) ? before[random.below(before.size())]
                                            : partitions.all[random.below(partitions.all.size())];
    // A claim on many variables is mostly broken with several of them equal, so those may move together.
    if (random.one_in(3)) std::ranges::replace(variables, before[moved], value);
    variables[moved] = value;
    const double changed = cost();
    if (changed < -1e-6 && broken < 1e-9) return true;
    if (changed < current - (0.25 * std::log((1 + random.below(4096)) / 4096.0))) {
      current = changed;
    } else {
      variables = before;
    }
  }
  return false;
}

}  // namespace clrp
