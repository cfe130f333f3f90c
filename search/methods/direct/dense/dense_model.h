#pragma once

#include "search/methods/direct/dense/context.h"

namespace clrp::direct {

/// A problem with an interval for the rank of every closed set. The arguments must outlive it.
class DenseModel {
 public:
  /// Throws Stopped if the run is, and InputError if every code would be past the rank limit.
  DenseModel(const Problem& problem, const RunControl& control, const DirectSettings& settings);

  /// Null if the intervals alone rule a code out.
  [[nodiscard]] const Context* context() const { return context_ ? &*context_ : nullptr; }
  /// Which codes they then rule out.
  [[nodiscard]] Scope scope() const { return scope_; }
  /// About the work that it took, in the ticks of a walk.
  [[nodiscard]] std::uint64_t ticks() const { return ticks_; }

 private:
  RankModel ranks_;
  std::optional<Context> context_;
  Scope scope_ = Scope::kThisField;
  std::uint64_t ticks_ = 0;
};

}  // namespace clrp::direct
