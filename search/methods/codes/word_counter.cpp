#include "search/methods/codes/word_counter.h"

#include <algorithm>
#include <array>
#include <utility>

namespace clrp::codes {
namespace {

constexpr std::size_t kMostTableWords = 1024;

std::size_t padded_words(std::size_t words) {
  return (words + simd::kDifferenceBlock - 1) / simd::kDifferenceBlock * simd::kDifferenceBlock;
}

}  // namespace

/// Neighbours often have one weight, so they take turns among several histograms.
class WordCounter::Tally {
 public:
  explicit Tally(const WordCounter& counter) : counter_(counter), counts_(counter.length_ + 1) {}

  void add_table_less(const Vector& word) {
    const std::size_t words = counter_.table_words_;
    counter_.kernels_.count_differences(counter_.table_.data(), padded_words(words), word, weights_.data());
    std::array<std::uint64_t, kHistograms>* const counts = counts_.data();
    std::size_t i = 0;
    for (; i + kHistograms <= words; i += kHistograms) {
      for (std::size_t turn = 0; turn < kHistograms; ++turn) ++counts[weights_[i + turn]][turn];
    }
    for (; i < words; ++i) ++counts[weights_[i]][0];
  }

  /// Each word so far stands for that many.
  void flush(std::uint64_t multiples, std::vector<std::uint64_t>& totals) {
    for (std::size_t weight = 0; weight < totals.size(); ++weight) {
      for (std::uint64_t& count : counts_[weight]) totals[weight] += multiples * std::exchange(count, 0);
    }
  }

 private:
  static constexpr std::size_t kHistograms = 4;

  const WordCounter& counter_;
  std::vector<std::array<std::uint64_t, kHistograms>> counts_;
  std::array<std::uint16_t, kMostTableWords> weights_{};
};

WordCounter::WordCounter(const Field& field, const oracle::MatrixView& generator)
    : field_(&field), length_(generator.columns), kernels_(simd::distance_kernels(simd::active_target())) {
  Matrix words{Vector(length_)};
  for (int i = 0; i < generator.rows; ++i) {
    const Vector row(generator.row(i).begin(), generator.row(i).end());
    if (table_words_ * field.order() > kMostTableWords) {
      other_rows_.push_back(row);
      continue;
    }
    for (std::size_t next = table_words_; next < table_words_ * field.order(); ++next) {
      words.push_back(words[next % table_words_]);
      add_multiple(field, words.back(), static_cast<Element>(next / table_words_), row);
    }
    table_words_ = words.size();
  }
  words.resize(padded_words(table_words_), Vector(length_));
  for (const Vector& position : transposed(words, generator.columns))
    table_.insert(table_.end(), position.begin(), position.end());
}

std::vector<std::uint64_t> WordCounter::count(std::uint64_t part, std::uint64_t parts,
                                              const LimitCheck& check) const {
  std::vector<std::uint64_t> totals(length_ + 1);
  Tally tally(*this);
  if (part == 0) tally.add_table_less(Vector(length_));
  tally.flush(1, totals);
  std::uint64_t combinations = 1;
  for (std::size_t lead = 0; lead < other_rows_.size(); ++lead, combinations *= field_->order()) {
    const auto start_of = [&](std::uint64_t number) {
      return (combinations / parts * number) + std::min(number, combinations % parts);
    };
    count_combinations(lead, start_of(part), start_of(part + 1), tally, check);
  }
  tally.flush(field_->order() - 1, totals);
  return totals;
}

void WordCounter::count_combinations(std::size_t lead, std::uint64_t begin, std::uint64_t end, Tally& tally,
                                     const LimitCheck& check) const {
  const int order = field_->order();
  Vector word = other_rows_[lead];
  Vector digits(lead);
  for (std::uint64_t number = begin; number < end; ++number) {
    // Only the digits that changed cost a row, and after the first word those are the lowest few.
    std::uint64_t rest = number;
    for (std::size_t i = 0; i < lead; ++i, rest /= order) {
      const auto digit = static_cast<Element>(rest % order);
      add_multiple(*field_, word, field_->add(digit, field_->negate(digits[i])), other_rows_[i]);
      digits[i] = digit;
      if (number != begin && digit != 0) break;
    }
    tally.add_table_less(word);
    check(length_ / 4 + 1);
  }
}

}  // namespace clrp::codes
