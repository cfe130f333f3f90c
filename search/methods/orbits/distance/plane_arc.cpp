#include "search/methods/orbits/distance/plane_arc.h"

namespace clrp::orbits {
namespace {

/// By the number of secants. It is zero for fewer than two, and for kOnArc, so that the arc's own points and
/// the candidate's add nothing.
constexpr std::array<std::uint16_t, 12> kSecantValues{0,      0,      0x9E37, 0x79B1, 0x85EB,
                                                      0xCA6B, 0xC2B3, 0x27D5, 0x1657};
constexpr std::uint32_t kOneSecant = 1U << 16;
constexpr std::uint32_t kOnArc = 10 * kOneSecant;

}  // namespace

PlaneArc::PlaneArc(const Field& field)
    : field_(&field),
      kernels_(simd::distance_kernels(simd::active_target())),
      order_(field.order()),
      size_((order_ * (order_ + 1)) + 1),
      pencils_(size_ * kMostPoints),
      secants_(size_ * (kMostPoints + 1)),
      gains_(2 * size_ * simd::kArcLanes),
      is_summed_(size_) {
  // Line number n is orthogonal to point number n, and is spanned by two of these vectors.
  lines_.reserve(size_ * (order_ + 1));
  const Element minus = field.negate(1);
  for (std::size_t index = 0; index < size_; ++index) {
    const auto a = static_cast<Element>(index % order_);
    const auto b = static_cast<Element>(index / order_);
    using Triple = std::array<Element, 3>;
    const auto [first, second] = index < order_ * order_ ? std::pair(Triple{minus, 0, a}, Triple{0, minus, b})
                                 : index + 1 < size_     ? std::pair(Triple{minus, a, 0}, Triple{0, 0, 1})
                                                         : std::pair(Triple{0, 1, 0}, Triple{0, 0, 1});
    lines_.push_back(point_of(second[0], second[1], second[2]));
    for (std::size_t factor = 0; factor < order_; ++factor) {
      const auto entry = [&, first = first, second = second](int i) {
        return field.add(first[i], field.multiply(static_cast<Element>(factor), second[i]));
      };
      lines_.push_back(point_of(entry(0), entry(1), entry(2)));
    }
  }
}

// (x, y, 1) comes first, then (x, 1, 0), and then (1, 0, 0).
std::uint16_t PlaneArc::point_of(Element x, Element y, Element z) const {
  if (y == 0 && z == 0) return static_cast<std::uint16_t>(size_ - 1);
  const Element scale = field_->invert(z != 0 ? z : y);
  const std::size_t row = z != 0 ? field_->multiply(y, scale) : order_;
  return static_cast<std::uint16_t>((row * order_) + field_->multiply(x, scale));
}

std::uint32_t PlaneArc::number_of(std::size_t candidate) const {
  const std::size_t point = candidates_[candidate];
  const std::size_t affine = order_ * order_;
  return static_cast<std::uint32_t>(point < affine      ? affine + point
                                    : point + 1 < size_ ? point - affine + order_
                                                        : 1);
}

void PlaneArc::add(int place, std::uint16_t point) {
  points_[place] = point;
  std::uint16_t* const pencil = &pencils_[place * size_];
  for (const std::uint16_t through : line(point)) {
    for (const std::uint16_t other : line(through)) pencil[other] = through;
  }
  std::uint32_t* const secants = &secants_[(place + 1) * size_];
  std::copy_n(secants - size_, size_, secants);
  for (int end = 0; end < place; ++end) {
    const std::uint32_t secant = kOneSecant | singleton(end) | singleton(place);
    for (const std::uint16_t other : line(pencil[points_[end]])) secants[other] += secant;
  }
  for (int end = 0; end <= place; ++end) secants[points_[end]] = kOnArc;
}

void PlaneArc::load(const Multiset<ByteRows>& code) {
  for (int i = code.shared_with(stamps_); i < code.size(); ++i) {
    const auto& entries = code.basis(i)[0].entries;
    stamps_.resize(i);
    add(i, point_of(entries[0], entries[1], entries[2]));
    stamps_.push_back(code.stamp(i));
  }
  const std::span<const std::uint32_t> secants(&secants_[code.size() * size_], size_);
  candidates_.resize(size_);
  std::size_t count = 0;
  for (std::size_t point = 0; point < secants.size(); ++point) {
    candidates_[count] = static_cast<std::uint16_t>(point);
    count += secants[point] == 0 ? 1 : 0;
  }
  candidates_.resize(count);
  ties_.resize(count);
  own_pencils_.resize(code.size());
  for (int i = 0; i < code.size(); ++i) own_pencils_[i] = &pencils_[i * size_];
  if (count == 0) return;
  kernels_.judge_arc({secants, kSecantValues.data(), own_pencils_, lines_.data(), order_ + 1, gains_.data(),
                      &gains_[size_ * simd::kArcLanes], is_summed_.data()},
                     candidates_, ties_.data());
}

bool PlaneArc::completes(std::size_t candidate) const {
  const std::uint16_t added = candidates_[candidate];
  return std::ranges::all_of(candidates_, [&](std::uint16_t other) {
    bool is_on_secant = false;
    for (const std::uint16_t* pencil : own_pencils_) is_on_secant |= pencil[other] == pencil[added];
    return is_on_secant;
  });
}

}  // namespace clrp::orbits
