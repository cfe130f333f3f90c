#include "search/methods/direct/dense/stage.h"

#include <algorithm>
#include <cstring>

namespace clrp::direct {
namespace {

bool repeats_a_subspace(const Stage& parent, const std::uint8_t* gained) {
  const int dim = gained[0];
  for (std::size_t f = 0; f < parent.flats.size(); ++f) {
    if (gained[f] != 0 || parent.flats[f].rank != dim) continue;
    for (const int member : Members(parent.flats[f].members)) {
      if (parent.dims[member] == dim) return true;
    }
  }
  return false;
}

std::size_t memory_of(const Stage& stage) {
  return sizeof(Stage) + (stage.flats.capacity() * sizeof(Flat)) +
         (stage.intervals.size() * sizeof(Interval)) + (stage.origins.capacity() * sizeof(std::uint32_t)) +
         stage.gains.size();
}

}  // namespace

StageCache::StageCache(const Context& context)
    : context_(&context), propagator_(context.model, context.control, context.settings.shannon) {
  Stage& root = stages_.emplace_back();
  root.id = 0;
  root.flats.emplace_back();
  if (!context.model.is_rank_vector()) root.intervals = context.root;
  list_unplaced(root);
}

const Stage& StageCache::child(const Stage& parent, int variable, const std::uint8_t* gained, Stage& spare) {
  if (parent.id != Stage::kUncached) {
    key_.resize(sizeof parent.id + 1 + parent.flats.size());
    std::memcpy(key_.data(), &parent.id, sizeof parent.id);
    key_[sizeof parent.id] = static_cast<std::uint8_t>(variable);
    std::copy_n(gained, parent.flats.size(), &key_[sizeof parent.id + 1]);
    if (const std::uint32_t known = keys_.find(key_); known != KeyTable<std::uint8_t>::kAbsent) {
      return stages_[known + 1];
    }
  }
  build(parent, variable, gained, spare);
  if (parent.id == Stage::kUncached || bytes_ >= context_->cache_bytes) return spare;

  Stage& kept = stages_.emplace_back();
  kept.alive = spare.alive;
  if (kept.alive) std::swap(kept, spare);
  kept.id = keys_.insert(key_) + 1;
  bytes_ += memory_of(kept) + key_.size();
  return kept;
}

void StageCache::build(const Stage& parent, int variable, const std::uint8_t* gained, Stage& stage) {
  stage.clipped = false;
  stage.placed = parent.placed | singleton(variable);
  stage.dims = parent.dims;
  stage.dims[variable] = gained[0];

  const Range wanted = context_->problem.code_class.simple_size;
  const int unplaced = context_->problem.size() - std::popcount(stage.placed);
  stage.simple_size = parent.simple_size + (gained[0] == 0 || repeats_a_subspace(parent, gained) ? 0 : 1);
  stage.alive = stage.simple_size <= wanted.high && stage.simple_size + unplaced >= wanted.low &&
                infer_ranks(parent, variable, gained, stage);
  if (!stage.alive) return;

  stage.rank = 0;
  for (std::size_t f = 0; f < parent.flats.size(); ++f) {
    stage.rank = std::max(stage.rank, parent.flats[f].rank + gained[f]);
  }
  if (unplaced == 0) return;
  extend_flats(parent, variable, gained, stage);
  list_unplaced(stage);
}

bool StageCache::infer_ranks(const Stage& parent, int variable, const std::uint8_t* gained, Stage& stage) {
  // The gains were chosen within their bounds, so given ranks hold already.
  if (context_->model.is_rank_vector()) return true;
  stage.intervals = parent.intervals;
  propagator_.begin(stage.intervals);
  for (std::size_t f = 0; f < parent.flats.size(); ++f) {
    propagator_.assume(parent.flats[f].members | singleton(variable), parent.flats[f].rank + gained[f]);
  }
  return propagator_.finish();
}

void StageCache::extend_flats(const Stage& parent, int variable, const std::uint8_t* gained,
                              Stage& stage) const {
  stage.flats.reserve(2 * parent.flats.size());
  stage.flats.assign(parent.flats.begin(), parent.flats.end());
  stage.origins.clear();
  stage.origins.reserve(parent.flats.size());
  for (std::uint32_t f = 0; f < parent.flats.size(); ++f) {
    const Flat sum{parent.flats[f].members | singleton(variable), parent.flats[f].rank + gained[f]};
    if (gained[f] == 0) {
      stage.flats[f] = sum;
      continue;
    }
    // If the sum holds a further placed variable, a larger flat of the parent has the same sum.
    bool is_largest = true;
    for (const int other : Members(stage.placed & ~sum.members)) {
      is_largest = is_largest && interval(stage, sum.members | singleton(other)).high > sum.rank;
    }
    if (!is_largest) continue;
    stage.flats.push_back(sum);
    stage.origins.push_back(f);
  }
}

void StageCache::list_unplaced(Stage& stage) const {
  const Subset others = context_->problem.all() & ~stage.placed;
  const std::size_t stride = simd::padded_lanes(stage.flats.size());
  stage.unplaced.clear();
  stage.unplaced.reserve(std::popcount(others));
  stage.options.clear();
  stage.options.reserve(std::popcount(others));
  stage.gains.assign(2 * stride * std::popcount(others), 0);
  std::uint8_t* least = stage.gains.data();
  for (const int variable : Members(others)) {
    UnplacedVariable candidate{variable};
    std::uint8_t* most = least + stride;
    std::fill_n(most, stride, std::uint8_t{255});
    const int outside = interval(stage, stage.placed | singleton(variable)).low - stage.rank;
    for (std::size_t f = 0; f < stage.flats.size(); ++f) {
      const Flat flat = stage.flats[f];
      const Interval sum = interval(stage, flat.members | singleton(variable));
      // No gain passes kMaxRank, so clamping changes nothing.
      least[f] = static_cast<std::uint8_t>(std::clamp(sum.low - flat.rank, 0, kMaxRank + 1));
      most[f] = static_cast<std::uint8_t>(std::clamp(sum.high - flat.rank, 0, kMaxRank + 1));
      candidate.avoided += sum.low - flat.rank > outside ? 1 : 0;
    }
    list_options(stage, candidate);
    stage.unplaced.push_back(candidate);
    least += 2 * stride;
  }
}

void StageCache::list_options(Stage& stage, UnplacedVariable& candidate) const {
  const DimSet& allowed = context_->problem.code_class.dims[candidate.variable];
  const Interval dims = interval(stage, singleton(candidate.variable));
  const Interval total = interval(stage, stage.placed | singleton(candidate.variable));
  candidate.first_option = static_cast<std::uint32_t>(stage.options.size());
  // The most general position first: it breaks the fewest lower bounds later on.
  for (int dim = dims.high; dim >= dims.low; --dim) {
    if (!allowed[dim]) continue;
    const int fewest = std::max({0, total.low - stage.rank, dim - stage.rank});
    for (int outside = std::min(dim, total.high - stage.rank); outside >= fewest; --outside) {
      if (stage.rank + outside > context_->columns) {
        stage.clipped = true;
      } else {
        stage.options.push_back({static_cast<std::uint8_t>(dim), static_cast<std::uint8_t>(outside)});
      }
    }
  }
  candidate.option_count = static_cast<std::uint32_t>(stage.options.size()) - candidate.first_option;
}

}  // namespace clrp::direct
