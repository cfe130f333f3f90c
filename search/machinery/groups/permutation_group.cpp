#include "search/machinery/groups/permutation_group.h"

#include <algorithm>
#include <numeric>

namespace clrp {
namespace {

/// `first`, and then `second`.
Permutation compose(const Permutation& first, const Permutation& second) {
  Permutation product;
  for (std::size_t i = 0; i < product.size(); ++i) product[i] = second[first[i]];
  return product;
}

Permutation inverse(const Permutation& permutation) {
  Permutation result;
  for (std::size_t i = 0; i < result.size(); ++i) result[permutation[i]] = static_cast<std::uint8_t>(i);
  return result;
}

}  // namespace

Permutation identity_permutation() {
  Permutation identity;
  std::iota(identity.begin(), identity.end(), std::uint8_t{0});
  return identity;
}

Subset permuted(const Permutation& permutation, Subset set) {
  Subset image = 0;
  for (const int point : Members(set)) image |= singleton(permutation[point]);
  return image;
}

void PermutationGroup::add_generator(Permutation permutation) {
  for (int moved = 0; moved < kMaxCodeSize; ++moved) {
    if (permutation[moved] == moved) continue;
    const auto alike = std::ranges::find_if(generators_, [&](const Permutation& other) {
      return other[moved] == permutation[moved] &&
             std::equal(other.begin(), other.begin() + moved, permutation.begin());
    });
    if (alike == generators_.end()) return generators_.push_back(permutation);
    permutation = compose(permutation, inverse(*alike));
  }
}

Subset PermutationGroup::orbit(int point) const {
  Subset reached = 0;
  for (Subset fresh = singleton(point); fresh != 0;) {
    reached |= fresh;
    Subset images = 0;
    for (const Permutation& generator : generators_) images |= permuted(generator, fresh);
    fresh = images & ~reached;
  }
  return reached;
}

Subset PermutationGroup::orbit_leaders() const {
  Subset leaders = 0;
  for (Subset rest = ~Subset{0}; rest != 0; rest &= ~orbit(std::countr_zero(rest))) {
    leaders |= singleton(std::countr_zero(rest));
  }
  return leaders;
}

PermutationGroup PermutationGroup::stabiliser(int point) const {
  if (orbit(point) == singleton(point)) return *this;
  // Schreier's lemma, over the routes from `point` to each point of its orbit.
  std::array<Permutation, kMaxCodeSize> routes;
  routes[point] = identity_permutation();
  std::vector<int> reached{point};
  PermutationGroup fixing;
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const Permutation& generator : generators_) {
      const Permutation route = compose(routes[reached[i]], generator);
      const int end = route[point];
      if (std::ranges::find(reached, end) != reached.end()) {
        fixing.add_generator(compose(route, inverse(routes[end])));
      } else {
        routes[end] = route;
        reached.push_back(end);
      }
    }
  }
  return fixing;
}

}  // namespace clrp
