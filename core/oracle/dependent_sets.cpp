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

/// As many points as their rank are a basis just if the others are a basis of the dual, where the walk is
/// shorter.
std::uint64_t walk_dual(const PackedRows& points, int count, const SetQuery& query) {
  const std::vector<Entry> checks =
      kernel(points.field(),
             {query.size, count, transposed_entries({count, query.size, entries_of(points, count)})});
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
  std::vector<int> starts(count + 1);
  std::iota(starts.begin(), starts.end(), 0);
  return walk_part(
      PackedRows(points.field(), {count, dual.size, transposed_entries({dual.size, count, checks})}), starts,
      dual);
}

}  // namespace

std::optional<std::uint64_t> find_dependent_sets(const SubspaceList& subspaces, const SetQuery& query) {
  if (query.size < 0) throw InputError("the size of the sets is negative");
  if (query.part >= query.parts) {
    throw InputError("there is no part " + std::to_string(query.part) + " among " +
                     std::to_string(query.parts) + ", which are numbered from 0");
  }
  if (query.poll) query.poll();
  const int count = subspaces.size();
  if (query.size == 0 || query.size > count) return 0;

  const Groups groups = groups_for(subspaces, query.as_rows);
  const PackedRows& rows = groups.own ? *groups.own : subspaces.rows();
  bool has_points = !groups.own;
  for (int i = 0; i <= count; ++i) has_points = has_points && groups.starts[i] == i;
  const bool is_shorter_in_dual =
      has_points && query.size == subspaces.total_rank() && 2 * query.size > count && query.size < count;
  const std::uint64_t found =
      is_shorter_in_dual ? walk_dual(rows, count, query) : walk_part(rows, groups.starts, query);
  return found == simd::oracle::kSaturated ? std::nullopt : std::optional(found);
}

}  // namespace clrp::oracle
