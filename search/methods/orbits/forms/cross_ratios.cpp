#include "search/methods/orbits/forms/cross_ratios.h"

#include "core/base/combinations.h"
#include "simd/point_kernels.h"

namespace clrp::orbits {
namespace {

constexpr double kMostSpannedHyperplanes = 5000;
constexpr std::uint8_t kNoLogarithm = 255;
/// The compiler makes one vector of so many bytes.
constexpr std::size_t kSumChunk = 16;

}  // namespace

CrossRatios::CrossRatios(const Field& field) : field_(&field) {
  const int cycle = field.order() - 1;
  for (int i = 0; is_useful_over(field) && i < (2 * cycle) + static_cast<int>(kSumChunk); ++i) {
    int least = cycle;
    for (int step = 0, power = i % cycle; step < field.degree(); ++step) {
      least = std::min({least, power, cycle - power});
      power = power * field.characteristic() % cycle;
    }
    hashes_.push_back(
        static_cast<std::uint8_t>(simd::scramble(simd::scramble(static_cast<std::uint16_t>(least + 1)))));
  }
}

bool CrossRatios::is_affordable(int points, int rank) const {
  return is_useful_over(*field_) && rank >= 2 && points >= rank + 2 &&
         binomial(points, rank - 1) <= kMostSpannedHyperplanes;
}

void CrossRatios::colour_pairs(std::span<const simd::ByteRow> points, int rank,
                               std::vector<std::uint32_t>& colours) {
  points_ = points.size();
  matrices_.resize(points_ * rank * (rank + 1) / 2);
  for (int row = 0; row < rank; ++row) {
    for (std::size_t i = 0; i < points_; ++i) matrices_[(row * points_) + i] = points[i].entries[row];
  }
  most_words_ = static_cast<std::size_t>(binomial(static_cast<int>(points_), rank - 1));
  logarithms_.resize(points_ * most_words_);
  ratios_.resize(most_words_);
  words_ = 0;
  list_words(matrices_.data(), rank, 0);

  colours.assign(points_ * points_, 0);
  for (std::size_t a = 0; a < points_; ++a) {
    for (std::size_t b = 0; b < a; ++b)
      colours[(a * points_) + b] = colours[(b * points_) + a] =
          colour_of(&logarithms_[a * most_words_], &logarithms_[b * most_words_]);
  }
}

void CrossRatios::list_words(const Element* rows, int count, std::size_t next) {
  const simd::FieldTables& tables = field_->tables();
  const std::size_t size = points_;
  if (count == 1) {
    std::uint8_t* entry = &logarithms_[words_++];
    for (std::size_t i = 0, stride = most_words_; i < size; ++i)
      entry[i * stride] = tables.logarithms[rows[i]];
    return;
  }
  const Element* const end = rows + (count * size);
  Element* const fewer = matrices_.data() + (end - matrices_.data());
  const Element* const sums = tables.sums.data();
  for (; next + count - 1 <= size; ++next) {
    const Element* pivot = rows;
    while (pivot != end && pivot[next] == 0) pivot += size;
    if (pivot == end) continue;
    Element* out = fewer;
    for (const Element* row = rows; row != end; row += size) {
      if (row == pivot) continue;
      const Element* times =
          &tables.products[tables.multiply(row[next], tables.negated_inverses[pivot[next]]) *
                           simd::FieldTables::kStride];
      for (std::size_t i = 0; i < size; ++i)
        *out++ = sums[(row[i] * simd::FieldTables::kStride) + times[pivot[i]]];
    }
    list_words(fewer, count - 1, next + 1);
  }
}

std::uint32_t CrossRatios::colour_of(const std::uint8_t* first, const std::uint8_t* second) {
  const auto cycle = static_cast<std::size_t>(field_->order() - 1);
  std::uint8_t* const ratios = ratios_.data();
  std::size_t count = 0;
  for (std::size_t word = 0, words = words_; word < words; ++word) {
    const std::size_t ratio = first[word] + cycle - second[word];
    const bool is_defined = std::max(first[word], second[word]) != kNoLogarithm;
    ratios[count] = static_cast<std::uint8_t>(std::min(ratio, ratio - cycle));
    count += is_defined ? 1 : 0;
  }
  // sums[x] adds up the hashes of x less each ratio.
  std::array<std::uint8_t, kMaxFieldOrder> sums;
  for (std::size_t start = 0; start < cycle; start += kSumChunk) {
    std::array<std::uint8_t, kSumChunk> chunk{};
    for (std::size_t i = 0; i < count; ++i) {
      const std::uint8_t* hashes = &hashes_[start + cycle - ratios[i]];
      for (std::size_t x = 0; x < kSumChunk; ++x) chunk[x] = static_cast<std::uint8_t>(chunk[x] + hashes[x]);
    }
    std::ranges::copy(chunk, &sums[start]);
  }
  auto colour = static_cast<std::uint32_t>(count << 20);
  for (std::size_t i = 0; i < count; ++i) colour += sums[ratios[i]];
  return colour;
}

}  // namespace clrp::orbits
