#include <fmt/format.h>

#include "bench/samples.h"
#include "core/algebra/rank_vector.h"

namespace clrp::bench {
namespace {

/// Random subspaces of dimension 2, in a space that half of them span.
std::shared_ptr<Arrangement> random_lines(int order, int size) {
  std::mt19937_64 random(size);
  std::vector<Matrix> bases(size, Matrix(2, Vector(size)));
  for (Matrix& basis : bases) {
    for (Vector& row : basis)
      std::ranges::generate(row, [&] { return static_cast<Element>(random() % order); });
  }
  return std::make_shared<Arrangement>(Field::of(order), size, bases);
}

Contender all_ranks(int order, int size, bool whole) {
  auto ranks = std::make_shared<std::vector<std::uint8_t>>(std::size_t{1} << size);
  const auto run = [=, lines = random_lines(order, size)] {
    if (whole) *ranks = rank_vector_of(*lines);
    for (Subset set = 0; !whole && set < ranks->size(); ++set)
      (*ranks)[set] = static_cast<std::uint8_t>(lines->rank(set));
  };
  return {run, [=] { return Result(ranks->begin(), ranks->end()); }};
}

}  // namespace

void enter_rank_vector_contests() {
  for (const int order : {2, 3, 4, 7}) {
    for (const int size : {8, 12, 16}) {
      const std::string contest = fmt::format("rank vector GF({}) {} subspaces", order, size);
      enter(contest, "clrp", [=] { return all_ranks(order, size, true); });
      enter(contest, "an elimination each", [=] { return all_ranks(order, size, false); });
    }
  }
}

}  // namespace clrp::bench
