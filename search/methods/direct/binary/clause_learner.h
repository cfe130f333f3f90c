// Conflict-driven clause learning on the coding equations. A failure of the subspace walk rules out one
// choice of whole subspaces, while a clause on a few bits rules out many, and tightly knit binary networks
// need that.
//
// The method is that of SAT solvers: first implication point, minimised clauses, two watched literals,
// activities, target values and restarts.
#pragma once

#include "core/base/work.h"
#include "search/methods/direct/binary/activity_heap.h"
#include "search/methods/direct/binary/coding_equations.h"

namespace clrp::direct {

class ClauseLearner {
 public:
  ClauseLearner(SymbolNetwork network, std::uint64_t seed);

  /// Whether there are such symbols, or nothing if it needs more than about `work`. Adds its work to
  /// `spent`.
  [[nodiscard]] std::optional<bool> run(Work work, Work& spent);
  /// After a yes.
  [[nodiscard]] std::uint64_t vector_of(std::uint32_t symbol) const { return trail_.columns(symbol, true); }

 private:
  struct Clause {
    std::uint32_t start = 0;
    std::uint32_t size = 0;
    /// How many levels it spanned. Those with few are kept.
    std::uint32_t glue = 0;
    bool is_used = true;
  };
  struct Watch {
    std::uint32_t clause = 0;
    /// Another of its literals, which is often true.
    Literal blocker = 0;
  };
  enum class Mark : std::uint8_t { kNone, kImplied, kNotImplied };

  /// False if every bit is set.
  bool decide();
  void remember_best();
  /// Back to symbols of zeros, and coefficients with this value.
  void forget_best(bool coefficient);
  void jump_back(std::uint32_t level);
  // These two return what has failed, if anything has.
  std::optional<Reason> propagate();
  std::optional<Reason> visit_watches(Literal falsified);

  /// Appends to causes_.
  void explain(Reason reason, std::optional<Literal> implied);
  void analyse(Reason conflict);
  void minimise();
  bool is_implied(Literal literal, std::uint64_t levels, int depth);
  void mark(Literal literal, Mark mark);
  void learn();
  void watch(std::uint32_t clause);
  void restart();
  void forget_clauses();

  CodingEquations equations_;
  BitTrail trail_;
  /// How much of the trail the clauses have seen, and the equations.
  std::size_t watched_steps_ = 0;
  std::size_t applied_steps_ = 0;
  /// By row: how long the trail was when its equations were last applied.
  std::vector<std::size_t> applied_at_;
  /// Of bits. Each has its literal in the longest trail of late.
  ActivityHeap order_;

  std::vector<Literal> best_;
  std::size_t best_length_ = 0;

  std::vector<Clause> clauses_;
  std::vector<Literal> literals_;
  std::vector<std::vector<Watch>> watches_;

  /// True literals that cannot all be so, with the implication point first.
  std::vector<Literal> nogood_;
  std::vector<Literal> causes_;
  /// By bit.
  std::vector<Mark> marks_;
  std::vector<std::uint32_t> marked_;

  std::uint64_t conflicts_ = 0;
  std::uint64_t restarts_ = 0;
  std::uint64_t next_restart_ = 0;
  std::size_t most_clauses_;
  std::uint64_t visits_ = 0;
};

}  // namespace clrp::direct
