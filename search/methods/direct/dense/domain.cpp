#include "search/methods/direct/dense/domain.h"

#include <algorithm>

#include "core/algebra/echelon.h"

namespace clrp::direct {
namespace {

// The loops over flats keep to bytes and have no branches, so that the compiler vectorises them.
using Byte = std::uint8_t;

constexpr Byte plus(Byte a, Byte b) { return static_cast<Byte>(a + b); }
constexpr Byte excess(Byte a, Byte b) { return static_cast<Byte>(std::max(a, b) - b); }

constexpr Byte value_if(bool holds, Byte value) { return static_cast<Byte>(value & (holds ? 0xFF : 0)); }

/// What is known of one flat F, while W lacks `missing` vectors. Each rule gives a number that is zero unless
/// the rule applies, so that a loop can combine them with no branch.
struct FlatGain {
  /// dim(F + W) - dim(F), and the bounds on it for the finished W.
  Byte gained;
  Byte least;
  Byte most;
  /// The dimension of the domain's image modulo F + W.
  Byte image;
  Byte missing;

  /// Each vector that leaves F + W gains one, and only most - gained may. The others must fall inside.
  [[nodiscard]] constexpr Byte owed() const { return excess(plus(gained, missing), most); }

  /// Those are independent vectors in the kernel of the map to the image, which has dimension size - image.
  [[nodiscard]] constexpr Byte lacks_room_inside(Byte size) const {
    return excess(owed(), std::min(missing, excess(size, image)));
  }

  /// Of the missing vectors, `confined` lie in the space whose image this is, and add no more than its
  /// dimension. Each of the others adds at most one.
  [[nodiscard]] constexpr Byte cannot_gain_enough(Byte confined) const {
    return excess(least, plus(plus(gained, excess(missing, confined)), std::min(confined, image)));
  }

  /// A flat that may gain no more holds all the rest of W, so the domain loses the whole image.
  [[nodiscard]] constexpr Byte dimensions_cut() const { return value_if(gained == most, image); }

  /// It reaches its least gain only if every missing vector lies outside it.
  [[nodiscard]] constexpr Byte needs_every_vector() const {
    return value_if(plus(gained, missing) == least, 0xFF);
  }

  /// The owed vectors span that much of the kernel, so they meet any subspace of it with dimension
  /// size - image - owed + 1. This is how much smaller than size + 1 that is.
  [[nodiscard]] constexpr Byte branch_saving() const { return value_if(owed() != 0, plus(image, owed())); }

  /// Of the subspaces that meet the kernel as they must, among all: a Schubert variety.
  [[nodiscard]] constexpr std::int16_t codimension() const {
    return static_cast<std::int16_t>(owed() * excess(plus(image, owed()), missing));
  }
};

/// A FlatGain for each flat, from an array for each member.
struct FlatGains {
  const Byte* gained;
  GainBounds bounds;
  const Byte* images;
  int missing;

  FlatGain operator[](std::size_t f) const {
    return {gained[f], bounds.least[f], bounds.most[f], images[f], static_cast<Byte>(missing)};
  }
};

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
  const FlatGains flats{gained_.data(), bounds_, image_ranks_.data(), missing_};
  const std::size_t lanes = scanned_lanes();
  while (size_ >= missing_) {
    const auto size = static_cast<Byte>(size_);
    Byte broken = 0;
    Byte deepest_cut = 0;
    for (std::size_t f = 0; f < lanes; ++f) {
      const FlatGain flat = flats[f];
      broken |= flat.lacks_room_inside(size);
      broken |= flat.cannot_gain_enough(flat.missing);
      deepest_cut = std::max(deepest_cut, flat.dimensions_cut());
    }
    if (broken != 0) return false;
    if (deepest_cut == 0 || missing_ == 0) return true;
    std::size_t flat = 0;
    while (flats[flat].dimensions_cut() != deepest_cut) ++flat;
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
  const FlatGains flats{gained_.data(), bounds_, image_ranks_.data(), missing_};
  Byte* required = required_.data();
  const std::size_t padded = simd::padded_lanes(bounds_.flats);
  for (std::size_t f = 0; f < padded; ++f) required[f] = flats[f].needs_every_vector();
  if (!context_->settings.narrow_branch) return size_;

  // With no flat to help, the missing vectors still meet any subspace of dimension size - missing + 1.
  const std::size_t lanes = scanned_lanes();
  Byte saving = 0;
  for (std::size_t f = 0; f < lanes; ++f) saving = std::max(saving, flats[f].branch_saving());
  if (saving <= missing_) return size_ - missing_ + 1;
  std::size_t flat = 0;
  while (flats[flat].branch_saving() != saving) ++flat;
  const Byte owed = flats[flat].owed();
  const int kernel = rebase_on_kernel(flat, true);

  // The vectors owed to this flat can add to another flat no more than the kernel's image does.
  rank_images(kernel);
  Byte broken = 0;
  for (std::size_t f = 0; f < lanes; ++f) broken |= flats[f].cannot_gain_enough(owed);
  return broken != 0 ? 0 : kernel - owed + 1;
}

template <class Rows>
int Domain<Rows>::freedom() const {
  const FlatGains flats{gained_.data(), bounds_, image_ranks_.data(), missing_};
  const std::size_t lanes = missing_ > 1 ? scanned_lanes() : 0;
  std::int16_t codimension = 0;
  for (std::size_t f = 0; f < lanes; ++f) codimension = std::max(codimension, flats[f].codimension());
  return (missing_ * (size_ - missing_)) - codimension;
}

CLRP_INSTANTIATE_FOR_ROWS(Domain);

}  // namespace clrp::direct
