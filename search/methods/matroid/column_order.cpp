#include "search/methods/matroid/column_order.h"

#include "core/base/combinations.h"
#include "search/machinery/run/control.h"

namespace clrp::matroid {
namespace {

// A score counts independent hyperplanes, then all hyperplanes, and then has a few bits for ties.
constexpr std::uint32_t kIndependentHyperplane = 1U << 24;
constexpr std::uint32_t kHyperplane = 1U << 8;
constexpr std::size_t kFewHyperplanes = 32;
constexpr std::size_t kLargestPlanToKeep = 1U << 16;
constexpr int kColumnsWithinAnyLimit = 20;

}  // namespace

void ColumnOrder::begin(const Matroid& matroid, const Minor& minor, std::uint64_t seed) {
  if (rank_ < std::ssize(plans_) && plan().size() > kLargestPlanToKeep) *this = ColumnOrder();
  matroid_ = &matroid;
  minor_ = minor;
  is_dual_ = minor.rows().size() > minor.columns().size();
  waiting_ = is_dual_ ? minor.rows() : minor.columns();
  size_ = minor.elements.size();
  added_ = 0;
  for (const int element : minor.elements - waiting_)
    elements_[added_++] = static_cast<std::uint8_t>(element);
  rank_ = added_;
  for (const int element : waiting_) {
    scores_[element] = seed == 0 ? 0 : static_cast<std::uint32_t>(mix(seed, element) % kHyperplane);
    meets_[element] = minor.elements;
  }
  while (std::ssize(plans_) <= rank_) plans_.emplace_back(static_cast<int>(plans_.size()));
  completions_.clear();
  is_first_.clear();
  few_hyperplanes_.clear();
  if (!more_hyperplanes_.empty()) more_hyperplanes_.clear();
}

VariableSet ColumnOrder::completions(VariableSet set, VariableSet candidates) const {
  if (!is_dual_) return matroid_->completions(set | minor_.contracted(), candidates);
  const VariableSet rest = (minor_.elements - set) | minor_.contracted();
  for (const int element : candidates) {
    if (!matroid_->is_basis(rest.without(element))) candidates.erase(element);
  }
  return candidates;
}

bool ColumnOrder::score_hyperplane(VariableSet set, VariableSet on_it) {
  const VariableSet added = added_elements();
  const VariableSet hyperplane = on_it | (added - completions(set, added - set));
  if (hyperplane == minor_.elements) return false;
  if (hyperplane != set.with(on_it.lowest())) {
    if (std::ranges::find(few_hyperplanes_, hyperplane) != few_hyperplanes_.end()) return false;
    if (few_hyperplanes_.size() < kFewHyperplanes) {
      few_hyperplanes_.push_back(hyperplane);
    } else if (!more_hyperplanes_.insert(hyperplane).second) {
      return false;
    }
  }
  for (const int element : on_it) {
    std::uint32_t& score = scores_[element];
    const VariableSet meet = meets_[element].without(element);
    const bool is_independent = meet.empty() || !meet.is_within(hyperplane);
    if (is_independent && score < (rank_ - 1) * kIndependentHyperplane) score += kIndependentHyperplane;
    if (score % kIndependentHyperplane < kIndependentHyperplane - kHyperplane) score += kHyperplane;
    meets_[element] &= hyperplane;
  }
  return true;
}

std::size_t ColumnOrder::add_next(const LimitCheck& check) {
  if (added_ >= kColumnsWithinAnyLimit && binomial(added_ + 1, rank_) > CofactorPlan::kMostMinors)
    throw Stopped{Stop::kTooManyCandidates};
  CofactorPlan& sets = plans_[rank_];
  const std::size_t count = sets.cover(added_);
  for (std::size_t index = completions_.size(); index < count; ++index) {
    check(size_);
    VariableSet set;
    for (const int column : sets.columns_of(index)) set.insert(elements_[column]);
    const VariableSet completing = completions_.emplace_back(completions(set, waiting_));
    is_first_.push_back(completing == waiting_ || score_hyperplane(set, waiting_ - completing) ? 1 : 0);
  }
  int best = waiting_.lowest();
  for (const int element : waiting_) best = scores_[element] > scores_[best] ? element : best;
  elements_[added_++] = static_cast<std::uint8_t>(best);
  waiting_.erase(best);
  return count;
}

}  // namespace clrp::matroid
