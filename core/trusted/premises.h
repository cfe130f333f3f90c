#pragma once

#include <map>

#include "core/statement/class_options.h"
#include "core/statement/proof.h"
#include "core/statement/requirements.h"

namespace clrp::trusted {

/// All that a proof may assume: the arrows, and some inequalities. For one thread.
class Premises {
 public:
  /// The constraints, any given ranks, the ends of each range of the class, and its distances.
  static Premises of_class(const Statement& statement, const ClassOptions& options, RankValues ranks,
                           const LimitCheck& check = {});
  /// Only the constraints. Throws InputError unless each has no constant, so that codes can be scaled.
  static Premises scalable(const Statement& statement, const LimitCheck& check = {});
  /// As scalable(), and every message has rank 1, and every other variable at most t times its capacity.
  static Premises for_ratio(const Statement& statement, const LimitCheck& check = {});

  /// The constraints, those on the rates, and that no rate is negative. Throws InputError if it has no rates.
  static Premises for_rates(const Statement& statement, const LimitCheck& check = {});
  /// The constraints, and that t is at least the claim's terms. So a bound on t is one on those. Throws
  /// InputError for a statement with rates or given ranks.
  static Premises for_claim(const Statement& statement, const Inequality& claim,
                            const LimitCheck& check = {});

  /// Less the facts that mention t.
  [[nodiscard]] Premises without_ratio() const;

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] int rate_count() const { return rate_count_; }
  [[nodiscard]] bool is_sharing() const { return !authorized_.empty(); }
  [[nodiscard]] const std::vector<Arrow>& arrows() const { return arrows_; }
  /// As they were stated, without the given ranks.
  [[nodiscard]] const std::vector<Inequality>& facts() const { return facts_; }
  /// Empty, or the rank of every subset.
  [[nodiscard]] const std::vector<std::uint8_t>& ranks() const { return ranks_; }

  /// All that the set determines through the arrows, or the empty set if they give it rank zero.
  [[nodiscard]] VariableSet closed(VariableSet set) const;
  [[nodiscard]] Inequality with_closed_sets(Inequality inequality) const;
  /// That these parties learn nothing, if they hold no authorized set. It is a premise, listed or not.
  [[nodiscard]] std::optional<Inequality> secrecy_from(VariableSet parties) const;
  /// Whether the fact is that, or its reverse, which always holds.
  [[nodiscard]] bool is_secrecy(const Inequality& fact) const;
  /// The sets must be of this problem's variables.
  [[nodiscard]] bool includes(const Inequality& fact) const;
  /// `image` must be a permutation of the variables.
  [[nodiscard]] bool is_kept_by(const std::vector<int>& image) const;
  [[nodiscard]] const LimitCheck& limit_check() const { return check_; }
  void set_limit_check(LimitCheck check) { check_ = std::move(check); }

 private:
  Premises(const Statement& statement, RankValues ranks, LimitCheck check);
  void add(const Constraint& constraint);

  int size_;
  int rate_count_ = 0;
  std::vector<VariableSet> authorized_;
  std::vector<Arrow> arrows_;
  std::vector<Inequality> facts_;
  std::vector<std::uint8_t> ranks_;
  /// In place of ranks_. Its symmetries cannot be checked.
  std::shared_ptr<const Matroid> matroid_;
  LimitCheck check_;
  /// These two only save work, and are filled as they are needed.
  mutable std::map<VariableSet, VariableSet> closures_;
  mutable std::vector<Inequality> sorted_closed_facts_;
};

}  // namespace clrp::trusted
