// clrp::rank::Oracle.
#include <algorithm>
#include <numeric>
#include <string>

#include "core/algebra/rank_vector.h"
#include "core/api/arguments.h"
#include "core/oracle/dependent_sets.h"

namespace clrp::rank {
namespace {

/// The solver's own form, whose kernels share the work of a whole rank vector. Nothing if it is past their
/// limits.
std::optional<Arrangement> arrangement_of(const oracle::SubspaceList& subspaces) {
  const auto order = static_cast<int>(subspaces.field()->order());
  const int ambient = subspaces.total_rank();
  if (subspaces.size() > kMaxSubspacesForRankVector || order > kMaxFieldOrder || ambient > max_rank(order) ||
      !subspaces.field()->has_usual_polynomial())
    return std::nullopt;
  Arrangement arrangement(Field::of(order), ambient);
  std::array<Entry, kMaxRank> row{};
  clrp::Matrix basis;
  for (int i = 0; i < subspaces.size(); ++i) {
    basis.resize(subspaces.dim(i));
    for (int j = 0; j < subspaces.dim(i); ++j) {
      subspaces.rows().read(subspaces.starts()[i] + j, 0, row.data());
      basis[j].assign(row.begin(), row.begin() + ambient);
    }
    arrangement.push_back(Subspace(arrangement.field(), ambient, basis));
  }
  return arrangement;
}

oracle::SubspaceList subspaces_of(GaloisField field, const std::vector<Matrix>& subspaces) {
  std::vector<int> row_counts;
  std::vector<Entry> entries;
  std::optional<std::size_t> columns;
  for (const Matrix& rows : subspaces) {
    row_counts.push_back(static_cast<int>(rows.size()));
    for (const std::vector<std::uint8_t>& row : rows) {
      if (columns && row.size() != *columns)
        throw InputError("a row has " + std::to_string(row.size()) + " entries, not " +
                         std::to_string(*columns));
      columns = row.size();
      entries.insert(entries.end(), row.begin(), row.end());
    }
  }
  return {field_of(field), static_cast<int>(columns.value_or(0)), row_counts, entries};
}

oracle::SetQuery query_of(const Sets& sets) {
  oracle::SetQuery query{sets.size, sets.as_rows, sets.part, sets.parts};
  if (sets.should_stop) {
    query.poll = [&] {
      if (sets.should_stop()) throw Interrupted();
    };
  }
  return query;
}

}  // namespace

struct Oracle::State {
  explicit State(oracle::SubspaceList list)
      : subspaces(std::move(list)), arrangement(arrangement_of(subspaces)) {}

  oracle::SubspaceList subspaces;
  std::optional<Arrangement> arrangement;
};

Oracle::Oracle(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Oracle::Oracle(int field, const std::vector<Matrix>& subspaces)
    : state_(std::make_shared<State>(subspaces_of(usual_field(field), subspaces))) {}

Oracle Oracle::from_words(const std::vector<std::vector<Word>>& subspaces) {
  int columns = 0;
  for (const std::vector<Word>& words : subspaces) {
    for (const Word word : words) columns = std::max(columns, static_cast<int>(std::bit_width(word)));
  }
  std::vector<int> row_counts;
  std::vector<Entry> entries;
  for (const std::vector<Word>& words : subspaces) {
    row_counts.push_back(static_cast<int>(words.size()));
    for (const Word word : words) {
      for (int j = 0; j < columns; ++j) entries.push_back((word >> j) & 1);
    }
  }
  return from_rows({2}, {std::reduce(row_counts.begin(), row_counts.end()), columns, entries}, row_counts);
}

Oracle Oracle::from_rows(GaloisField field, MatrixView rows, std::span<const int> row_counts) {
  oracle::require_shape(view_of(rows), "the matrix");
  return Oracle(
      std::make_shared<State>(oracle::SubspaceList(field_of(field), rows.columns, row_counts, rows.entries)));
}

Oracle Oracle::from_columns(GaloisField field, MatrixView matrix) {
  return Oracle(std::make_shared<State>(oracle::SubspaceList::of_columns(field_of(field), view_of(matrix))));
}

int Oracle::size() const { return state_->subspaces.size(); }

int Oracle::rank(std::uint32_t subset) const { return state_->subspaces.rank(WideSubset{subset, 0}); }
int Oracle::wide_rank(const WideSubset& subset) const { return state_->subspaces.rank(subset); }
int Oracle::list_rank(std::span<const int> members) const { return state_->subspaces.rank(members); }

void Oracle::ranks_into(std::span<const std::uint32_t> subsets, std::span<std::uint8_t> out) const {
  state_->subspaces.ranks(subsets, out);
}

void Oracle::wide_ranks_into(std::span<const WideSubset> subsets, std::span<std::uint8_t> out) const {
  state_->subspaces.ranks(subsets, out);
}

void Oracle::list_ranks(int size, std::span<const int> members, std::span<std::uint16_t> out) const {
  state_->subspaces.ranks(size, members, out);
}

std::vector<std::uint8_t> Oracle::ranks(std::span<const std::uint32_t> subsets) const {
  std::vector<std::uint8_t> out(subsets.size());
  ranks_into(subsets, out);
  return out;
}

std::vector<std::uint8_t> Oracle::wide_ranks(std::span<const WideSubset> subsets) const {
  std::vector<std::uint8_t> out(subsets.size());
  wide_ranks_into(subsets, out);
  return out;
}

std::vector<std::uint8_t> Oracle::rank_vector() const {
  if (const std::optional<Arrangement>& small = state_->arrangement) return rank_vector_of(*small);
  require_rank_vector_fits(size());
  std::vector<std::uint8_t> out(std::size_t{1} << size());
  std::vector<std::uint32_t> subsets(std::min<std::size_t>(out.size(), 1024));
  for (std::uint32_t first = 0; first < out.size(); first += static_cast<std::uint32_t>(subsets.size())) {
    std::iota(subsets.begin(), subsets.end(), first);
    ranks_into(subsets, std::span(out).subspan(first));
  }
  return out;
}

std::uint64_t Oracle::count_dependent(const Sets& sets) const {
  const std::optional<std::uint64_t> count = oracle::find_dependent_sets(state_->subspaces, query_of(sets));
  if (!count) throw InputError("there are too many dependent sets for a count of 64 bits");
  return *count;
}

void Oracle::visit_dependent(const Sets& sets, const std::function<bool(std::span<const int>)>& visit) const {
  if (!visit) throw InputError("there is no function to visit the sets");
  oracle::SetQuery query = query_of(sets);
  query.visit = std::cref(visit);
  oracle::find_dependent_sets(state_->subspaces, query);
}

std::optional<std::vector<int>> Oracle::first_dependent(const Sets& sets) const {
  std::optional<std::vector<int>> first;
  visit_dependent(sets, [&](std::span<const int> members) {
    first.emplace(members.begin(), members.end());
    return false;
  });
  return first;
}

}  // namespace clrp::rank
