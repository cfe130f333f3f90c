#include "search/methods/bounds/rank_columns.h"

namespace clrp::bounds {
namespace {

/// With all their images, which the checker walks through too.
constexpr std::size_t kMostListedSets = std::size_t{1} << 22;

}  // namespace

RankColumns::RankColumns(const trusted::Premises& premises, VariableSet variables, Symmetries symmetries,
                         Auxiliaries auxiliaries, const RunControl& control)
    : premises_(&premises),
      symmetries_(std::move(symmetries)),
      auxiliaries_(std::move(auxiliaries)),
      extension_(premises.size(), premises.arrows(), auxiliaries_),
      variables_(variables | auxiliaries_.variables(premises.size())),
      check_(control.limit_check()),
      counts_{1} {
  add({extension_.closed(variables_), variables_});
  by_closed_set_[extension_.closed({})] = kZero;
  for (const int variable : variables_) generators_.push_back(VariableSet::of(variable));
  for (const Inequality& fact : premises.facts()) {
    if (fact.rates.empty() || fact.terms.size() != 1) continue;
    const VariableSet set = fact.terms[0].set;
    if (set.is_within(variables_) && std::ranges::find(generators_, set) == generators_.end())
      generators_.push_back(set);
  }
}

int RankColumns::find(VariableSet closed_set) const {
  const auto found = by_closed_set_.find(closed_set);
  return found == by_closed_set_.end() ? kUnlisted : found->second;
}

void RankColumns::add(const Column& column) {
  const auto number = static_cast<int>(columns_.size());
  columns_.push_back(column);
  if (auxiliaries_.copied_over) by_closed_set_.emplace(extension_.swapped(column.closed), number);
  if (symmetries_.empty()) {
    by_closed_set_.emplace(column.closed, number);
    return;
  }
  walk_orbit(
      column.closed, symmetries_,
      [](VariableSet set, const std::vector<int>& image) { return set.mapped(image); },
      [&](VariableSet set) {
        check_();
        return by_closed_set_.size() <= kMostListedSets && by_closed_set_.emplace(set, number).second;
      });
}

std::vector<RankColumns::Column> RankColumns::level(int depth) const {
  if (depth == 0) return {{extension_.closed({}), {}}};
  return {columns_.begin() + counts_[depth - 1], columns_.begin() + counts_[depth]};
}

bool RankColumns::deepen(std::size_t most_columns) {
  if (is_complete_ || is_full_) return false;
  for (const Column& parent : level(depth())) {
    for (const VariableSet added : generators_) {
      if (added.is_within(parent.closed)) continue;
      check_(1 + premises_->arrows().size());
      const VariableSet closed = extension_.closed(parent.closed | added);
      if (find(closed) == kUnlisted) add({closed, parent.generators | added});
      is_full_ = columns_.size() > most_columns || by_closed_set_.size() > kMostListedSets;
      if (is_full_) return false;
    }
  }
  is_complete_ = std::ssize(columns_) == counts_.back();
  counts_.push_back(static_cast<int>(columns_.size()));
  return true;
}

bool RankColumns::complete(std::size_t most_columns) {
  while (deepen(most_columns)) continue;
  return is_complete_;
}

void RankColumns::for_each_shannon_step(int depth,
                                        const std::function<void(const ShannonStep&)>& visit) const {
  struct Cover {
    VariableSet added;
    VariableSet closed;
    int column;
  };
  const int top = find(columns_[0].closed);
  const bool is_whole = is_complete_ && depth == this->depth();
  const auto generators = std::span(generators_).first(is_whole ? variables_.size() : generators_.size());
  std::vector<Cover> covers;
  for (int size = 0; size <= depth; ++size) {
    for (const auto& [closed, given] : level(size)) {
      const int own = find(closed);
      if (size == depth) {
        visit({{variables_ - closed, variables_ - closed, given}, {top, kZero, own, kZero}});
        // One more variable may give a set that has other, and no more, generators.
        for (const int variable : variables_ - closed) {
          check_(1 + premises_->arrows().size());
          const VariableSet added = VariableSet::of(variable);
          const int larger = column_of(closed | added);
          if (larger > 0 && larger < counts_[depth])
            visit({{added, added, given}, {larger, kZero, own, kZero}});
        }
        continue;
      }
      covers.clear();
      for (const VariableSet added : generators) {
        if (added.is_within(closed)) continue;
        const VariableSet larger = extension_.closed(closed | added);
        const Cover cover{added, larger, find(larger)};
        if (std::ranges::find(covers, larger, &Cover::closed) != covers.end()) continue;
        if (cover.column == top || (size + 1 == depth && !is_whole))
          visit({{cover.added, cover.added, given}, {cover.column, kZero, own, kZero}});
        check_(covers.size() * (1 + premises_->arrows().size()));
        for (const Cover& other : covers) {
          const int joined = find(extension_.closed(cover.closed | other.closed));
          if (joined != kUnlisted && joined < counts_[depth])
            visit({{other.added, cover.added, given}, {cover.column, other.column, joined, own}});
        }
        covers.push_back(cover);
      }
    }
  }
}

}  // namespace clrp::bounds
