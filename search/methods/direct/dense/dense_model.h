#pragma once

#include "search/methods/direct/dense/context.h"

namespace clrp::direct {

/// A problem with an interval for the rank of every closed set. The arguments must outlive it.
class DenseModel {
 public:
  /// Throws Stopped if the run is, and RankLimitError if every code would be past the rank limit.
  DenseModel(const Problem& problem, const RunControl& control, const DirectSettings& settings);

  /// Null if the intervals alone rule a code out.
  [[nodiscard]] const Context* context() const { return context_ ? &*context_ : nullptr; }
  /// Which codes they then rule out.
  [[nodiscard]] Scope scope() const { return scope_; }

 private:
  RankModel ranks_;
  std::optional<Context> context_;
  Scope scope_ = Scope::kThisField;
};

}  // namespace clrp::direct
