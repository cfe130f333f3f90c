// Looks for codes at given rates, where the right size and field are unknown and most tries are hopeless.
// So no try gets long: each has a fresh seed and a fixed amount of work, which doubles with each try.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <vector>

#include "core/algebra/subspace.h"
#include "core/encoding/encoded_types.h"
#include "core/statement/statement.h"
#include "search/machinery/run/control.h"

namespace clrp {

/// Messages of exactly these dimensions, and edges or shares of at most them.
struct RateTarget {
  int field = 2;
  std::vector<int> dims;
  /// Constraints that every such code is known to meet. They only help the search to prune.
  std::vector<Constraint> implied;

  friend auto operator<=>(const RateTarget&, const RateTarget&) = default;
};

template <>
inline constexpr auto kFields<RateTarget> =
    std::tuple(&RateTarget::field, &RateTarget::dims, &RateTarget::implied);

struct TargetState {
  int tries = 0;
  bool is_settled = false;
  /// There is no code with exactly these dimensions.
  bool needs_smaller = false;
};

class RateSearch {
 public:
  struct Listener {
    std::function<bool(const RateTarget&)> is_wanted;
    /// The code is verified, and in its standard basis.
    std::function<void(const RateTarget&, Arrangement)> found;
    /// After every few tries, if set.
    std::function<void()> tried;
  };

  /// The edges in `exact` may not be smaller than their targets.
  RateSearch(const Statement& statement, const RunControl& control, VariableSet exact = {})
      : statement_(&statement), control_(&control), exact_(exact) {}

  /// Not yet settled, and within the rank limit.
  [[nodiscard]] bool is_open(const RateTarget& target) const;

  /// Tries the open targets in parallel, those with the fewest tries first, and otherwise in order. `work` is
  /// as lp::Optimum::work. Throws Stopped if the run is.
  void try_some(std::vector<RateTarget> targets, double work, const Listener& listener);

  /// What is known of the targets, for a checkpoint.
  [[nodiscard]] Bytes saved() const;
  void restore(std::string_view saved);

 private:
  struct Outcome {
    TargetState state;
    std::optional<Arrangement> code;
    double work = 0;
  };

  [[nodiscard]] Outcome attempt(const RateTarget& target, TargetState state) const;

  const Statement* statement_;
  const RunControl* control_;
  VariableSet exact_;
  std::map<RateTarget, TargetState> states_;
  std::uint64_t tries_ = 0;
  double credit_ = 0;
};

/// A code from a checkpoint, once it has passed the trusted check again.
[[nodiscard]] Arrangement restored_code(std::string_view bytes, const Statement& statement,
                                        const LimitCheck& check);

}  // namespace clrp
