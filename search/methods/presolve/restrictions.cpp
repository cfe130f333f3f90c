#include "search/methods/presolve/restrictions.h"

#include <algorithm>
#include <numeric>

namespace clrp::presolve {
namespace {

constexpr std::size_t kMostRestrictions = 8;
constexpr int kSmallRanks = 3;

std::int64_t rounded_down(std::int64_t value, int divisor) {
  return (value / divisor) - (value % divisor < 0 ? 1 : 0);
}

Problem divided(Problem problem, int copies) {
  for (DimSet& dims : problem.code_class.dims) {
    const DimSet whole = std::exchange(dims, {});
    for (int dim = 0; dim * copies <= kMaxRank; ++dim) dims[dim] = whole[dim * copies];
  }
  Range& rank = problem.code_class.rank;
  rank = {(rank.low + copies - 1) / copies, std::min(rank.high, max_rank(problem.field->order())) / copies};
  for (std::uint8_t& value : problem.ranks) value = static_cast<std::uint8_t>(value / copies);
  for (Constraint& constraint : problem.constraints) {
    if (constraint.low != -Constraint::kUnbounded) constraint.low = -rounded_down(-constraint.low, copies);
    if (constraint.high != Constraint::kUnbounded) constraint.high = rounded_down(constraint.high, copies);
  }
  return problem;
}

int common_divisor(const Problem& problem) {
  int divisor = 0;
  for (const DimSet& dims : problem.code_class.dims) divisor = std::gcd(divisor, extent(dims).high);
  for (const int rank : problem.ranks) divisor = std::gcd(divisor, rank);
  return divisor;
}

/// The problem at its least ranks, and with points for the variables whose dimension is free.
void add_small(const Problem& problem, std::vector<Restriction>& found) {
  if (!problem.ranks.empty()) return;
  Problem points = problem;
  bool is_free = false;
  int least_rank = problem.code_class.rank.low;
  for (DimSet& dims : points.code_class.dims) {
    const Range range = extent(dims);
    least_rank = std::max(least_rank, range.low);
    if (range.high <= 1 || range.low > 1 || !dims[1]) continue;
    dims &= dims_between(0, 1);
    is_free = true;
  }
  // In a network, it is the sources that have a size, and smaller edges are no easier.
  const bool has_exact =
      std::ranges::any_of(problem.code_class.dims, [](const DimSet& dims) { return dims.count() == 1; });
  const int ranks_end =
      std::min({least_rank + kSmallRanks, problem.code_class.rank.high, max_rank(problem.field->order())});
  const auto add_ranks = [&](const Problem& base, std::string_view name) {
    for (int rank = least_rank; rank < ranks_end; ++rank) {
      found.push_back({base, 1, name});
      CodeClass& codes = found.back().problem.code_class;
      codes.rank = {rank, rank};
      for (DimSet& dims : codes.dims) dims &= dims_between(0, rank);
    }
  };
  if (is_free && !has_exact) {
    add_ranks(points, "small dimensions");
    found.push_back({points, 1, "small dimensions"});
  }
  add_ranks(problem, "a small rank");
}

}  // namespace

std::vector<Restriction> restrictions_of(const Problem& problem) {
  std::vector<Restriction> found;
  const Field& field = *problem.field;
  const int divisor = common_divisor(problem);
  for (int copies = divisor; copies >= 1; --copies) {
    for (int degree = 1, order = field.characteristic(); divisor % copies == 0 && degree <= field.degree();
         ++degree, order *= field.characteristic()) {
      if (field.degree() % degree != 0 || (copies == 1 && degree == field.degree()) ||
          found.size() == kMostRestrictions)
        continue;
      found.push_back(
          {divided(problem, copies), copies, copies > 1 ? "copies of a smaller code" : "a subfield"});
      found.back().problem.field = &Field::of(order);
    }
  }
  add_small(problem, found);
  std::erase_if(found, [](const Restriction& restriction) {
    const CodeClass& codes = restriction.problem.code_class;
    return codes.rank.low > codes.rank.high || std::ranges::any_of(codes.dims, &DimSet::none);
  });
  return found;
}

Arrangement Restriction::lifted(const Arrangement& code, const Field& field) const {
  std::vector<Matrix> bases;
  for (const Subspace& subspace : code) {
    Matrix& basis = bases.emplace_back();
    for (int copy = 0; copy < copies; ++copy) {
      for (const Vector& row : subspace.basis()) {
        std::ranges::transform(row,
                               basis.emplace_back(copies * code.ambient()).begin() + (copy * code.ambient()),
                               [&](Element entry) { return embedded(code.field(), entry, field); });
      }
    }
  }
  return {field, copies * code.ambient(), bases};
}

}  // namespace clrp::presolve
