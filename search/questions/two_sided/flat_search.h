// The flat search looks for whole codes at given rates, where the right size and field are unknown and most
// tries are hopeless. So no try gets long: each has a fresh seed and a fixed amount of work, which doubles
// with each try.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <vector>

#include "core/algebra/subspace.h"
#include "core/encoding/encoded_types.h"
#include "core/statement/statement.h"
#include "search/machinery/schedule/scheduler.h"

namespace clrp {

/// Messages of exactly these dimensions, and edges or shares of at most them.
struct FlatTarget {
  int field = 2;
  std::vector<int> dims;
  /// Constraints that every such code is known to meet. They only help the search to prune.
  std::vector<Constraint> implied;

  friend auto operator<=>(const FlatTarget&, const FlatTarget&) = default;
};

template <>
inline constexpr auto kFields<FlatTarget> =
    std::tuple(&FlatTarget::field, &FlatTarget::dims, &FlatTarget::implied);

struct TargetState {
  int tries = 0;
  bool is_settled = false;
  /// There is no code with exactly these dimensions.
  bool needs_smaller = false;
};

class FlatSearch final : public Method {
 public:
  struct Asker {
    /// The most promising first.
    std::function<std::vector<FlatTarget>(const FlatSearch&)> targets;
    std::function<bool(const FlatTarget&)> is_wanted;
    /// The code is verified, and in its standard basis.
    std::function<void(const FlatTarget&, Arrangement)> found;
  };

  /// The edges in `exact` may not be smaller than their targets.
  FlatSearch(Asker asker, const Statement& statement, const RunControl& control, VariableSet exact = {})
      : asker_(std::move(asker)), statement_(&statement), control_(&control), exact_(exact) {}

  /// Not yet settled, and within the rank limit.
  [[nodiscard]] bool is_open(const FlatTarget& target) const;

  /// Tries the open targets in parallel, those with the fewest tries first, and otherwise in order.
  Work advance(Work credit) override;
  [[nodiscard]] Bytes saved() const override;
  void restore(std::string_view saved) override;

 private:
  struct Outcome {
    TargetState state;
    std::optional<Arrangement> code;
    Work work = 0;
  };

  [[nodiscard]] Outcome attempt(const FlatTarget& target, TargetState state) const;

  Asker asker_;
  const Statement* statement_;
  const RunControl* control_;
  VariableSet exact_;
  std::map<FlatTarget, TargetState> states_;
  std::uint64_t tries_ = 0;
};

}  // namespace clrp
