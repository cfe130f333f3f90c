#include "clrp/rank_c.h"
#include "clrp/rank.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <new>
#include <string>

#include "core/algebra/matrix_batch.h"
#include "core/algebra/rank_oracle.h"

struct ClrpOracle {
  clrp::rank::Oracle oracle;
};

namespace {

using clrp::InputError;

/// Fixed, so that reporting a failure cannot fail.
thread_local std::array<char, 256> last_error{};

int fail(int status, const char* cause) noexcept {
  std::snprintf(last_error.data(), last_error.size(), "%s", cause);
  return status;
}

template <class Work>
int guarded(const Work& work) noexcept {
  try {
    work();
    return CLRP_OK;
  } catch (const InputError& error) {
    return fail(CLRP_BAD_INPUT, error.what());
  } catch (const std::bad_alloc&) {
    return fail(CLRP_OUT_OF_MEMORY, "out of memory");
  } catch (const std::length_error&) {
    return fail(CLRP_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return fail(CLRP_INTERNAL_ERROR, error.what());
  } catch (...) {
    return fail(CLRP_INTERNAL_ERROR, "unknown failure");
  }
}

/// An array of no items may be null.
template <class Item>
Item* required(Item* pointer, const char* name, std::size_t count = 1) {
  if (pointer == nullptr && count > 0) throw InputError(std::string(name) + " is NULL");
  return pointer;
}

}  // namespace

int clrp_oracle_new(int field, int columns, int subspaces, const int* row_counts, const uint8_t* entries,
                    ClrpOracle** oracle) {
  return guarded([&] {
    required(oracle, "oracle");
    clrp::require_rank_in_limit(clrp::Field::of(field), columns, "the length of a row");
    if (subspaces < 0 || subspaces > clrp::RankOracle::kMaxSubspaces)
      throw InputError("the number of subspaces must be from 0 to 32");
    std::vector<clrp::rank::Matrix> bases;
    for (const int rows : std::span(required(row_counts, "row_counts", subspaces), subspaces)) {
      if (rows < 0) throw InputError("a row count is negative");
      clrp::rank::Matrix& basis = bases.emplace_back();
      for (int i = 0; i < rows && columns > 0; ++i, entries += columns)
        basis.emplace_back(required(entries, "entries"), entries + columns);
    }
    *oracle = new ClrpOracle{{field, bases}};
  });
}

void clrp_oracle_free(ClrpOracle* oracle) { delete oracle; }

int clrp_oracle_rank(const ClrpOracle* oracle, uint32_t subset, int* rank) {
  return guarded([&] { *required(rank, "rank") = required(oracle, "oracle")->oracle.rank(subset); });
}

int clrp_oracle_ranks(const ClrpOracle* oracle, const uint32_t* subsets, size_t count, uint8_t* ranks) {
  return guarded([&] {
    std::ranges::copy(required(oracle, "oracle")->oracle.ranks({required(subsets, "subsets", count), count}),
                      required(ranks, "ranks", count));
  });
}

int clrp_oracle_rank_vector(const ClrpOracle* oracle, uint8_t* ranks, size_t capacity) {
  return guarded([&] {
    const std::uint64_t needed = std::uint64_t{1} << required(oracle, "oracle")->oracle.size();
    if (capacity < needed)
      throw InputError("the rank vector needs room for " + std::to_string(needed) + " ranks");
    std::ranges::copy(oracle->oracle.rank_vector(), required(ranks, "ranks"));
  });
}

int clrp_matrix_ranks(int field, int rows, int columns, const uint8_t* entries, size_t count,
                      uint8_t* ranks) {
  return guarded([&] {
    const std::size_t size = clrp::MatrixBatch(clrp::Field::of(field), rows, columns).entries_per_matrix();
    if (count > PTRDIFF_MAX / size) throw InputError("the number of matrices is too large");
    std::ranges::copy(
        clrp::rank::matrix_ranks(field, rows, columns, {required(entries, "entries", count), count * size}),
        required(ranks, "ranks", count));
  });
}

const char* clrp_last_error() { return last_error.data(); }

const char* clrp_simd_target() {
  const char* name = "";
  // The names are literals, so they end in a zero.
  guarded([&] { name = clrp::rank::simd_target().data(); });
  return name;
}
