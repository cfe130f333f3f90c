#include "search/methods/orbits/extension/siblings.h"

#include <algorithm>
#include <numeric>

#include "core/base/hash.h"

namespace clrp::orbits {
namespace {

constexpr std::size_t kMostSiblings = 2048;
constexpr std::size_t kMostSiblingBytes = std::size_t{1} << 24;
/// In evaluations, beside those of its ranks: about what a child's canonical form and profile cost.
constexpr std::uint64_t kCreditPerSibling = 1024;
/// A listing mostly serves several parents.
constexpr std::uint64_t kCreditsForListing = 4;
constexpr std::size_t kFewestForListing = 3;
/// The walk gets one part in so many of the work of a search that fails.
constexpr std::uint64_t kFailuresPerCredit = 2;

}  // namespace

void Siblings::start(Path parent) {
  parent_size_ = static_cast<int>(parent.size());
  position_.clear();
  for (const Step& step : settings_->resume ? parent : Path()) position_.push_back(step.variable);
  new_ranks_.clear();
  by_hash_.clear();
  pmaps_.clear();
  open_.clear();
  most_gain_ = 0;
}

std::size_t Siblings::add(std::span<const std::uint8_t> ranks) {
  const std::span<const std::uint8_t> added = ranks.last(ranks.size() / 2);
  if (pmaps_.empty()) parent_ranks_.assign(ranks.begin(), added.begin());
  if (settings_->siblings) {
    const std::uint64_t hash = hash_bytes(std::as_bytes(added));
    for (auto [known, end] = by_hash_.equal_range(hash); known != end; ++known) {
      if (std::equal(added.begin(), added.end(), new_ranks_of(known->second))) return known->second;
    }
    by_hash_.emplace(hash, pmaps_.size());
  }
  new_ranks_.insert(new_ranks_.end(), added.begin(), added.end());
  most_gain_ = std::max<int>(most_gain_, added[0]);
  pmaps_.emplace_back();
  return pmaps_.size() - 1;
}

bool Siblings::is_full() const {
  return pmaps_.size() >= kMostSiblings || new_ranks_.size() >= kMostSiblingBytes;
}

void Siblings::open_all() {
  open_count_ = pmaps_.size();
  open_.assign((open_count_ + 63) / 64, ~Word{0});
  open_.back() >>= (64 * open_.size()) - open_count_;
  fitting_.resize(open_.size());
  gain_sets_.clear();
  gain_starts_.assign(parent_ranks_.size(), 0);
  order_.resize(parent_ranks_.size());
  std::iota(order_.begin(), order_.end(), 0);
  credit_ = 0;
}

void Siblings::settle(std::size_t sibling, const std::optional<PMap>& pmap) {
  pmaps_[sibling] = pmap;
  open_[sibling / 64] ^= Word{1} << (sibling % 64);
  --open_count_;
}

std::optional<PMap> Siblings::least(std::size_t sibling,
                                    const std::function<PermutationGroup()>& automorphisms,
                                    std::uint64_t& evaluations) {
  if (open_.empty()) open_all();
  if (settings_->siblings && is_open(sibling) && open_count_ > 1 && credit_ >= 2 * credit_per_sibling())
    walk(std::exchange(credit_, 0), evaluations);
  if (!is_open(sibling)) return pmaps_[sibling];

  ranks_ = parent_ranks_;
  ranks_.insert(ranks_.end(), new_ranks_of(sibling), new_ranks_of(sibling) + parent_ranks_.size());
  const std::uint64_t before = evaluations;
  settle(sibling, search_->least({parent_size_ + 1, ranks_, automorphisms, position_}, evaluations));
  if (!pmaps_[sibling]) credit_ += (evaluations - before) / kFailuresPerCredit;
  return pmaps_[sibling];
}

std::uint64_t Siblings::credit_per_sibling() const { return kCreditPerSibling + (4 * parent_ranks_.size()); }

void Siblings::walk_together(std::uint64_t& evaluations) {
  open_all();
  // Where p-maps are many, the first few settle all.
  if (open_count_ > 1) walk(2 * credit_per_sibling(), evaluations);
  if (open_count_ < kFewestForListing) return;
  const std::uint64_t budget = kCreditsForListing * open_count_ * credit_per_sibling();
  if (!settings_->known_pmaps) return walk(budget, evaluations);
  if (const std::vector<PMap>* pmaps = known_.all(parent_ranks_, budget, evaluations))
    try_each(*pmaps, evaluations);
}

void Siblings::try_each(std::span<const PMap> pmaps, std::uint64_t& evaluations) {
  const std::vector<Word> was_open = open_;
  search_->visit_each(
      {parent_size_, parent_ranks_, {}, {}}, pmaps, [&] { return extend_map(); }, evaluations);
  close_all();
  if (!search_->uses_symmetries()) return;
  // The list has one map of each orbit, which need not be its least.
  for (std::size_t sibling = 0; sibling < pmaps_.size(); ++sibling) {
    const Word bit = was_open[sibling / 64] & (Word{1} << (sibling % 64));
    if (bit == 0 || !std::exchange(pmaps_[sibling], std::nullopt)) continue;
    open_[sibling / 64] |= bit;
    ++open_count_;
  }
  if (open_count_ > 1) walk(open_count_ * credit_per_sibling(), evaluations);
}

void Siblings::close_all() {
  std::ranges::fill(open_, 0);
  open_count_ = 0;
}

void Siblings::walk(std::uint64_t budget, std::uint64_t& evaluations) {
  std::optional<std::vector<std::uint8_t>> pause = search_->visit_within(
      {parent_size_, parent_ranks_, {}, position_}, budget, [&] { return extend_map(); }, evaluations);
  if (pause) {
    position_ = std::move(*pause);
  } else {
    close_all();
  }
}

bool Siblings::extend_map() {
  for (const int variable : Members(search_->next_variables())) {
    if (!sift(variable)) continue;
    for (std::size_t word = 0; word < fitting_.size(); ++word) {
      for (Word bits = fitting_[word]; bits != 0; bits &= bits - 1) {
        const std::size_t sibling = (64 * word) + std::countr_zero(bits);
        const std::optional<PMap> pmap = search_->extended(variable, new_ranks_of(sibling));
        if (!pmap) continue;
        settle(sibling, pmap);
        search_->raise_budget(credit_per_sibling());
      }
    }
  }
  return open_count_ == 0;
}

bool Siblings::sift(int variable) {
  std::ranges::copy(open_, fitting_.begin());
  for (std::size_t place = 0; place < order_.size(); ++place) {
    const Subset set = order_[place];
    const Interval allowed = search_->allowed_rank(set, variable);
    const int least = allowed.low - parent_ranks_[set];
    const int most = allowed.high - parent_ranks_[set];
    if (least <= 0 && most >= most_gain_) continue;
    Word any = 0;
    if (most >= std::max(least, 0) && least <= most_gain_) {
      const Word* const not_above = most < most_gain_ ? gaining_at_most(set, most) : nullptr;
      const Word* const below = least > 0 ? gaining_at_most(set, least - 1) : nullptr;
      for (std::size_t word = 0; word < fitting_.size(); ++word) {
        if (not_above != nullptr) fitting_[word] &= not_above[word];
        if (below != nullptr) fitting_[word] &= ~below[word];
        any |= fitting_[word];
      }
    }
    if (any != 0) continue;
    std::swap(order_[place], order_[place / 2]);
    return false;
  }
  return true;
}

const Siblings::Word* Siblings::gaining_at_most(Subset set, int gain) {
  const std::size_t words = open_.size();
  if (gain_starts_[set] == 0) {
    gain_starts_[set] = static_cast<std::uint32_t>(gain_sets_.size() + 1);
    for (int bound = parent_ranks_[set]; bound < parent_ranks_[set] + most_gain_; ++bound) {
      for (std::size_t first = 0; first < pmaps_.size(); first += 64) {
        Word bits = 0;
        for (std::size_t i = 0; i < std::min<std::size_t>(64, pmaps_.size() - first); ++i)
          bits |= Word{new_ranks_of(first + i)[set] <= bound ? 1U : 0U} << i;
        gain_sets_.push_back(bits);
      }
    }
  }
  return &gain_sets_[gain_starts_[set] - 1 + (gain * words)];
}

}  // namespace clrp::orbits
