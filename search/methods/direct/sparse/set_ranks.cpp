#include "search/methods/direct/sparse/set_ranks.h"

#include <algorithm>

namespace clrp::direct {
namespace {

int height_of(const SparseModel& model, VariableSet set) {
  int height = 0;
  for (const int variable : set) height += std::min(model.variable(variable).dims.high, model.columns());
  return height;
}

/// Each once, from the lowest.
std::vector<std::pair<int, VariableSet>> sets_by_height(const SparseModel& model) {
  std::vector<std::pair<int, VariableSet>> sets;
  for (const Constraint& constraint : model.constraints()) {
    for (const Term& term : constraint.terms) sets.emplace_back(height_of(model, term.set), term.set);
  }
  std::ranges::sort(sets);
  sets.erase(std::ranges::unique(sets).begin(), sets.end());
  return sets;
}

}  // namespace

std::size_t SetRanks::rows_needed(const SparseModel& model) {
  const auto sets = sets_by_height(model);
  return sets.empty() ? 0 : sets.size() * sets.back().first;
}

SetRanks::SetRanks(const SparseModel& model)
    : model_(&model),
      shape_(simd::lane_shape(model.problem().field->tables(), model.columns())),
      kernels_(simd::lane_kernels(shape_, simd::active_target())),
      slots_(model.size()) {
  const auto sets = sets_by_height(model);
  for (const auto& [height, set] : sets) {
    int row = 0;
    for (const int variable : set) {
      slots_[variable].push_back({static_cast<std::uint32_t>(heights_.size()), row});
      row += height_of(model, VariableSet::of(variable));
    }
    heights_.push_back(height);
  }
  for (const Constraint& constraint : model.constraints()) {
    std::vector<std::uint32_t>& lanes = lanes_.emplace_back();
    for (const Term& term : constraint.terms) {
      const auto lane =
          std::ranges::lower_bound(sets, std::pair(height_of(model, term.set), term.set)) - sets.begin();
      lanes.push_back(static_cast<std::uint32_t>(lane));
    }
  }
  for (simd::LaneBatch* batch : {&batch_, &scratch_})
    batch->reshape(shape_, heights_.empty() ? 0 : heights_.back());
  batch_.reserve(sets.size());
  scratch_.reserve(1);
  ranks_.resize(simd::padded_lanes(sets.size()));
}

std::uint64_t SetRanks::rank_blocks_of(int variable) {
  std::uint64_t rows_squared = 0;
  std::size_t end = 0;
  for (const Slot slot : slots_[variable]) {
    if (slot.lane < end) continue;
    const std::size_t begin = slot.lane - (slot.lane % batch_.lanes_per_block());
    end = std::min(begin + batch_.lanes_per_block(), heights_.size());
    const int height = heights_[end - 1];
    kernels_.eliminate(shape_, batch_.rows(0, begin), scratch_.shared_block(), height, height, nullptr,
                       &ranks_[begin], end - begin);
    rows_squared += static_cast<std::uint64_t>(height) * height * shape_.cells;
  }
  return (slots_[variable].size() / 16) + (rows_squared / 256);
}

std::int64_t SetRanks::value(int constraint) const {
  const std::vector<Term>& terms = model_->constraints()[constraint].terms;
  std::int64_t sum = 0;
  for (std::size_t i = 0; i < terms.size(); ++i) sum += terms[i].coefficient * ranks_[lanes_[constraint][i]];
  return sum;
}

}  // namespace clrp::direct
