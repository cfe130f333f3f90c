// Takes a new class of simple codes through the p-map test, and then makes its finished classes, by adding
// parallel copies and loops up to the full size.
#pragma once

#include "search/methods/orbits/extension/extender.h"
#include "search/methods/orbits/extension/family.h"
#include "search/methods/orbits/extension/siblings.h"
#include "search/methods/orbits/forms/strong_form.h"

namespace clrp::orbits {

/// One for each thread.
template <class Rows>
class Completer {
 public:
  /// Without `lists`, weak classes are only counted.
  Completer(const Plan& plan, const Rows& ops, bool lists, Extender<Rows>& codes, PMapSearch* pmaps);

  /// For those whose claims hold. Tickets from `ticket` on, up to 2^32 of them, are this chunk's for the
  /// table of strong classes.
  void complete(const Parents& batch, const Candidates& found, ClassTable* strong_table, std::uint64_t ticket,
                ChunkResult& result);

 private:
  struct Chunk {
    const Parents& batch;
    std::span<const PMap> pmaps;
    ClassTable* strong_table;
    std::uint64_t ticket;
    ChunkResult& result;
  };

  /// Takes the first candidates, which have one parent. Returns how many.
  std::size_t complete_siblings(std::span<const Candidate> candidates, Chunk& chunk);
  /// It leaves the candidate's group in `group_` and the canonicaliser, unless it is there already.
  void find_group(const Candidate& candidate, Chunk& chunk);
  void keep(const Candidate& candidate, const PMap& pmap, Chunk& chunk);
  std::optional<PMap> least_pmap(const Copies& copies, const PMap& simple_pmap, ChunkResult& result);

  const Plan* plan_;
  Rows ops_;
  bool lists_;
  Extender<Rows>* codes_;
  Canonicaliser<Rows> canonicaliser_;
  PMapSearch* pmaps_;
  std::unique_ptr<Siblings> siblings_;
  /// The candidates in hand, each with the number of its sibling.
  std::vector<std::pair<const Candidate*, std::size_t>> children_;

  /// Of the simple code in hand.
  int size_ = 0;
  const Candidate* owner_of_group_ = nullptr;
  PermutationGroup group_;
  std::vector<std::uint8_t> ranks_;
  /// Of the code with its copies: for each set, its originals and its rank.
  std::vector<Subset> spanning_;
  std::vector<std::uint8_t> full_ranks_;
};

}  // namespace clrp::orbits
