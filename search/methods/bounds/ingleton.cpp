#include "search/methods/bounds/ingleton.h"

#include <map>

namespace clrp::bounds {
namespace {

template <class Visit>
void for_each_part(Subset whole, const Visit& visit) {
  for (Subset part = whole; part != 0; part = (part - 1) & whole) visit(part);
}

}  // namespace

std::vector<ProofStep> broken_ingleton(std::span<const double> ranks, double tolerance, std::size_t most,
                                       const RunControl& control) {
  const auto all = static_cast<Subset>(ranks.size() - 1);
  const auto information = [&](Subset x, Subset y, Subset given) {
    return ranks[x | given] + ranks[y | given] - ranks[x | y | given] - ranks[given];
  };
  std::multimap<double, std::array<Subset, 4>> worst;
  std::vector<std::pair<Subset, double>> helpers;

  const auto try_pair = [&](Subset a, Subset b, Subset given) {
    // All three terms on the other side are non-negative, so each must be smaller than this by itself.
    const double shared = information(a, b, given) - tolerance;
    if (shared <= 0) return;
    helpers.clear();
    for_each_part(all & ~(a | b | given), [&](Subset c) {
      const double left = information(a, b, c | given);
      if (left >= shared) return;
      for (const auto& [d, other] : helpers) {
        const double slack = (c & d) == 0 ? left + other + information(c, d, given) - shared : 0;
        if (slack >= 0 || (worst.size() == most && slack >= worst.rbegin()->first)) continue;
        worst.insert({slack, {a | given, b | given, c | given, d | given}});
        if (worst.size() > most) worst.erase(std::prev(worst.end()));
      }
      helpers.emplace_back(c, left);
    });
  };
  for (Subset given = 0; given < all; ++given) {
    control.throw_if_stopped();
    for_each_part(all & ~given, [&](Subset a) {
      for_each_part(all & ~given & ~a & first_n(static_cast<int>(std::bit_width(a))),
                    [&](Subset b) { try_pair(a, b, given); });
    });
  }

  std::vector<ProofStep> steps;
  steps.reserve(worst.size());
  for (const auto& [slack, sets] : worst)
    steps.push_back({Rule::kIngleton, {sets[0], sets[1], sets[2], sets[3]}});
  return steps;
}

}  // namespace clrp::bounds
