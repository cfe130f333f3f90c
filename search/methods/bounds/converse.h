// Lower bounds by linear programs that grow: first on small parts and shallow sets, then on all closed sets,
// and then with the rows that stronger rules give. Any part of the rows gives a true bound.
//
// Its effort is counted and not timed, so it can take turns with a search for codes, and a busy machine
// reaches the same bounds in the same order.
#pragma once

#include <memory>

#include "search/machinery/lp/interior_point.h"
#include "search/methods/bounds/separator.h"

namespace clrp::bounds {

inline constexpr double kEndlessWork = 1e300;

class Converse {
 public:
  struct Settings {
    Goal goal = Goal::kRatio;
    Rule strongest = Rule::kShannon;
    bool uses_symmetry = true;
    /// For Goal::kClaim.
    std::int64_t claimed = 0;
  };

  /// How far the work on one objective has come.
  class Attempt {
   public:
    /// A proof is wanted once the optimum is clearly above `to_beat`. `rates` are for Goal::kCorner.
    explicit Attempt(double to_beat = 0, std::vector<double> rates = {})
        : to_beat_(to_beat), rates_(std::move(rates)) {}

    [[nodiscard]] bool is_exhausted() const { return is_exhausted_; }
    /// Once it is exhausted: whether the last program had all closed sets, and an optimum.
    [[nodiscard]] bool was_whole() const { return was_whole_; }
    /// In lp::Optimum::work.
    void allow(double work) { credit_ += work; }
    /// For a corner that the other's proof made: it goes on at that program, with that credit.
    void follow(const Attempt& other) {
      std::tie(stage_, credit_) = std::pair(other.proving_stage_, other.credit_);
    }

   private:
    friend Converse;

    double to_beat_;
    std::vector<double> rates_;
    double credit_ = 0;
    std::size_t stage_ = 0;
    std::size_t proving_stage_ = 0;
    double value_ = 0;
    std::optional<Separator> separator_;
    bool is_exhausted_ = false;
    bool was_whole_ = false;
  };

  /// The premises and the control must outlive it, and it must outlive its attempts.
  Converse(const trusted::Premises& premises, Settings settings, const RunControl& control);

  /// Works until it has a better bound, or the attempt's credit or the rules run out. The caller checks the
  /// proof. Throws Stopped if the run is.
  [[nodiscard]] std::optional<Proof> improve(Attempt& attempt);

 private:
  struct Stage {
    RankColumns* columns;
    int depth;
    std::unique_ptr<RankProgram> program;
  };

  void plan_windows();
  bool plan_next_depth();
  [[nodiscard]] std::optional<Proof> solve(Attempt& attempt, Stage& stage);
  void separate(Attempt& attempt, Separator& separator);

  const trusted::Premises* premises_;
  Settings settings_;
  const RunControl* control_;
  /// The first has all the variables.
  std::deque<RankColumns> columns_;
  std::deque<Stage> stages_;
  int planned_depth_ = 1;
  std::vector<Auxiliaries> favourites_;
  std::uint64_t programs_solved_ = 0;
};

/// Of the arrows and the facts together.
[[nodiscard]] Symmetries symmetries_of(const trusted::Premises& premises, const RunControl& control);

}  // namespace clrp::bounds
