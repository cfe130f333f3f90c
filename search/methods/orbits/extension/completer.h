// Takes a new class of simple codes through the p-map test, and then makes its finished classes, by adding
// parallel copies and loops up to the full size.
#pragma once

#include "search/methods/orbits/extension/extender.h"
#include "search/methods/orbits/extension/family.h"
#include "search/methods/orbits/forms/strong_form.h"

namespace clrp::orbits {

/// One for each thread.
template <class Rows>
class Completer {
 public:
  /// Without `lists`, weak classes are only counted.
  Completer(const Plan& plan, const Rows& ops, bool lists, Extender<Rows>& codes);

  /// Tickets from `ticket` on, up to 2^32 of them, are this chunk's for the table of strong classes.
  void complete(const Parents& batch, const Candidate& candidate, ClassTable* strong_table,
                std::uint64_t& ticket, ChunkResult& result);

 private:
  std::optional<PMap> least_pmap(const Copies& copies, const PMap& simple_pmap, ChunkResult& result);

  const Plan* plan_;
  Rows ops_;
  bool lists_;
  Extender<Rows>* codes_;
  Canonicaliser<Rows> canonicaliser_;
  std::unique_ptr<PMapSearch> pmaps_;

  /// Of the simple code in hand.
  int size_ = 0;
  PermutationGroup group_;
  std::vector<std::uint8_t> ranks_;
};

}  // namespace clrp::orbits
