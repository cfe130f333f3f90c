#include "search/methods/orbits/distance/lifts.h"

#include <cmath>

#include "core/base/combinations.h"

namespace clrp::orbits {
namespace {

constexpr std::size_t kMostLiftedWords = std::size_t{1} << 20;

/// Takes `count` from the room of the words that have `entry`, and returns the least room.
int take_room(std::span<std::int16_t> room, const Element* entries, Element entry, std::int16_t count) {
  std::int16_t least = 0;
  std::int16_t* const left = room.data();
  for (std::size_t word = 0, size = room.size(); word < size; ++word) {
    left[word] = static_cast<std::int16_t>(left[word] - (entries[word] == entry ? count : 0));
    least = std::min(least, left[word]);
  }
  return least;
}

}  // namespace

Lifts::Lifts(const Field& field, int rank, std::vector<Point> points, const RunControl& control)
    : field_(&field), control_(&control), points_(std::move(points)) {
  for (int i = 0; i < rank; ++i) {
    words_ *= field.order();
    if (words_ > kMostLiftedWords) throw Stopped{Stop::kTooManyCandidates};
  }
  Matrix basis;
  for (const Point& point : points_) {
    const std::size_t before = basis.size();
    basis.push_back(point.vector);
    is_in_basis_.push_back(reduce_rows(field, basis).size() > before);
    const std::size_t first = zero_entries_.size();
    zero_entries_.push_back(0);
    for (const Element coordinate : point.vector) {
      const std::size_t known = zero_entries_.size() - first;
      for (int digit = 1; digit < field.order(); ++digit) {
        const Element term = field.multiply(static_cast<Element>(digit), coordinate);
        for (std::size_t word = 0; word < known; ++word)
          zero_entries_.push_back(field.add(zero_entries_[first + word], term));
      }
    }
  }
}

// The sum of the words' rooms is fixed, and the sum of their squares is least if the copies of each point are
// shared out evenly. The largest room is at least the second sum over the first.
int Lifts::fewest_zeros_within(int most_zeros) const {
  const std::int64_t q = field_->order();
  std::int64_t length = 0;
  std::int64_t spread = 0;  // q^2 times the variance of a word's zeros
  for (const Point& point : points_) {
    const std::int64_t uneven = point.copies % q;
    length += point.copies;
    spread += uneven * (q - uneven);
  }
  const std::int64_t mean_room = (q * most_zeros) - length;  // times q
  if (mean_room <= 0) return mean_room == 0 && spread == 0 ? most_zeros : -1;
  const std::int64_t squares = (mean_room * mean_room) + spread;
  return most_zeros - static_cast<int>((squares + (q * mean_room) - 1) / (q * mean_room));
}

bool Lifts::for_each(int most_zeros, int most_copies, const Visitor& visit) {
  const int fewest = fewest_zeros_within(most_zeros);
  int length = 0;
  for (const Point& point : points_) {
    if (point.copies > most_copies * field_->order()) return true;
    length += point.copies;
  }
  if (fewest < 0) return true;
  double chance = 0;
  for (int zeros = 0; zeros <= fewest; ++zeros)
    chance += binomial(length, zeros) * std::pow(1.0 / field_->order(), zeros) *
              std::pow(1 - (1.0 / field_->order()), length - zeros);
  is_heaviest_first_ = chance * static_cast<double>(words_) < 0.5;

  most_copies_ = most_copies;
  visit_ = &visit;
  shares_.assign(points_.size() * field_->order(), 0);
  room_.assign(words_, static_cast<std::int16_t>(most_zeros));
  first_word_handicap_ = static_cast<std::int16_t>(is_heaviest_first_ ? most_zeros - fewest : 0);
  room_[0] = static_cast<std::int16_t>(room_[0] - first_word_handicap_);
  return points_.empty() ? visit(shares_) : share(0, 0, points_[0].copies, false);
}

bool Lifts::is_least_share(std::size_t point, bool& is_scaled) const {
  const auto own = std::span(shares_).subspan(point * field_->order(), field_->order());
  const auto [least, most] = std::ranges::minmax(own.subspan(1));
  if (is_in_basis_[point] && !is_heaviest_first_ && own[0] < most) return false;
  return least == most || std::exchange(is_scaled, true) || own[1] == most;
}

bool Lifts::share(std::size_t point, int entry, int left, bool is_scaled) {
  if (++steps_ % 4096 == 0) control_->throw_if_stopped();
  if (left == 0) {
    if (!is_least_share(point, is_scaled)) return true;
    if (point + 1 < points_.size()) return share(point + 1, 0, points_[point + 1].copies, is_scaled);
    return (is_heaviest_first_ && room_[0] + first_word_handicap_ < std::ranges::max(room_)) ||
           (*visit_)(shares_);
  }
  const int order = field_->order();
  const Element* const entries = &zero_entries_[point * words_];
  std::uint8_t* const shares = &shares_[point * order];
  // The first entry of a basis point has the most copies.
  const int most = entry > 0 && is_in_basis_[point] && !is_heaviest_first_ ? shares[0] : most_copies_;
  const int fewest = std::max(0, left - ((order - entry - 1) * most));
  bool goes_on = true;
  int taken = 0;
  for (int count = fewest; goes_on && count <= std::min(left, most); ++count) {
    const auto more = static_cast<std::int16_t>(count - std::exchange(taken, count));
    if (more > 0 && take_room(room_, entries, static_cast<Element>(entry), more) < 0) break;
    shares[entry] = static_cast<std::uint8_t>(count);
    goes_on = share(point, entry + 1, left - count, is_scaled);
  }
  shares[entry] = 0;
  if (taken > 0) take_room(room_, entries, static_cast<Element>(entry), static_cast<std::int16_t>(-taken));
  return goes_on;
}

}  // namespace clrp::orbits
