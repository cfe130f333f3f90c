#include "core/oracle/subspace_list.h"

#include <algorithm>
#include <string>
#include <type_traits>
#include <utility>

#include "clrp/error.h"
#include "core/oracle/row_ranks.h"

namespace clrp::oracle {
namespace {

using simd::oracle::Form;

/// Enough for what offsets_of_bits() writes.
constexpr int kListedRows = 256;

/// Room for all their bases, and for the rows of one more subspace while they are reduced.
int room_for_bases(int columns, std::span<const int> row_counts, std::size_t entries) {
  require_columns(columns);
  if (row_counts.size() > kMaxSubspaces)
    throw InputError("the rank oracle takes at most " + std::to_string(kMaxSubspaces) + " subspaces");
  std::int64_t given = 0;
  std::int64_t room = 0;
  for (const int count : row_counts) {
    if (count < 0) throw InputError("a row count is negative");
    given += count;
    room += std::clamp(count, 1, std::max(2 * columns, 1));
  }
  if (std::cmp_not_equal(given * columns, entries)) {
    throw InputError("there are " + std::to_string(entries) + " entries, not " + std::to_string(given) +
                     " rows of " + std::to_string(columns));
  }
  return static_cast<int>(room);
}

void require_room_for_ranks(std::size_t room, std::size_t count) {
  if (room < count)
    throw InputError("the ranks need room for " + std::to_string(count) + " results, not " +
                     std::to_string(room));
}

}  // namespace

SubspaceList::SubspaceList(SharedField field, int columns, std::span<const int> row_counts,
                           std::span<const Entry> entries)
    : field_(std::move(field)), rows_(*field_, room_for_bases(columns, row_counts, entries.size()), columns) {
  keep_bases(row_counts, entries);
  drop_dependent_columns();
  for (int i = size(); i < 128; ++i) unknown_[i / 64] |= std::uint64_t{1} << (i % 64);
}

SubspaceList SubspaceList::of_columns(SharedField field, const MatrixView& matrix) {
  require_shape(matrix, "the matrix", kMaxSubspaces);
  return {std::move(field), matrix.rows, std::vector<int>(matrix.columns, 1), transposed_entries(matrix)};
}

void SubspaceList::keep_bases(std::span<const int> row_counts, std::span<const Entry> entries) {
  const int columns = rows_.columns();
  starts_.reserve(row_counts.size() + 1);
  dims_.reserve(row_counts.size());
  for (const int given : row_counts) {
    const int start = starts_.back();
    int dim = 0;
    for (int left = columns == 0 ? 0 : given, count = 0; left > 0; left -= count) {
      count = std::min(left, columns);
      rows_.write(start + dim, entries.first(static_cast<std::size_t>(count) * columns));
      entries = entries.subspan(static_cast<std::size_t>(count) * columns);
      dim = rows_.eliminate(start, dim + count, Form::kEchelon, dim);
    }
    if (dim == 0) rows_.clear_row(start);
    dims_.push_back(dim);
    was_basis_.push_back(dim == given);
    starts_.push_back(start + std::max(dim, 1));
    most_rows_ = std::max(most_rows_, dim);
  }
}

/// Then a sum is everything as soon as its rank is the length of a row.
void SubspaceList::drop_dependent_columns() {
  const int columns = rows_.columns();
  PackedRows span(*field_, columns + 8, columns);
  int rank = 0;
  for (int next = 0; next < starts_.back() && rank < columns;) {
    int count = rank;
    while (count < span.count() && next < starts_.back()) span.copy_row(count++, rows_, next++);
    rank = span.eliminate(0, count, Form::kEchelon, rank);
  }
  if (rank == columns) return;
  std::vector<int> leading(rank);
  for (int i = 0; i < rank; ++i) leading[i] = span.leading_column(i);
  rows_ = rows_.with_columns(leading);
}

void SubspaceList::require_known(const WideMask& subset) const {
  if (((subset[0] & unknown_[0]) | (subset[1] & unknown_[1])) != 0)
    throw InputError("a subset names a subspace that the arrangement does not have");
}

void SubspaceList::require_known(std::span<const int> members) const {
  const auto is_unknown = [size = static_cast<unsigned>(size())](int member) {
    return static_cast<unsigned>(member) >= size;
  };
  unsigned unknown = 0;
  for (const int member : members) unknown |= is_unknown(member) ? 1 : 0;
  if (unknown != 0) {
    throw InputError("a subset names subspace " + std::to_string(*std::ranges::find_if(members, is_unknown)) +
                     ", which the arrangement does not have");
  }
}

void SubspaceList::require_byte_ranks() const {
  if (total_rank() > UINT8_MAX && std::min(size(), 128) * most_rows_ > UINT8_MAX)
    throw InputError("these ranks may not fit in a byte: give each subset as a list of its members");
}

// Both list_rows() write the offsets of the subset's first `most` rows, and need room for kListedRows. They
// return the number of its rows, or if that is larger than `most`, some number that is.

int SubspaceList::list_rows(std::span<const int> members, std::uint32_t* offsets, int most) const {
  const std::uint32_t stride = rows_.stride();
  if (most_rows_ == 1) {
    const std::size_t count = std::min<std::size_t>(members.size(), most);
    for (std::size_t i = 0; i < count; ++i) offsets[i] = members[i] * stride;
    return static_cast<int>(std::min<std::size_t>(members.size(), most + 1));
  }
  int count = 0;
  for (const int member : members) {
    for (int row = starts_[member]; row < starts_[member + 1]; ++row) {
      if (count == most) return most + 1;
      offsets[count++] = row * stride;
    }
  }
  return count;
}

int SubspaceList::list_rows(const WideMask& subset, std::uint32_t* offsets, int most) const {
  const auto offsets_of_bits = field_->rank_kernels().offsets_of_bits;
  if (most_rows_ == 1) return offsets_of_bits(subset[0], subset[1], rows_.stride(), offsets);
  std::array<int, kListedRows> members;
  const int count =
      offsets_of_bits(subset[0], subset[1], 1, reinterpret_cast<std::uint32_t*>(members.data()));
  return list_rows(std::span(members).first(count), offsets, most);
}

template <class Subset>
int SubspaceList::lone_rank(const Subset& subset) const {
  std::array<std::uint32_t, kListedRows + simd::oracle::kOffsetPadding> offsets;
  const int count = list_rows(subset, offsets.data(), kListedRows);
  return count <= kListedRows ? rank_of_rows(rows_, offsets.data(), count) : rank_of_many(subset);
}

template <class Subset>
int SubspaceList::rank_of_many(const Subset& subset) const {
  std::array<std::uint32_t, kListedRows> offsets;
  LoneRank lone(rows_, SIZE_MAX);
  int count = 0;
  const auto add = [&](int member) {
    for (int row = starts_[member]; row < starts_[member + 1] && !lone.spans(); ++row) {
      offsets[count++] = row * rows_.stride();
      if (count == kListedRows) lone.add(std::span(offsets).first(std::exchange(count, 0)));
    }
  };
  if constexpr (std::is_same_v<Subset, WideMask>) {
    for (int member = 0; member < 128; ++member) {
      if (((subset[member / 64] >> (member % 64)) & 1) != 0) add(member);
    }
  } else {
    std::ranges::for_each(subset, add);
  }
  lone.add(std::span(offsets).first(count));
  return lone.rank();
}

/// A subset with too many rows for a lane is done there all the same, if its first rows span.
template <class SubsetAt, class Rank>
void SubspaceList::rank_all(const SubsetAt& subset_at, std::span<Rank> out) const {
  std::size_t done = 0;
  if (out.size() > 1) {
    LaneRanks lanes(*field_, rows_.row(0), total_rank(), rows_.zero_offset());
    const int most = lanes.most_rows();
    for (std::size_t count = 0; lanes.pays_for(out.size() - done); done += count) {
      count = std::min(lanes.lanes(), out.size() - done);
      std::array<int, LaneRanks::kMostLanes> rows;
      std::array<bool, LaneRanks::kMostLanes> is_cut;
      for (std::size_t lane = 0; lane < count; ++lane) {
        const int listed = list_rows(subset_at(done + lane), lanes.offsets_of(lane), most);
        is_cut[lane] = listed > most;
        rows[lane] = !is_cut[lane] ? listed : most >= total_rank() ? most : 0;
      }
      const std::span<const std::uint16_t> ranks = lanes.ranks(std::span(rows).first(count));
      for (std::size_t lane = 0; lane < count; ++lane) {
        const bool is_settled = !is_cut[lane] || ranks[lane] == total_rank();
        out[done + lane] = static_cast<Rank>(is_settled ? ranks[lane] : lone_rank(subset_at(done + lane)));
      }
    }
  }
  for (; done < out.size(); ++done) out[done] = static_cast<Rank>(lone_rank(subset_at(done)));
}

int SubspaceList::rank(std::span<const int> members) const {
  require_known(members);
  return lone_rank(members);
}

int SubspaceList::rank(const WideMask& subset) const {
  require_known(subset);
  return lone_rank(subset);
}

void SubspaceList::ranks(int size, std::span<const int> members, std::span<std::uint16_t> out) const {
  if (size < 0 || members.size() != out.size() * size) {
    throw InputError(std::to_string(members.size()) + " members are not " + std::to_string(out.size()) +
                     " subsets of " + std::to_string(size));
  }
  require_known(members);
  rank_all([=](std::size_t i) { return members.subspan(i * size, size); }, out);
}

void SubspaceList::ranks(std::span<const std::uint32_t> subsets, std::span<std::uint8_t> out) const {
  require_room_for_ranks(out.size(), subsets.size());
  require_byte_ranks();
  std::uint32_t all = 0;
  for (const std::uint32_t subset : subsets) all |= subset;
  require_known(WideMask{all, 0});
  rank_all([=](std::size_t i) { return WideMask{subsets[i], 0}; }, out.first(subsets.size()));
}

void SubspaceList::ranks(std::span<const WideMask> subsets, std::span<std::uint8_t> out) const {
  require_room_for_ranks(out.size(), subsets.size());
  require_byte_ranks();
  WideMask all{};
  for (const WideMask& subset : subsets) all = {all[0] | subset[0], all[1] | subset[1]};
  require_known(all);
  rank_all([=](std::size_t i) -> const WideMask& { return subsets[i]; }, out.first(subsets.size()));
}

}  // namespace clrp::oracle
