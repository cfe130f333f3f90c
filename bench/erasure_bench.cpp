// The oracle as an embedder calls it, through the shared library.
#include <fmt/format.h>

#include <numeric>
#include <random>

#include "bench/erasure_tasks.h"

namespace clrp::bench {
namespace {

constexpr std::uint32_t kMersennePrime = 2147483647;

/// The first few entries put a vector in one local group, as in a locally repairable code.
Vectors random_vectors(std::uint32_t order, int count, int length, int groups = 0) {
  std::mt19937_64 random(count + length);
  Vectors vectors{{order}, length};
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < length; ++j)
      vectors.entries.push_back(static_cast<rank::Entry>(j >= groups       ? random() % order
                                                         : i % groups == j ? 1
                                                                           : 0));
  }
  return vectors;
}

rank::Oracle oracle_of(const Vectors& vectors) {
  return rank::Oracle::from_rows(vectors.field, {vectors.count(), vectors.length, vectors.entries},
                                 std::vector<int>(vectors.count(), 1));
}

void enter_all_sets(std::uint32_t order, int count, int length, int size) {
  const std::string contest =
      fmt::format("erasures GF({}) every {} of {} in dimension {}", order, size, count, length);
  const auto vectors = [=] { return random_vectors(order, count, length); };
  enter(contest, "clrp", [=] {
    return for_each_item(
        1, [=, oracle = oracle_of(vectors())](std::size_t) { return oracle.count_dependent({size}); });
  });
  enter(contest, "scalar code", [=] { return scalar_dependent_sets(vectors(), size); });
#ifdef CLRP_HAS_ISAL
  if (order == 256 && size == length) enter(contest, "ISA-L", [=] { return isal_dependent_sets(vectors()); });
#endif
}

SubsetTask random_subsets(std::uint32_t order, int count, int size, int subsets) {
  SubsetTask task{random_vectors(order, count, size, std::min(size / 2, 4)), size};
  std::mt19937_64 random(subsets);
  std::vector<int> members(count);
  std::iota(members.begin(), members.end(), 0);
  for (int i = 0; i < subsets * size; ++i) {
    std::swap(members[i % size], members[(i % size) + (random() % (count - (i % size)))]);
    task.members.push_back(members[i % size]);
  }
  return task;
}

template <class RankAll>
Contender ranks_at_once(std::size_t count, const RankAll& rank_all) {
  auto ranks = std::make_shared<std::vector<std::uint16_t>>(count);
  return {[=] { rank_all(*ranks); }, [=] { return Result(ranks->begin(), ranks->end()); },
          static_cast<double>(count)};
}

Contender as_matrices(const SubsetTask& task) {
  std::vector<rank::Entry> entries;
  for (const int member : task.members) {
    const auto first = task.vectors.entries.begin() + (member * task.size);
    entries.insert(entries.end(), first, first + task.size);
  }
  return ranks_at_once(task.count(), [=](std::vector<std::uint16_t>& ranks) {
    ranks = rank::matrix_ranks_u32(task.vectors.field, task.size, task.size, entries);
  });
}

void enter_subsets(std::uint32_t order, int count, int size) {
  const std::string contest = fmt::format("erasures GF({}) random {} of {}", order, size, count);
  const auto add = [=](const char* name, const std::function<Contender(const SubsetTask&)>& prepare) {
    enter(contest, name, [=] {
      return prepare(random_subsets(order, count, size, std::clamp(500'000 / (size * size), 1, 4096)));
    });
  };
  add("scalar code", &scalar_subset_ranks);
  add("clrp, one a call", [](const SubsetTask& task) {
    return for_each_item(task.count(), [=, oracle = oracle_of(task.vectors)](std::size_t subset) {
      return oracle.list_rank(std::span(task.members).subspan(subset * task.size, task.size));
    });
  });
  add("clrp, a batch", [](const SubsetTask& task) {
    return ranks_at_once(task.count(), [=, oracle = oracle_of(task.vectors)](std::span<std::uint16_t> ranks) {
      oracle.list_ranks(task.size, task.members, ranks);
    });
  });
  add("clrp, as matrices", &as_matrices);
#ifdef CLRP_HAS_ISAL
  if (order == 256) add("ISA-L", &isal_subsets_are_bases);
#endif
#ifdef CLRP_HAS_FLINT
  if (order > 2) add("FLINT", &flint_subset_ranks);
#endif
}

void enter_inverse(std::uint32_t order, int size) {
  const std::string contest = fmt::format("erasures GF({}) inverse of {}x{}", order, size, size);
  const auto square = [=] { return random_vectors(order, size, size); };
  enter(contest, "clrp", [=] {
    return for_each_item(1, [matrix = square()](std::size_t) {
      const auto inverse = rank::matrix_inverse(matrix.field, {matrix.length, matrix.length, matrix.entries});
      return inverse ? checksum(*inverse) : 0;
    });
  });
#ifdef CLRP_HAS_ISAL
  if (order == 256) enter(contest, "ISA-L", [=] { return isal_inverse(square()); });
#endif
#ifdef CLRP_HAS_FLINT
  if (order % 2 != 0) enter(contest, "FLINT", [=] { return flint_inverse(square()); });
#endif
}

}  // namespace

void enter_erasure_contests() {
  for (const auto& [count, size] : {std::pair(14, 4), {24, 8}, {40, 6}, {154, 4}, {255, 2}})
    enter_all_sets(256, count, size, size);
  enter_all_sets(256, 30, 12, 6);
  enter_all_sets(2, 48, 24, 6);
  for (const std::uint32_t order : {32U, 65536U, 65521U, kMersennePrime}) enter_all_sets(order, 24, 8, 8);

  for (const int size : {4, 9, 16, 40, 512}) enter_subsets(256, size > 64 ? 1024 : 128, size);
  for (const int size : {16, 48}) enter_subsets(2, 128, size);
  for (const std::uint32_t order : {65536U, 65521U, kMersennePrime}) {
    for (const int size : {4, 12, 256}) enter_subsets(order, size > 64 ? 1024 : 128, size);
  }

  for (const std::uint32_t order : {256U, kMersennePrime}) {
    for (const int size : {10, 200}) enter_inverse(order, size);
  }
  enter_inverse(kMersennePrime, 1024);
}

}  // namespace clrp::bench
