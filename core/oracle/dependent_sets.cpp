#include "core/oracle/dependent_sets.h"

#include <algorithm>
#include <numeric>
#include <string>

#include "clrp/error.h"
#include "core/oracle/linear_systems.h"
#include "core/oracle/set_ranges.h"
#include "simd/oracle/saturated_counts.h"

namespace clrp::oracle {
namespace {

/// A walk holds the rows at every depth. Past this, it takes one lane in place of a vector of them.
constexpr double kMostBytesForLanes = 256 << 20;

/// The rows whose dependence is asked.
struct Groups {
  std::optional<PackedRows> own;
  std::vector<int> starts;
};

/// The list's own rows serve, unless a zero row must go or come.
Groups groups_for(const SubspaceList& subspaces, bool as_rows) {
  const std::span<const int> starts = subspaces.starts();
  const auto is_dependent = [&](int i) { return as_rows && !subspaces.was_basis(i); };
  bool is_same = true;
  Groups groups{.starts = {0}};
  for (int i = 0; i < subspaces.size(); ++i) {
    groups.starts.push_back(groups.starts.back() + (is_dependent(i) ? 1 : subspaces.dim(i)));
    is_same = is_same && is_dependent(i) == (subspaces.dim(i) == 0);
  }
  if (is_same) return groups;
  groups.own.emplace(*subspaces.field(), groups.starts.back(), subspaces.total_rank());
  for (int i = 0; i < subspaces.size(); ++i) {
    for (int row = 0; row < subspaces.dim(i) && !is_dependent(i); ++row)
      groups.own->copy_row(groups.starts[i] + row, subspaces.rows(), starts[i] + row);
  }
  return groups;
}

std::uint64_t walk_ranges(const PackedRows& rows, std::span<const int> starts, const SetQuery& query) {
  simd::oracle::SetSearch search{rows.view(0, starts.back()), starts};
  bool goes_on = true;
  if (query.visit)
    search.visit = [&](std::span<const int> members) { return goes_on = query.visit(members); };
  search.poll = query.poll;
  std::uint64_t count = 0;
  for (const SetRange& range :
       ranges_of_part(static_cast<int>(starts.size()) - 1, query.size, query.part, query.parts)) {
    if (!goes_on) break;
    search.range = {query.size, range.top, range.low, range.high};
    count = simd::oracle::saturated_sum(count, rows.field().set_kernel()(rows.field().data(), search));
  }
  return count;
}

std::vector<Entry> entries_of(const PackedRows& rows, int count) {
  std::vector<Entry> entries(static_cast<std::size_t>(count) * rows.columns());
  for (int i = 0; i < count; ++i)
    rows.read(i, 0, entries.data() + (static_cast<std::size_t>(i) * rows.columns()));
  return entries;
}

std::uint64_t walk_part(const PackedRows& rows, std::span<const int> starts, const SetQuery& query) {
  const LargeField& field = rows.field();
  const double cells = 1.0 * query.size * starts.back() * rows.cells();
  if (cells * static_cast<double>(field.row_kernels().vector_bytes) <= kMostBytesForLanes)
    return walk_ranges(rows, starts, query);
  const LargeField in_one_lane(field.order(), field.polynomial(), simd::Target::kScalar);
  return walk_ranges({in_one_lane, {starts.back(), rows.columns(), entries_of(rows, starts.back())}}, starts,
                     query);
}

/// The sets that do not span, each by an elimination of its own.
class NonSpanningSets {
 public:
  NonSpanningSets(const SubspaceList& points, const SetQuery& query)
      : points_(points), query_(query), members_(query.size) {}

  std::uint64_t find() {
    for (const SetRange& range : ranges_of_part(points_.size(), query_.size, query_.part, query_.parts)) {
      std::ranges::copy(range.top, members_.rbegin());
      choose(query_.size - static_cast<int>(range.top.size()), range.low, range.high);
    }
    rank_batch();
    return count_;
  }

 private:
  static constexpr std::size_t kSetsAtOnce = 1024;

  void choose(int left, int low, int high) {
    for (int member = std::max(low, left - 1); member < high && goes_on_; ++member) {
      members_[left - 1] = member;
      if (left > 1) {
        choose(left - 1, 0, member);
      } else {
        batch_.insert(batch_.end(), members_.begin(), members_.end());
        if (batch_.size() == kSetsAtOnce * members_.size()) rank_batch();
      }
    }
  }

