#include "io/read/rank_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/statement/polymatroid.h"

namespace clrp::io {
namespace {

std::vector<Subset> subsets_in(RankOrder order, int size) {
  std::vector<Subset> subsets(first_n(size));
  std::iota(subsets.begin(), subsets.end(), Subset{1});
  if (order == RankOrder::kSize) {
    std::ranges::sort(subsets, [](Subset a, Subset b) {
      if (std::popcount(a) != std::popcount(b)) return std::popcount(a) < std::popcount(b);
      return a != b && contains(a, std::countr_zero(a ^ b));
    });
  }
  return subsets;
}

std::vector<std::uint8_t> by_mask(std::span<const std::int64_t> numbers, RankOrder order, int size) {
  std::vector<std::uint8_t> ranks(numbers.size() + 1);
  const std::vector<Subset> subsets = subsets_in(order, size);
  for (std::size_t i = 0; i < numbers.size(); ++i) ranks[subsets[i]] = static_cast<std::uint8_t>(numbers[i]);
  return ranks;
}

/// Whether, read in order of size, no set has a larger rank than a set with more members.
bool is_graded_by_size(std::span<const std::int64_t> numbers, int size) {
  std::int64_t greatest = 0;
  for (std::size_t members = 1, sets = size; !numbers.empty();
       sets = sets * (size - members) / (members + 1), ++members) {
    const auto [least, most] = std::ranges::minmax(numbers.first(sets));
    if (least < std::exchange(greatest, most)) return false;
    numbers = numbers.subspan(sets);
  }
  return true;
}

}  // namespace

Statement rank_vector_statement(std::span<const std::int64_t> numbers, RankOrder order, Place place,
                                const Warn& warn) {
  if (numbers.size() > 1 && std::has_single_bit(numbers.size()) && numbers.front() == 0)
    numbers = numbers.subspan(1);
  if (numbers.empty() || !std::has_single_bit(numbers.size() + 1)) {
    throw place.error(fmt::format(
        "a rank vector has 2^N - 1 numbers (or 2^N with a leading 0), but this has {}", numbers.size()));
  }
  const int size = std::countr_zero(numbers.size() + 1);
  if (size > kMaxDenseVariables)
    throw place.error(fmt::format("{} variables: the limit is {}", size, kMaxDenseVariables));
  for (const std::int64_t rank : numbers) {
    if (rank < 0) throw place.error(fmt::format("the rank {} is negative", rank));
    if (rank > kMaxRank) {
      throw place.error(fmt::format("the rank {} is past the limit, which is {} over GF(2) and {} otherwise",
                                    rank, max_rank(2), max_rank(3)));
    }
  }

  Statement statement = numbered_statement(Kind::kRankVector, size);
  statement.ranks = by_mask(numbers, order, size);
  if (const auto axiom = broken_axiom(statement.ranks)) {
    const bool by_size = order != RankOrder::kSize && !broken_axiom(by_mask(numbers, RankOrder::kSize, size));
    throw place.error("the rank vector is no polymatroid: " + *axiom +
                      (by_size ? " (it would be one with --order size)" : ""));
  }
  if (warn && order == RankOrder::kUnstated && is_graded_by_size(numbers, size)) {
    const std::vector<std::uint8_t> other = by_mask(numbers, RankOrder::kSize, size);
    if (other != statement.ranks && !broken_axiom(other))
      warn(
          place.message("the ranks are read as A, B, AB, C, ..., but look ordered as A, B, C, AB, ...; say "
                        "which with --order mask or --order size"));
  }
  return statement;
}

BasesReader::BasesReader(int size, int rank) : size_(size), rank_(rank) {
  if (size < 1 || size > kMaxDenseVariables)
    throw InputError(fmt::format("--size must be from 1 to the limit of {} variables", kMaxDenseVariables));
  if (rank < 0 || rank > size) throw InputError("a matroid's --rank must be from 0 to its --size");
  for (Subset set = 0; set <= first_n(size); ++set) {
    if (std::popcount(set) == rank) candidates_.push_back(set);
  }
}

Statement BasesReader::read(const Line& line) const {
  if (line.text.size() != candidates_.size()) {
    throw line.place.error(
        fmt::format("a matroid of size {} and rank {} takes {} marks, but this line has {}", size_, rank_,
                    candidates_.size(), line.text.size()));
  }
  std::vector<Subset> bases;
  bases.reserve(candidates_.size());
  for (std::size_t i = 0; i < candidates_.size(); ++i) {
    if (line.text[i] == '*') {
      bases.push_back(candidates_[i]);
    } else if (line.text[i] != '0') {
      throw line.place.error(fmt::format("mark {} is neither '*' nor '0'", i + 1));
    }
  }
  if (bases.empty()) throw line.place.error("a matroid has at least one basis, but this line has no '*'");
  Statement statement = numbered_statement(Kind::kRankVector, size_);
  statement.ranks = ranks_from_bases(size_, bases);
  if (const auto axiom = broken_axiom(statement.ranks)) {
    throw line.place.error("these are not the bases of a matroid. As to their rank function, " + *axiom);
  }
  return statement;
}

}  // namespace clrp::io
