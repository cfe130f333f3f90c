// The least p-maps of one parent's children, found together.
//
// A child's p-map is one of the parent's and a variable for the new subspace, and depends on the child's rank
// function alone. So children with one rank function are one sibling, and a single walk through the parent's
// p-maps serves all siblings. At each, the variable bounds the new subspace's rank with every set, and a few
// operations on bit sets leave the siblings that are within those bounds. The walk is in lexicographic order,
// so a sibling's first p-map is its least, and one that gets none by the end has none.
//
// That walk cannot use a child's own symmetry or profile, and may be far longer than any child's search. So
// it has a budget, which grows with the work that failed searches take, and each goes on from where it
// paused.
#pragma once

#include <unordered_map>

#include "search/methods/orbits/extension/frontier.h"
#include "search/methods/orbits/pmaps/known_pmaps.h"

namespace clrp::orbits {

/// One for each thread.
class Siblings {
 public:
  Siblings(PMapSearch& search, const OrbitSettings& settings)
      : search_(&search), settings_(&settings), known_(search) {}

  void start(Path parent);
  /// Takes a child's rank vector, and returns the number of its sibling. All come before any walk or search.
  [[nodiscard]] std::size_t add(std::span<const std::uint8_t> ranks);
  /// Then the rest of the children need another start(), to bound the memory.
  [[nodiscard]] bool is_full() const;

  /// Walks with the budget that the number of siblings gives.
  void walk_together(std::uint64_t& evaluations);
  /// Whether it is not yet known if it has a p-map.
  [[nodiscard]] bool is_open(std::size_t sibling) const {
    return (open_[sibling / 64] >> (sibling % 64) & 1) != 0;
  }
  /// Of one that is not open.
  [[nodiscard]] const std::optional<PMap>& pmap_of(std::size_t sibling) const { return pmaps_[sibling]; }

  /// Searches, unless it is known. The walk goes on once the failures have paid for it.
  [[nodiscard]] std::optional<PMap> least(std::size_t sibling,
                                          const std::function<PermutationGroup()>& automorphisms,
                                          std::uint64_t& evaluations);

 private:
  using Word = std::uint64_t;

  [[nodiscard]] const std::uint8_t* new_ranks_of(std::size_t sibling) const {
    return &new_ranks_[sibling * parent_ranks_.size()];
  }
  void settle(std::size_t sibling, const std::optional<PMap>& pmap);
  void open_all();
  [[nodiscard]] std::uint64_t credit_per_sibling() const;
  void walk(std::uint64_t budget, std::uint64_t& evaluations);
  void try_each(std::span<const PMap> pmaps, std::uint64_t& evaluations);
  /// Settles those that extend the map in hand. Returns whether none is left open.
  bool extend_map();
  void close_all();
  /// Leaves in `fitting_` the open siblings that the bounds allow. Returns whether there are any.
  bool sift(int variable);
  /// Those whose new subspace adds at most `gain` to the set, which is from 0 to less than `most_gain_`.
  const Word* gaining_at_most(Subset set, int gain);

  PMapSearch* search_;
  const OrbitSettings* settings_;
  KnownPMaps known_;

  int parent_size_ = 0;
  std::vector<std::uint8_t> parent_ranks_;
  /// For each sibling in turn: of each set of the parent's subspaces with the new one.
  std::vector<std::uint8_t> new_ranks_;
  std::unordered_multimap<std::uint64_t, std::size_t> by_hash_;
  int most_gain_ = 0;

  std::vector<std::optional<PMap>> pmaps_;
  std::vector<Word> open_;
  std::size_t open_count_ = 0;
  std::vector<Word> fitting_;
  /// The bit sets of gaining_at_most(), which are made on first use; and for each set, where they start,
  /// from 1.
  std::vector<Word> gain_sets_;
  std::vector<std::uint32_t> gain_starts_;
  /// The sets that last ruled all siblings out come first.
  std::vector<Subset> order_;

  /// No open sibling has a p-map that starts with less.
  std::vector<std::uint8_t> position_;
  std::uint64_t credit_ = 0;
  std::vector<std::uint8_t> ranks_;
};

}  // namespace clrp::orbits
