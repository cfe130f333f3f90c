// The oracle of the C interface.
#include <climits>

#include "core/algebra/rank_vector.h"
#include "core/api/arguments.h"
#include "core/api/c_calls.h"
#include "core/oracle/subspace_list.h"

using namespace clrp::rank::c_calls;

struct ClrpOracle {
  clrp::rank::Oracle oracle;
};

namespace {

using clrp::InputError;
using clrp::rank::Oracle;

struct RowCounts {
  RowCounts(const int* row_counts, int subspaces) {
    if (subspaces < 0 || subspaces > clrp::oracle::kMaxSubspaces)
      throw InputError("the number of subspaces must be from 0 to " +
                       std::to_string(clrp::oracle::kMaxSubspaces));
    each = array_of(row_counts, "row_counts", subspaces, 1);
    for (const int rows : each) {
      if (rows < 0) throw InputError("a row count is negative");
      if (rows > INT_MAX - total) throw InputError("there are too many rows");
      total += rows;
    }
  }

  std::span<const int> each;
  int total = 0;
};

const Oracle& oracle_in(const ClrpOracle* oracle) { return required(oracle, "oracle")->oracle; }

clrp::rank::Sets sets_in(const ClrpSets* given) {
  const ClrpSets sets = *required(given, "sets");
  clrp::rank::Sets converted{sets.size, sets.as_rows != 0, sets.part, std::max<std::uint64_t>(sets.parts, 1)};
  if (sets.should_stop != nullptr)
    converted.should_stop = [sets] { return sets.should_stop(sets.context) != 0; };
  return converted;
}

}  // namespace

int clrp_oracle_new(int field, int columns, int subspaces, const int* row_counts, const uint8_t* entries,
                    ClrpOracle** oracle) {
  return guarded([&] {
    required(oracle, "oracle");
    clrp::oracle::require_columns(columns);
    const RowCounts rows(row_counts, subspaces);
    const auto bytes = array_of(entries, "entries", rows.total, columns);
    const std::vector<clrp::rank::Entry> wide(bytes.begin(), bytes.end());
    *oracle = new ClrpOracle{
        Oracle::from_rows(clrp::rank::usual_field(field), {rows.total, columns, wide}, rows.each)};
  });
}

int clrp_oracle_from_words(int subspaces, const int* row_counts, const uint64_t* words, ClrpOracle** oracle) {
  return guarded([&] {
    required(oracle, "oracle");
    const RowCounts counts(row_counts, subspaces);
    std::vector<std::vector<clrp::rank::Word>> bases;
    for (const int rows : counts.each) {
      const auto basis = array_of(words, "words", rows, 1);
      bases.emplace_back(basis.begin(), basis.end());
      words += rows;
    }
    *oracle = new ClrpOracle{Oracle::from_words(bases)};
  });
}

int clrp_oracle_new_u32(uint32_t field, uint32_t polynomial, int columns, int subspaces,
                        const int* row_counts, const uint32_t* entries, ClrpOracle** oracle) {
  return guarded([&] {
    required(oracle, "oracle");
    const RowCounts rows(row_counts, subspaces);
    *oracle = new ClrpOracle{Oracle::from_rows(
        {field, polynomial}, matrix_of(entries, "entries", rows.total, columns), rows.each)};
  });
}

int clrp_oracle_from_columns(uint32_t field, uint32_t polynomial, int rows, int columns,
                             const uint32_t* entries, ClrpOracle** oracle) {
  return guarded([&] {
    required(oracle, "oracle");
    *oracle = new ClrpOracle{
        Oracle::from_columns({field, polynomial}, matrix_of(entries, "entries", rows, columns))};
  });
}

void clrp_oracle_free(ClrpOracle* oracle) { delete oracle; }

int clrp_oracle_rank(const ClrpOracle* oracle, uint32_t subset, int* rank) {
  return guarded([&] { *required(rank, "rank") = oracle_in(oracle).rank(subset); });
}

int clrp_oracle_ranks(const ClrpOracle* oracle, const uint32_t* subsets, size_t count, uint8_t* ranks) {
  return guarded([&] {
    oracle_in(oracle).ranks_into(array_of(subsets, "subsets", count, 1),
                                 {required(ranks, "ranks", count), count});
  });
}

int clrp_oracle_wide_ranks(const ClrpOracle* oracle, const uint64_t* subsets, size_t count, uint8_t* ranks) {
  return guarded([&] {
    static_assert(sizeof(clrp::rank::WideSubset) == 2 * sizeof *subsets);
    const auto* pairs = reinterpret_cast<const clrp::rank::WideSubset*>(subsets);
    oracle_in(oracle).wide_ranks_into(array_of(pairs, "subsets", count, 1),
                                      {required(ranks, "ranks", count), count});
  });
}

int clrp_oracle_list_ranks(const ClrpOracle* oracle, int size, const int* members, size_t count,
                           uint16_t* ranks) {
  return guarded([&] {
    oracle_in(oracle).list_ranks(size, array_of(members, "members", count, std::max(size, 0)),
                                 {required(ranks, "ranks", count), count});
  });
}

int clrp_oracle_rank_vector(const ClrpOracle* oracle, uint8_t* ranks, size_t capacity) {
  return guarded([&] {
    clrp::require_rank_vector_fits(oracle_in(oracle).size());
    const std::uint64_t needed = std::uint64_t{1} << oracle->oracle.size();
    if (capacity < needed)
      throw InputError("the rank vector needs room for " + std::to_string(needed) + " ranks");
    std::ranges::copy(oracle->oracle.rank_vector(), required(ranks, "ranks"));
  });
}

int clrp_oracle_count_dependent(const ClrpOracle* oracle, int size, uint64_t* count) {
  const ClrpSets sets{.size = size};
  return clrp_oracle_count_dependent_in(oracle, &sets, count);
}

int clrp_oracle_count_dependent_in(const ClrpOracle* oracle, const ClrpSets* sets, uint64_t* count) {
  return guarded([&] {
    required(count, "count");
    *count = oracle_in(oracle).count_dependent(sets_in(sets));
  });
}

int clrp_oracle_visit_dependent(const ClrpOracle* oracle, const ClrpSets* sets,
                                int (*visit)(void* context, const int* members), void* context) {
  return guarded([&] {
    required(visit, "visit");
    oracle_in(oracle).visit_dependent(
        sets_in(sets), [=](std::span<const int> members) { return visit(context, members.data()) != 0; });
  });
}

int clrp_oracle_first_dependent(const ClrpOracle* oracle, const ClrpSets* sets, int* members, int* found) {
  return guarded([&] {
    required(found, "found");
    required(members, "members", std::max(required(sets, "sets")->size, 0));
    const std::optional<std::vector<int>> first = oracle_in(oracle).first_dependent(sets_in(sets));
    if (first) std::ranges::copy(*first, members);
    *found = first ? 1 : 0;
  });
}
