#include "search/methods/direct/dense/coarsener.h"

#include <algorithm>

#include "core/base/hash.h"
#include "core/problem/problem.h"

namespace clrp::direct {
namespace {

/// Every polymatroid on three variables has a representation over every field.
constexpr std::size_t kFewestBlocks = 4;
constexpr int kTries = 8;

bool is_dependency(const Problem& problem, Subset set) {
  const auto& ranks = problem.ranks;
  for (int i = 0; i < problem.size(); ++i) {
    const int other = ranks[set ^ singleton(i)];
    if (ranks[singleton(i)] == 0) continue;
    if (contains(set, i) ? ranks[set] == other + ranks[singleton(i)] : ranks[set] == other) return false;
  }
  return true;
}

}  // namespace

Coarsener::Coarsener(const Problem& problem) : problem_(&problem) {
  for (Subset set = 1; set < problem.all(); ++set) {
    if (is_dependency(problem, set)) dependencies_.push_back(set);
  }
}

std::vector<Subset> Coarsener::random_blocks(std::uint64_t seed) const {
  std::vector<Subset> blocks{problem_->all()};
  for (std::uint64_t kept = 0; kept < 2 + (seed % 3); ++kept) {
    const Subset dependency = dependencies_[mix(seed, kept) % dependencies_.size()];
    for (std::size_t i = blocks.size(); i-- > 0;) {
      blocks.push_back(blocks[i] & dependency);
      blocks[i] &= ~dependency;
    }
    std::erase(blocks, 0);
  }
  std::ranges::sort(blocks);
  return blocks;
}

std::optional<Problem> Coarsener::next(std::uint64_t seed) {
  for (int attempt = 0; attempt < kTries && !dependencies_.empty(); ++attempt) {
    const std::vector<Subset> blocks = random_blocks(mix(seed, attempt));
    const auto size = static_cast<int>(blocks.size());
    if (blocks.size() < kFewestBlocks || size + 2 > problem_->size() || !tried_.insert(blocks).second)
      continue;
    Statement merged = numbered_statement(Kind::kRankVector, size);
    for (Subset chosen = 0; chosen <= first_n(size); ++chosen) {
      Subset set = 0;
      for (const int block : Members(chosen)) set |= blocks[block];
      merged.ranks.push_back(problem_->ranks[set]);
    }
    return make_problem(merged, *problem_->field, {});
  }
  return std::nullopt;
}

}  // namespace clrp::direct
