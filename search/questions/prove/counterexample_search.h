// Looks for small subspaces that meet a statement's constraints and break one of its claims: by the direct
// search in growing classes, and by the annealer. A point of the cone that no subspaces realise is of no use
// here.
#pragma once

#include <map>

#include "core/algebra/subspace.h"
#include "core/statement/statement.h"
#include "search/machinery/run/control.h"
#include "search/methods/parts/part_model.h"

namespace clrp {

class CounterexampleSearch {
 public:
  /// All three must outlive it.
  CounterexampleSearch(const Statement& statement, const std::vector<int>& fields, const RunControl& control);

  /// Works about that long, as lp::Optimum::work counts it. What it returns is verified.
  [[nodiscard]] std::optional<Arrangement> search(const Inequality& claim, int round, double work);
  /// For a report, such as "subspaces of dimension up to 2 in rank 4 over GF(3)".
  [[nodiscard]] std::vector<std::string> classes_ruled_out(const Inequality& claim) const;

 private:
  /// The classes of one field and largest dimension, by growing rank.
  struct Sweep {
    /// There is no counterexample of smaller rank.
    int rank = 0;
    int tries = 0;
    double work = 0;
  };
  using Sweeps = std::map<std::pair<int, int>, Sweep>;

  [[nodiscard]] std::optional<Arrangement> search_directly(const Inequality& claim, int field, int dim,
                                                           Sweep& sweep) const;
  [[nodiscard]] std::optional<Arrangement> search_by_annealing(const Inequality& claim, int round,
                                                               double work);
  [[nodiscard]] bool is_counterexample(const Arrangement& code) const;

  const Statement* statement_;
  const std::vector<int>* fields_;
  const RunControl* control_;
  parts::PartShape shape_;
  std::map<Inequality, Sweeps> sweeps_;
  std::uint64_t runs_ = 0;
};

}  // namespace clrp
