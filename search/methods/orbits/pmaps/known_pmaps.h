// The p-maps of a code depend on its rank function alone, and over a larger field many codes have the same
// one, up to the order of their subspaces. So each is put in an order that depends on little else, and its
// p-maps are listed once.
#pragma once

#include <string>
#include <unordered_map>

#include "search/methods/orbits/pmaps/pmap.h"

namespace clrp::orbits {

/// One for each thread.
class KnownPMaps {
 public:
  explicit KnownPMaps(PMapSearch& search) : search_(&search) {}

  /// One p-map from each orbit of the problem's symmetries, sorted, and valid until the next call; or null if
  /// listing them takes over `budget` evaluations. Both that and the count are as if nothing were remembered,
  /// so that they do not depend on which thread had which code.
  [[nodiscard]] const std::vector<PMap>* all(std::span<const std::uint8_t> ranks, std::uint64_t budget,
                                             std::uint64_t& evaluations);

 private:
  struct Listing {
    std::vector<PMap> pmaps;
    bool is_complete = false;
    /// If it is not complete, it takes at least so many.
    std::uint64_t evaluations = 0;
  };

  /// Fills `order_` and `ordered_ranks_`.
  void put_in_order(std::span<const std::uint8_t> ranks);
  void refine(std::span<const std::uint8_t> ranks, std::span<std::uint32_t> colours);
  void list(Listing& listing, std::uint64_t budget);

  PMapSearch* search_;
  std::unordered_map<std::string, Listing> listings_;
  std::size_t bytes_ = 0;

  /// The subspace at each place.
  std::vector<int> order_;
  std::vector<std::uint8_t> ordered_ranks_;
  /// For each set: the sum of its colours, or its members before they were put in order.
  std::vector<std::uint32_t> sums_;
  std::vector<PMap> result_;
};

}  // namespace clrp::orbits
