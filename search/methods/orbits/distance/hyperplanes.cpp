#include "search/methods/orbits/distance/hyperplanes.h"

#include "search/machinery/run/control.h"

namespace clrp::orbits {
namespace {

constexpr std::uint64_t kMostHyperplaneNumbers = std::uint64_t{1} << 22;

/// Through raw pointers, so that the compiler can vectorise it.
template <class Combine>
void combine_into(std::vector<std::uint8_t>& target, const std::vector<std::uint8_t>& other,
                  Combine combine) {
  std::uint8_t* const out = target.data();
  const std::uint8_t* const in = other.data();
  for (std::size_t i = 0, size = target.size(); i < size; ++i)
    out[i] = static_cast<std::uint8_t>(combine(out[i], in[i]));
}

}  // namespace

template <class Rows>
Hyperplanes<Rows>::Hyperplanes(const Rows& ops)
    : ops_(ops),
      numbering_(ops),
      kernels_(simd::distance_kernels(simd::active_target())),
      masks_(kMaxVariables) {}

template <class Rows>
bool Hyperplanes<Rows>::is_affordable(int rank) const {
  return numbering_.point_limit(rank) <= kMostHyperplaneNumbers;
}

template <class Rows>
void Hyperplanes<Rows>::load(const Multiset<Rows>& code) {
  if (code.rank() != rank_) {
    if (!is_affordable(code.rank())) throw Stopped{Stop::kTooManyCandidates};
    stamps_.clear();
    const std::size_t blocks =
        (numbering_.point_limit(code.rank()) + simd::kTableLanes - 1) / simd::kTableLanes;
    counts_.assign(std::max<std::size_t>(blocks, 1) * simd::kTableLanes, 0);
    hashes_.resize(counts_.size());
    rank_ = code.rank();
  }
  for (const int shared = code.shared_with(stamps_); std::ssize(stamps_) > shared; stamps_.pop_back())
    combine_into(counts_, masks_[stamps_.size() - 1], std::plus());
  for (auto i = static_cast<int>(stamps_.size()); i < code.size(); ++i) {
    fill_mask(code.basis(i), masks_[i]);
    stamps_.push_back(code.stamp(i));
    combine_into(counts_, masks_[i], std::minus());
  }
}

template <class Rows>
int Hyperplanes<Rows>::most_held() const {
  std::uint8_t most = 0;
  for (const std::uint8_t count : counts_) most = std::max(most, count);
  return most;
}

template <class Rows>
void Hyperplanes<Rows>::fill_mask(std::span<const Row> rows, Table& mask) {
  fill_point_mask(rows[0], mask);
  for (const Row& row : rows.subspan(1)) {
    fill_point_mask(row, row_mask_);
    combine_into(mask, row_mask_, std::bit_and());
  }
}

template <class Rows>
void Hyperplanes<Rows>::fill_point_mask(const Row& row, Table& mask) {
  if constexpr (std::is_same_v<Rows, BinaryRows>) {
    // Each coordinate doubles the mask, with the new half flipped if the row has a 1 there. The first three
    // do so within a word: for the row 0b001 that gives bytes FF 00 FF 00 FF 00 FF 00.
    mask.resize(counts_.size());
    std::uint8_t* const out = mask.data();
    const auto flip = [&](int i) { return 0 - ((row >> i) & 1); };
    const std::uint64_t first = ~((flip(0) & 0xFF00'FF00'FF00'FF00) ^ (flip(1) & 0xFFFF'0000'FFFF'0000) ^
                                  (flip(2) & 0xFFFF'FFFF'0000'0000));
    std::memcpy(out, &first, sizeof first);
    for (int i = 3; i < rank_; ++i) {
      const auto flipped = static_cast<std::uint8_t>(flip(i));
      for (std::size_t x = 0, half = std::size_t{1} << i; x < half; ++x) out[half + x] = out[x] ^ flipped;
    }
    std::fill(out + (std::size_t{1} << rank_), out + mask.size(), 0);
    out[0] = 0;
  } else {
    const Field& field = ops_.field();
    mask.assign(counts_.size(), 0);
    products_.resize(numbering_.vectors(rank_ - 1));
    std::uint8_t* const products = products_.data();
    products[0] = 0;
    const auto order = static_cast<std::uint8_t>(field.order() % 256);
    for (std::size_t i = 0, known = 1; std::cmp_less(i, rank_); ++i, known *= field.order()) {
      const Element entry = Rows::get(row, static_cast<int>(i));
      std::transform(
          products, products + known, &mask[known],
          [wanted = field.negate(entry)](Element product) { return product == wanted ? 0xFF : 0; });
      for (int digit = 1; digit < field.order() && std::cmp_less(i + 1, rank_); ++digit) {
        const Element term = field.multiply(static_cast<Element>(digit), entry);
        const auto fill = [&](auto add) {
          std::transform(products, products + known, products + (digit * known), add);
        };
        if (field.characteristic() == 2) {
          fill([term](Element product) { return product ^ term; });
        } else if (field.degree() == 1) {
          const auto gap = static_cast<Element>(order - term);
          fill([=](Element product) {
            return static_cast<Element>(product >= gap ? product - gap : product + term);
          });
        } else {
          fill([&](Element product) { return field.add(term, product); });
        }
      }
    }
  }
}

template <class Rows>
std::optional<VariableSet> Hyperplanes<Rows>::ties_of(std::span<const Row> added, VariableSet rivals,
                                                      int most) {
  fill_mask(added, added_mask_);
  const std::size_t size = counts_.size();
  bool overfills = most == 0 && std::ssize(added) < rank_;
  if (most > 0 && most <= std::ssize(stamps_))
    for_each_holding(most, [&](std::uint32_t full) { overfills = overfills || added_mask_[full] != 0; });
  if (overfills) return std::nullopt;
  kernels_.hash_counts(counts_.data(), added_mask_.data(), size, hashes_.data());
  const std::uint64_t own = kernels_.masked_sum(added_mask_.data(), hashes_.data(), size);
  VariableSet ties;
  for (const int rival : rivals) {
    const std::uint64_t score = kernels_.masked_sum(masks_[rival].data(), hashes_.data(), size);
    if (score > own) return std::nullopt;
    if (score == own) ties.insert(rival);
  }
  return ties;
}

CLRP_INSTANTIATE_FOR_ROWS(Hyperplanes);

}  // namespace clrp::orbits
