#include "io/read/common/rank_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <numeric>
#include <utility>

#include "core/base/combinations.h"
#include "core/statement/matroid_axioms.h"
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

BasisMarks layout_within_limits(int size, int rank) {
  constexpr double kMostMarks = 1 << 22;
  if (size < 1 || size > kMaxVariables)
    throw InputError(fmt::format("--size must be from 1 to the limit of {} variables", kMaxVariables));
  if (rank < 0 || rank > size) throw InputError("a matroid's --rank must be from 0 to its --size");
  if (binomial(size, rank) > kMostMarks)
    throw InputError(
        fmt::format("with this --size and --rank, a line would pass the limit of {} marks", kMostMarks));
  return {size, rank};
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

BasesReader::BasesReader(int size, int rank)
    : layout_(layout_within_limits(size, rank)), numbered_(numbered_statement(Kind::kRankVector, size)) {}

bool BasesReader::parse(std::string_view text, BasisMarks::Marks& bases) const {
  constexpr std::uint64_t kEachByte = 0x0101'0101'0101'0101;
  // Multiplying by this moves the low bit of byte i to bit 56 + i.
  constexpr std::uint64_t kGather = 0x0102'0408'1020'4080;
  static_assert(std::endian::native == std::endian::little);
  if (text.size() != layout_.count()) return false;
  bases.assign(layout_.words(), 0);
  std::uint64_t faults = 0;
  for (std::size_t at = 0; at < text.size(); at += 8) {
    std::uint64_t eight = '0' * kEachByte;
    if (at + 8 <= text.size()) {
      std::memcpy(&eight, &text[at], 8);
    } else {
      std::memcpy(&eight, &text[at], text.size() - at);
    }
    eight ^= '0' * kEachByte;
    const std::uint64_t stars = (eight >> 1) & kEachByte;
    faults |= eight ^ (stars * ('*' ^ '0'));
    bases[at / 64] |= ((stars * kGather) >> 56) << (at % 64);
  }
  return faults == 0;
}

bool BasesReader::read_quickly(std::string_view text, BasisMarks::Marks& bases) const {
  return parse(text, bases) && layout_.is_plainly_matroid(bases);
}

BasisMarks::Marks BasesReader::read(const Line& line) const {
  const std::string_view text = line.text;
  if (text.size() != layout_.count()) {
    throw line.place.error(
        fmt::format("a matroid of size {} and rank {} takes {} marks, but this line has {}", layout_.size(),
                    layout_.rank(), layout_.count(), text.size()));
  }
  BasisMarks::Marks bases;
  if (!parse(text, bases))
    throw line.place.error(fmt::format("mark {} is neither '*' nor '0'", text.find_first_not_of("*0") + 1));
  if (text.find('*') == std::string_view::npos)
    throw line.place.error("a matroid has at least one basis, but this line has no '*'");
  try {
    if (!layout_.is_plainly_matroid(bases))
      std::ignore = checked_matroid(layout_.definition(bases), numbered_.names);
  } catch (const InputError& error) {
    throw line.place.error(error.what());
  }
  return bases;
}

Statement BasesReader::statement_of(const BasisMarks::Marks& bases) const {
  Statement statement = numbered_;
  statement.matroid = std::make_shared<Matroid>(layout_.definition(bases));
  return statement;
}

}  // namespace clrp::io
