// Lower bounds by linear programs that grow: first on a few variables and shallow sets, then on all closed
// sets, and then with the rows that stronger rules give. Any part of the rows gives a true bound.
//
// Its effort is counted and not timed, so it can take turns with a search for codes, and a busy machine
// reaches the same bounds in the same order.
#pragma once

#include <memory>

#include "core/encoding/encoding.h"
#include "search/machinery/lp/interior_point.h"
#include "search/methods/bounds/separator.h"

namespace clrp::bounds {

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
    /// For a corner that the other's proof made: it goes on at that program.
    void follow(const Attempt& other) { stage_ = other.proving_stage_; }

    /// Only whether it is over. Any other goes on with the rows that the converse has learnt.
    [[nodiscard]] Bytes saved() const { return encode(is_exhausted_, was_whole_); }
    void restore(std::string_view saved) { Decoder(saved).get(is_exhausted_, was_whole_); }

   private:
    friend Converse;

    double to_beat_;
    std::vector<double> rates_;
    std::size_t stage_ = 0;
    std::size_t proving_stage_ = 0;
    double value_ = 0;
    std::optional<Separator> separator_;
    bool is_exhausted_ = false;
    bool was_whole_ = false;
  };

  /// The premises and the control must outlive it, and it must outlive its attempts.
  Converse(const trusted::Premises& premises, Settings settings, const RunControl& control);

  /// Works until it has a better bound, or the credit or the rules run out, and takes its work from the
  /// credit. The caller checks the proof. Throws Stopped if the run is.
  [[nodiscard]] std::optional<Proof> improve(Attempt& attempt, Work& credit);
  [[nodiscard]] const Settings& settings() const { return settings_; }

  /// The rows that stronger rules gave, and the auxiliaries that gave them.
  [[nodiscard]] Bytes saved() const;
  void restore(std::string_view saved);

 private:
  struct Stage {
    RankColumns* columns;
    int depth;
    std::unique_ptr<RankProgram> program;
  };

  void plan_windows();
  bool plan_next_depth();
  [[nodiscard]] std::optional<Proof> solve(Attempt& attempt, Stage& stage, Work& credit);
  void separate(Attempt& attempt, Separator& separator, Work& credit);

  const trusted::Premises* premises_;
  Settings settings_;
  const RunControl* control_;
  /// The first has all the variables.
  std::deque<RankColumns> columns_;
  std::deque<Stage> stages_;
  int planned_depth_ = 1;
  std::vector<Auxiliaries> favourites_;
  /// From a checkpoint, until the whole program is built.
  std::vector<Cut> restored_;
  /// What listing the columns has cost so far.
  Work listing_work_ = 0;
  std::uint64_t programs_solved_ = 0;
};

/// Of the arrows and the facts together.
[[nodiscard]] Symmetries symmetries_of(const trusted::Premises& premises, const RunControl& control);

}  // namespace clrp::bounds
