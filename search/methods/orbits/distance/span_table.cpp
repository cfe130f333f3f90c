#include "search/methods/orbits/distance/span_table.h"

#include "search/machinery/run/control.h"

namespace clrp::orbits {
namespace {

constexpr std::uint64_t kMostTableEntries = std::uint64_t{1} << 27;
constexpr std::uint8_t kOutOfReach = 255;

/// sums[x] = x + addend, digit by digit in base p, in units of `unit`. The size is a power of p.
template <class Number>
void fill_sums(std::span<Number> sums, std::uint32_t addend, std::uint32_t p, std::uint32_t unit) {
  sums[0] = 0;
  for (std::uint32_t place = 1; place < sums.size(); place *= p, addend /= p) {
    for (std::uint32_t digit = p; digit-- > 0;) {
      const std::uint32_t high = (digit + addend) % p * place * unit;
      Number* const out = &sums[std::size_t{digit} * place];
      for (std::uint32_t low = 0; low < place; ++low) out[low] = static_cast<Number>(sums[low] + high);
    }
  }
}

}  // namespace

template <class Rows>
SpanTable<Rows>::SpanTable(const Rows& ops)
    : ops_(ops),
      numbering_(ops),
      kernels_(simd::distance_kernels(simd::active_target())),
      tables_(kMaxVariables + 1) {
  tables_[0].resize(1 + simd::kTranslationBlock);
}

template <class Rows>
const std::uint8_t* SpanTable<Rows>::of(const Multiset<Rows>& code) {
  if (numbering_.vectors(code.rank()) > kMostTableEntries) throw Stopped{Stop::kTooManyCandidates};
  for (int i = code.shared_with(stamps_); i < code.size(); ++i) {
    stamps_.resize(i);
    add(code.packed(), i);
    stamps_.push_back(code.stamp(i));
  }
  return tables_[code.size()].data();
}

template <class Rows>
void SpanTable<Rows>::add(const PackedCode<Rows>& code, int subspace) {
  const int rank = code.rank_of_first(subspace + 1);
  const std::size_t size = numbering_.vectors(rank);
  const Table* before = &tables_[subspace];
  if (rank > code.rank_of_first(subspace)) {
    widened_.assign(size + simd::kTranslationBlock, kOutOfReach);
    std::copy_n(before->begin(), numbering_.vectors(code.rank_of_first(subspace)), widened_.begin());
    before = &widened_;
  }
  const Field& field = ops_.field();
  if (field.order() == 2 && code.dim(subspace) == 1)
    return lower(numbering_.number_of(code.basis(subspace)[0], rank), size, *before, *before, 1,
                 tables_[subspace + 1]);

  // The least entry in each coset of the subspace, by doubling along a basis over the prime field.
  const Table* least = before;
  for (const Row& row : code.basis(subspace)) {
    for (int unit = 1; unit < field.order(); unit *= field.characteristic()) {
      for (int multiple = 1; multiple < field.characteristic(); multiple *= 2) {
        lower(numbering_.number_of(row, rank, static_cast<Element>(multiple * unit)), size, *least, *least, 0,
              spare_);
        least_.swap(spare_);
        least = &least_;
      }
    }
  }
  lower(0, size, *before, *least, 1, tables_[subspace + 1]);
}

template <class Rows>
void SpanTable<Rows>::lower(std::uint32_t vector, std::size_t size, const Table& kept, const Table& moved,
                            std::uint8_t step, Table& out) {
  const auto p = static_cast<std::uint32_t>(ops_.field().characteristic());
  std::uint32_t block = p;
  while (block * p <= std::min(size, simd::kTranslationBlock)) block *= p;
  out.resize(size + simd::kTranslationBlock);
  sources_.resize(size / block);
  if (p == 2) {
    for (std::uint32_t i = 0; i < sources_.size(); ++i) sources_[i] = (i * block) ^ (vector & ~(block - 1));
  } else {
    fill_sums(std::span(sources_), vector / block, p, block);
  }
  if (block <= simd::kTranslationBlock) {
    std::array<std::uint8_t, simd::kTranslationBlock> within{};
    if (p == 2) {
      for (std::uint32_t i = 0; i < block; ++i)
        within[i] = static_cast<std::uint8_t>((i ^ vector) & (block - 1));
    } else {
      fill_sums(std::span<std::uint8_t>(within).first(block), vector % block, p, 1);
    }
    return kernels_.lower({sources_, block, within.data()}, kept.data(), moved.data(), step, out.data());
  }
  // A block of a large prime is only rotated.
  const auto lower_run = [&](std::size_t to, std::size_t from, std::size_t count) {
    std::transform(&kept[to], &kept[to + count], &moved[from], &out[to],
                   [step](std::uint8_t own, std::uint8_t other) {
                     return std::min(own, std::max(other, static_cast<std::uint8_t>(other + step)));
                   });
  };
  for (std::size_t i = 0, turn = vector % block; i < sources_.size(); ++i) {
    lower_run(i * block, sources_[i] + turn, block - turn);
    lower_run(((i + 1) * block) - turn, sources_[i], turn);
  }
}

CLRP_INSTANTIATE_FOR_ROWS(SpanTable);

}  // namespace clrp::orbits