  void rank_batch() {
    if (query_.poll && goes_on_) query_.poll();
    std::vector<std::uint16_t> ranks(batch_.size() / members_.size());
    points_.ranks(query_.size, batch_, ranks);
    for (std::size_t i = 0; i < ranks.size() && goes_on_; ++i) {
      if (ranks[i] == points_.total_rank()) continue;
      ++count_;
      goes_on_ =
          !query_.visit || query_.visit(std::span(batch_).subspan(i * members_.size(), members_.size()));
    }
    batch_.clear();
  }

  const SubspaceList& points_;
  const SetQuery& query_;
  std::vector<int> members_;
  std::vector<int> batch_;
  std::uint64_t count_ = 0;
  bool goes_on_ = true;
};

/// Points are independent just if the others span the dual.
std::uint64_t search_complements(const SubspaceList& subspaces, const SetQuery& query) {
  const int count = subspaces.size();
  const int rank = subspaces.total_rank();
  const std::vector<Entry> checks =
      kernel(*subspaces.field(),
             {rank, count, transposed_entries({count, rank, entries_of(subspaces.rows(), count)})});
  const auto points = SubspaceList::of_columns(subspaces.field(), {count - rank, count, checks});
  SetQuery dual = query;
  dual.size = count - query.size;
  std::vector<int> members;
  if (query.visit) {
    dual.visit = [&](std::span<const int> others) {
      members.clear();
      for (int i = 0; i < count; ++i) {
        if (!std::ranges::binary_search(others, i)) members.push_back(i);
      }
      return query.visit(members);
    };
  }
  // As many as their rank span just if they are independent.
  return query.size == rank ? walk_part(points.rows(), points.starts(), dual)
                            : NonSpanningSets(points, dual).find();
}

/// Whether even the smallest groups have more rows than the rank, so that every set is dependent.
bool exceeds_rank(std::span<const int> starts, int size, int rank) {
  std::vector<int> rows(starts.size() - 1);
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = starts[i + 1] - starts[i];
  std::ranges::nth_element(rows, rows.begin() + size - 1);
  return std::accumulate(rows.begin(), rows.begin() + size, 0) > rank;
}

std::uint64_t sets_in_part(int count, const SetQuery& query) {
  const simd::oracle::SaturatedBinomials binomials(count, query.size);
  std::uint64_t sets = 0;
  for (const SetRange& range : ranges_of_part(count, query.size, query.part, query.parts)) {
    for (int member = range.low; member < range.high; ++member)
      sets = simd::oracle::saturated_sum(
          sets, binomials.of(member, query.size - static_cast<int>(range.top.size()) - 1));
  }
  return sets;
}

std::uint64_t count_in_part(const SubspaceList& subspaces, const SetQuery& query) {
  const int count = subspaces.size();
  const Groups groups = groups_for(subspaces, query.as_rows);
  if (!query.visit && exceeds_rank(groups.starts, query.size, subspaces.total_rank()))
    return sets_in_part(count, query);
  bool has_points = !groups.own;
  for (int i = 0; i <= count; ++i) has_points = has_points && groups.starts[i] == i;
  if (has_points && is_shorter_by_complements(count, query.size, subspaces.total_rank()))
    return search_complements(subspaces, query);
  return walk_part(groups.own ? *groups.own : subspaces.rows(), groups.starts, query);
}

}  // namespace

bool is_shorter_by_complements(int count, int size, int rank) {
  // The walk has about (count / complement)^3 cells for each set, and the other way an elimination.
  const int complement = count - size;
  return complement > 0 && size <= rank && (size == rank ? count > 2 * complement : count > 7 * complement);
}

std::optional<std::uint64_t> find_dependent_sets(const SubspaceList& subspaces, const SetQuery& query) {
  if (query.size < 0) throw InputError("the size of the sets is negative");
  if (query.part >= query.parts) {
    throw InputError("there is no part " + std::to_string(query.part) + " among " +
                     std::to_string(query.parts) + ", which are numbered from 0");
  }
  if (query.poll) query.poll();
  if (query.size == 0 || query.size > subspaces.size()) return 0;
  const std::uint64_t found = count_in_part(subspaces, query);
  return found == simd::oracle::kSaturated ? std::nullopt : std::optional(found);
}

}  // namespace clrp::oracle
