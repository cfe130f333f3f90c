// Finds codes by repair. It can only say yes.
//
// Every variable always has a subspace, and each arrow and constraint has a weight for each dimension by
// which it fails. A move takes a variable of a failing one, and builds it a new subspace, a vector at a time.
// Each of its arrows wishes that vector to lie in some space: an output in the span of the inputs, and an
// input where it supplies something that is lacking. The move grants the wishes in order of weight, as long
// as their spaces still meet. So coincidences come from linear algebra and not from luck, which is what large
// fields need.
//
// A move that makes things worse is undone, and the arrow that it was for gets heavier (Morris's breakout
// method). Encoders are weighted like the rest, so a sink's demand can travel towards the sources.
#pragma once

#include "core/algebra/intersection.h"
#include "core/algebra/subspace.h"
#include "core/base/random_stream.h"
#include "core/base/work.h"
#include "search/methods/direct/sparse/set_ranks.h"

namespace clrp::direct {

template <class Rows>
class LocalSearch {
 public:
  using Row = typename Rows::Row;

  LocalSearch(const SparseModel& model, const Rows& ops, std::uint64_t seed);

  /// Goes on for about this much work, and adds what it did to `spent`. The code is verified.
  [[nodiscard]] std::optional<Arrangement> run(Work work, Work& spent);

 private:
  /// What one arrow or constraint would like of the next vector.
  struct Wish {
    /// To lie in this, if `has_goal`; and not in `held`, if `must_gain`.
    Echelon<Rows> goal;
    Echelon<Rows> held;
    bool has_goal = true;
    bool must_gain = false;
    /// The number of the arrow that it is for, or -1.
    int arrow = -1;
    std::uint64_t priority = 0;
  };

  void restart();
  void move();
  [[nodiscard]] int pick_variable(int condition);
  void collect_wishes(int variable, int focus);
  void wish_for_constraint(int variable, int constraint);
  Wish& new_wish(std::uint64_t priority);
  [[nodiscard]] Basis<Rows> rebuilt(int variable);
  /// Nothing if no vector would help, and `is_optional`.
  [[nodiscard]] std::optional<Row> next_vector(Basis<Rows> space, const Echelon<Rows>& own,
                                               const Basis<Rows>& preferred, bool is_optional);
  [[nodiscard]] Row random_vector(const Basis<Rows>& space, bool is_sparse);
  void add_spans(VariableSet set, Echelon<Rows>& sum) const;

  void assign(int variable, const Basis<Rows>& subspace);
  /// Conditions are numbered through the arrows, and then the constraints.
  [[nodiscard]] int lack_of(int condition);
  void set_lack(int condition, int lack);
  [[nodiscard]] std::optional<Arrangement> solution() const;

  const SparseModel* model_;
  Rows ops_;
  RandomStream random_;
  int arrow_count_;
  SetRanks set_ranks_;
  /// The space that this round's subspaces lie in.
  Basis<Rows> ambient_;
  std::vector<Basis<Rows>> subspaces_;

  std::vector<int> lacks_;
  std::vector<std::uint32_t> weights_;
  std::vector<int> failing_;
  /// By condition: its place in failing_.
  std::vector<int> places_;

  std::vector<Wish> wishes_;
  std::vector<Wish*> wish_order_;
  std::vector<std::pair<int, int>> new_lacks_;
  bool prefers_sparse_ = false;
  std::uint64_t rounds_ = 0;
  std::uint64_t moves_left_ = 0;
  std::uint64_t raises_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace clrp::direct
