// Looks for small subspaces that meet a statement's constraints and break one of its claims. A point of the
// cone that no subspaces realise is of no use here.
#pragma once

#include <memory>

#include "core/algebra/subspace.h"
#include "core/encoding/encoding.h"
#include "core/statement/statement.h"
#include "search/machinery/run/control.h"

namespace clrp {

class CounterexampleSearch {
 public:
  virtual ~CounterexampleSearch() = default;

  /// Works for about `credit`, and adds its work to `spent`. The caller verifies what it returns.
  [[nodiscard]] virtual std::optional<Arrangement> search(const Inequality& claim, int round, Work credit,
                                                          Work& spent) = 0;
  /// For a report, such as "all subspaces over GF(3) of dimension up to 2".
  [[nodiscard]] virtual std::vector<std::string> tried(const Inequality& claim) const = 0;

  [[nodiscard]] virtual Bytes saved() const = 0;
  virtual void restore(std::string_view saved) = 0;
};

/// The direct search in growing classes, and the annealer. The arguments must outlive them.
[[nodiscard]] std::unique_ptr<CounterexampleSearch> sweep_of_classes(const Statement& statement,
                                                                     const std::vector<int>& fields,
                                                                     const RunControl& control);
[[nodiscard]] std::unique_ptr<CounterexampleSearch> annealing_search(const Statement& statement,
                                                                     const std::vector<int>& fields,
                                                                     const RunControl& control);

/// By the trusted base.
[[nodiscard]] bool is_counterexample(const Statement& statement, const Arrangement& code,
                                     const LimitCheck& check);

}  // namespace clrp
