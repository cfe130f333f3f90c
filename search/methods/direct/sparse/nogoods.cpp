#include "search/methods/direct/sparse/nogoods.h"

namespace clrp::direct {
namespace {

/// A longer one is hardly ever met again.
constexpr int kLongestNogood = 12;
/// Past any of these, all are forgotten, which only costs time.
constexpr std::size_t kMostNogoods = std::size_t{1} << 16;
constexpr std::size_t kMostPlacements = std::size_t{1} << 16;
constexpr std::size_t kMostSubspaceBytes = std::size_t{1} << 22;

}  // namespace

Nogoods::Placement Nogoods::placement_of(int variable, std::span<const std::byte> subspace) {
  key_.assign(subspace.begin(), subspace.end());
  key_.push_back(static_cast<std::byte>(variable));
  const Placement placement = numbers_.insert(key_);
  if (placement == watchers_.size()) watchers_.emplace_back();
  return placement;
}

void Nogoods::forget() {
  const KeyTable<std::byte> old = std::exchange(numbers_, {});
  nogoods_.clear();
  placements_.clear();
  watchers_.clear();
  for (int variable = 0; variable < std::ssize(current_); ++variable) {
    if (current_[variable] == kUnplaced) continue;
    const std::span<const std::byte> key = old.key(current_[variable]);
    current_[variable] = placement_of(variable, key.first(key.size() - 1));
  }
}

std::optional<Cause> Nogoods::place(int variable, std::span<const std::byte> subspace) {
  if (nogoods_.size() >= kMostNogoods || numbers_.size() >= kMostPlacements ||
      numbers_.stored_items() >= kMostSubspaceBytes)
    forget();
  current_[variable] = placement_of(variable, subspace);
  for (std::vector<std::uint32_t>& watchers = watchers_[current_[variable]]; !watchers.empty();
       watchers.pop_back()) {
    const Nogood& nogood = nogoods_[watchers.back()];
    const Placement* placement = &placements_[nogood.first];
    VariableSet rest = nogood.cause.assumed;
    for (; !rest.empty() && current_[*rest] == *placement; ++rest) ++placement;
    if (rest.empty()) return nogood.cause;
    watchers_[*placement].push_back(watchers.back());
  }
  return std::nullopt;
}

void Nogoods::learn(const Cause& cause, int last) {
  if (cause.assumed.size() > kLongestNogood) return;
  watchers_[current_[last]].push_back(static_cast<std::uint32_t>(nogoods_.size()));
  nogoods_.push_back({cause, placements_.size()});
  for (const int variable : cause.assumed) placements_.push_back(current_[variable]);
}

}  // namespace clrp::direct
