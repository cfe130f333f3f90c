// Looks for codes at given rates, where the right size and field are unknown and most tries are hopeless.
// So no try gets long: each round gives every rung a fresh seed and a time slice, and the slices double.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <vector>

#include "core/encoded_types.h"
#include "core/statement.h"
#include "core/subspace.h"
#include "search/control.h"

namespace clrp {

/// Messages of exactly these dimensions, and edges or shares of at most them.
struct Rung {
  int field = 2;
  std::vector<int> dims;
  /// Constraints that every such code is known to meet. They only help the search to prune.
  std::vector<Constraint> implied;

  friend auto operator<=>(const Rung&, const Rung&) = default;
};

template <>
inline constexpr auto kFields<Rung> = std::tuple(&Rung::field, &Rung::dims, &Rung::implied);

struct RungState {
  int tries = 0;
  bool is_settled = false;
  /// There is no code with exactly these dimensions.
  bool needs_smaller = false;
};

class Ladder {
 public:
  /// All are called under one lock.
  struct Listener {
    std::function<bool(const Rung&)> is_wanted;
    /// The code is verified, and in its standard basis.
    std::function<void(const Rung&, Arrangement)> found;
    /// After each try, if set.
    std::function<void(const Rung&)> tried;
  };

  Ladder(const Statement& statement, const RunControl& control)
      : statement_(&statement), control_(&control) {}

  /// Not yet settled, and within the rank limit.
  [[nodiscard]] bool is_open(const Rung& rung) const;

  /// One try at each open rung, in parallel and roughly in order. Throws Stopped if the run is.
  void climb(const std::vector<Rung>& rungs, const Listener& listener);

  /// What is known of the rungs, for a checkpoint.
  [[nodiscard]] Bytes saved() const;
  void restore(std::string_view saved);

 private:
  /// Returns the code, if this try found one.
  std::optional<Arrangement> attempt(const Rung& rung, RungState& state) const;

  const Statement* statement_;
  const RunControl* control_;
  std::map<Rung, RungState> states_;
  std::uint64_t tries_ = 0;
};

}  // namespace clrp
