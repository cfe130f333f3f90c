#include "search/direct/domain.h"

#include <algorithm>

#include "core/algebra/echelon.h"

namespace clrp::direct {
namespace {

// The loops over flats keep to bytes and have no branches, so that the compiler vectorises them.
using Byte = std::uint8_t;

constexpr Byte plus(Byte a, Byte b) { return static_cast<Byte>(a + b); }
constexpr Byte excess(Byte a, Byte b) { return static_cast<Byte>(std::max(a, b) - b); }

}  // namespace

template <class Rows>
Domain<Rows>::Domain(const Context& context, const Rows& ops, simd::LaneBatch& scratch)
    : context_(&context), ops_(ops), scratch_(&scratch) {}

template <class Rows>
void Domain<Rows>::size_for(const GainBounds& bounds) {
  bounds_ = bounds;
  if (gained_.size() >= bounds.flats) return;
  const std::size_t padded = simd::padded_lanes(bounds.flats);
  gained_.resize(padded);
  image_ranks_.resize(padded);
  required_.resize(padded);
}

template <class Rows>
bool Domain<Rows>::start(const Stage& stage, const FlatStore<Rows>& flats, const UnplacedVariable& candidate,
                         Option option) {
  size_for(stage.bounds_of(candidate));
  missing_ = option.inside();
  size_ = stage.rank;
  for (int i = 0; i < size_; ++i) basis_[i] = Rows::unit(i);
  images_ = &flats.quotients();
  std::fill_n(gained_.data(), simd::padded_lanes(bounds_.flats), option.outside);
  std::ranges::transform(stage.flats, image_ranks_.data(), [rank = stage.rank](const Flat& flat) {
    return static_cast<Byte>(rank - flat.rank);
  });
  return narrow();
}

template <class Rows>
bool Domain<Rows>::descend(const Domain& parent, const Row& point) {
  size_for(parent.bounds_);
  missing_ = parent.missing_ - 1;
  size_ = 0;
  std::array<Row, Rows::kMaxColumns> rows;
  rows[0] = point;
  const int replaced = Rows::lead(point);
  for (int i = 0; i < parent.size_ && missing_ > 0; ++i) {
    if (i == replaced) continue;
    basis_[size_++] = parent.basis_[i];
    rows[size_] = Rows::unit(i);
  }
  prepare_batch(*context_, own_images_, bounds_.flats);
  images_ = &own_images_;
  const simd::LaneRows all = own_images_.rows();
  context_->kernels.combine(context_->shape, parent.images(), rows.data(), 1 + size_, all, bounds_.flats);
  context_->kernels.eliminate(context_->shape, all, all, 1, 1 + size_, parent.gained(), gained_.data(),
                              bounds_.flats);
  if (missing_ == 0) return true;
  rank_images(size_);
  return narrow();
}

template <class Rows>
void Domain<Rows>::rank_images(int rows) {
  prepare_batch(*context_, *scratch_, 1);
  context_->kernels.eliminate(context_->shape, images(), scratch_->shared_block(), rows, rows, nullptr,
                              image_ranks_.data(), bounds_.flats);
}

template <class Rows>
bool Domain<Rows>::narrow() {
  const Byte* gained = gained_.data();
  const Byte* ranks = image_ranks_.data();
  const Byte* least = bounds_.least;
  const Byte* most = bounds_.most;
  const std::size_t lanes = scanned_lanes();
  const auto missing = static_cast<Byte>(missing_);
  while (size_ >= missing_) {
    const auto size = static_cast<Byte>(size_);
    Byte broken = 0;
    Byte deepest_cut = 0;
    for (std::size_t f = 0; f < lanes; ++f) {
      const Byte owed = excess(plus(gained[f], missing), most[f]);
      broken |= excess(owed, std::min(missing, excess(size, ranks[f])));
      broken |= excess(least[f], plus(gained[f], std::min(missing, ranks[f])));
      deepest_cut = std::max(deepest_cut, static_cast<Byte>(ranks[f] & (gained[f] == most[f] ? 0xFF : 0)));
    }
    if (broken != 0) return false;
    if (deepest_cut == 0 || missing_ == 0) return true;
    std::size_t flat = 0;
    while (gained[flat] != most[flat] || ranks[flat] != deepest_cut) ++flat;
    rebase_on_kernel(flat, false);
    rank_images(size_);
  }
  return false;
}

template <class Rows>
int Domain<Rows>::rebase_on_kernel(std::size_t flat, bool keep_complement) {
  std::array<Row, Rows::kMaxColumns> rows;
  std::array<Row, Rows::kMaxColumns> change;
  const std::span<Row> matrix(rows.data(), size_);
  images_->read(flat, kFirstRow, matrix);
  const int kernel = left_kernel_first(ops_, matrix, change.data());
  if (!keep_complement) size_ = kernel;
  for (int i = 0; i < size_; ++i) rows[i] = vector_at(change[i]);
  std::copy_n(rows.begin(), size_, basis_.begin());

  prepare_batch(*context_, *scratch_, bounds_.flats);
  context_->kernels.combine(context_->shape, images(), change.data(), size_, scratch_->rows(kFirstRow),
                            bounds_.flats);
  std::swap(own_images_, *scratch_);
  images_ = &own_images_;
  return kernel;
}

template <class Rows>
int Domain<Rows>::choose_branch() {
  const Byte* gained = gained_.data();
  const Byte* ranks = image_ranks_.data();
  const Byte* least = bounds_.least;
  const Byte* most = bounds_.most;
  Byte* required = required_.data();
  const auto missing = static_cast<Byte>(missing_);
  const std::size_t padded = simd::padded_lanes(bounds_.flats);
  for (std::size_t f = 0; f < padded; ++f) required[f] = plus(gained[f], missing) == least[f] ? 0xFF : 0;
  if (!context_->settings.narrow_branch) return size_;

  const std::size_t lanes = scanned_lanes();
  const auto owed_to = [=](std::size_t f) { return excess(plus(gained[f], missing), most[f]); };
  const auto saving_of = [=](std::size_t f) {
    return static_cast<Byte>(plus(ranks[f], owed_to(f)) & (owed_to(f) == 0 ? 0 : 0xFF));
  };
  Byte saving = 0;
  for (std::size_t f = 0; f < lanes; ++f) saving = std::max(saving, saving_of(f));
  if (saving <= missing) return size_ - missing_ + 1;

  std::size_t flat = 0;
  while (saving_of(flat) != saving) ++flat;
  const Byte owed = owed_to(flat);
  const int kernel = rebase_on_kernel(flat, true);

  // The vectors owed to this flat can add to another flat no more than the kernel's image does.
  rank_images(kernel);
  const Byte elsewhere = excess(missing, owed);
  Byte broken = 0;
  for (std::size_t f = 0; f < lanes; ++f) {
    broken |= excess(least[f], plus(plus(gained[f], elsewhere), std::min(owed, ranks[f])));
  }
  return broken != 0 ? 0 : kernel - owed + 1;
}

template <class Rows>
int Domain<Rows>::freedom() const {
  const auto missing = static_cast<Byte>(missing_);
  const std::size_t lanes = missing_ > 1 ? scanned_lanes() : 0;
  std::int16_t codimension = 0;
  for (std::size_t f = 0; f < lanes; ++f) {
    const Byte owed = excess(plus(gained_[f], missing), bounds_.most[f]);
    codimension =
        std::max(codimension, static_cast<std::int16_t>(owed * excess(plus(image_ranks_[f], owed), missing)));
  }
  return (missing_ * (size_ - missing_)) - codimension;
}

CLRP_INSTANTIATE_FOR_ROWS(Domain);

}  // namespace clrp::direct
