#include "search/methods/orbits/distance/allowed_subspaces.h"

namespace clrp::orbits {
namespace {

constexpr std::uint64_t kMostIndices = std::uint64_t{1} << 31;

template <class Rows>
int last_column(const typename Rows::Row& row) {
  int last = 0;
  Rows::for_each_entry(row, [&](int column, Element /*value*/) { last = column; });
  return last;
}

}  // namespace

template <class Rows>
AllowedSubspaces<Rows>::AllowedSubspaces(const Rows& ops, const GrowthPlan& growth,
                                         Hyperplanes<Rows>& hyperplanes, const RunControl& control)
    : ops_(ops),
      growth_(&growth),
      hyperplanes_(&hyperplanes),
      control_(&control),
      numbering_(ops),
      spans_(ops) {}

template <class Rows>
Grassmannian<Rows>& AllowedSubspaces<Rows>::grassmannian(int rank, int dim) {
  return grassmannians_.try_emplace({rank, dim}, ops_, rank, dim).first->second;
}

template <class Rows>
std::uint64_t AllowedSubspaces<Rows>::index_limit(int rank, int dim) {
  return dim == 0 ? 1 : dim == 1 ? numbering_.point_limit(rank) : grassmannian(rank, dim).size();
}

template <class Rows>
void AllowedSubspaces<Rows>::basis_at(int rank, int dim, std::uint32_t index, Row* rows) {
  if (dim == 1) rows[0] = numbering_.point_at(index);
  if (dim > 1) grassmannian(rank, dim).basis_at(index, rows);
}

template <class Rows>
std::uint32_t AllowedSubspaces<Rows>::index_of(int rank, std::span<const Row> rows) {
  if (rows.size() <= 1) return rows.empty() ? 0 : numbering_.point_of(rows[0], rank);
  Echelon<Rows> span;
  for (const Row& row : rows) span.add(ops_, row);
  span.sort();
  return grassmannian(rank, span.dim()).index_of(span.rows());
}

template <class Rows>
bool AllowedSubspaces<Rows>::for_each_point(const Multiset<Rows>& code, bool is_whole, const Visitor& visit) {
  // With no room at all, only the whole span will do.
  if (is_whole && most_held() == 0 && code.rank() > 1) return true;
  const bool has_full = is_whole && most_held() > 0 && code.size() >= most_held();
  if (has_full) {
    hyperplanes_->load(code);
    struck_.assign(hyperplanes_->counts().size(), 0);
    hyperplanes_->for_each_holding(most_held(), [&](std::uint32_t full) {
      const Row normal = numbering_.vector_of(full);
      hyperplanes_->fill_mask({&normal, 1}, mask_);
      std::transform(mask_.data(), mask_.data() + mask_.size(), struck_.data(), struck_.data(),
                     std::bit_or());
    });
  }
  const auto try_point = [&](std::uint32_t point) {
    return (has_full && struck_[point] != 0) || visit(point);
  };
  if (growth_->independent < 2) return numbering_.all_points(code.rank(), try_point);

  // Most are forbidden, so whole blocks of the table are passed over.
  constexpr std::uint64_t kBlock = 16;
  const std::uint8_t* const spans = spans_.of(code);
  const auto least = static_cast<std::uint8_t>(growth_->independent);
  for (std::uint64_t i = 0, first = 1; std::cmp_less(i, code.rank()); ++i, first *= ops_.order()) {
    for (std::uint64_t start = first; start < 2 * first; start += kBlock) {
      std::uint8_t most = 0;
      for (std::uint64_t x = 0; x < kBlock; ++x) most = std::max(most, spans[start + x]);
      for (std::uint64_t point = start; most >= least && point < std::min(start + kBlock, 2 * first);
           ++point) {
        if (spans[point] >= least && !try_point(static_cast<std::uint32_t>(point))) return false;
      }
    }
  }
  return true;
}

template <class Rows>
bool AllowedSubspaces<Rows>::extend_basis(const Multiset<Rows>& code, std::size_t missing, std::size_t first,
                                          const Visitor& visit) {
  if (missing == 0) return visit(index_of(code.rank(), basis_));
  control_->throw_if_stopped();
  const std::uint8_t* const spans = spans_.of(code);
  const std::size_t known = span_.size();
  for (; first < free_points_.size(); ++first) {
    const Row row = numbering_.vector_of(free_points_[first]);
    const auto is_free_with = [&](Row sum) {
      ops_.add_multiple(sum, 1, row);
      return spans[numbering_.number_of(sum, code.rank())] >= growth_->independent;
    };
    if (std::ranges::any_of(basis_,
                            [&](const Row& old) { return Rows::get(row, last_column<Rows>(old)) != 0; }) ||
        !std::ranges::all_of(span_, is_free_with))
      continue;
    for (std::size_t i = 0; missing > 1 && i < known * (ops_.order() - 1); ++i)
      ops_.add_multiple(span_.emplace_back(Row(span_[i % known])), static_cast<Element>(1 + (i / known)),
                        row);
    basis_.push_back(row);
    const bool goes_on = extend_basis(code, missing - 1, first + 1, visit);
    basis_.pop_back();
    span_.resize(known);
    if (!goes_on) return false;
  }
  return true;
}

template <class Rows>
bool AllowedSubspaces<Rows>::for_each(const Multiset<Rows>& code, int dim, bool is_whole,
                                      const Visitor& visit) {
  if (dim == 0) return visit(0);
  const std::uint64_t limit = index_limit(code.rank(), dim);
  if (limit >= kMostIndices) throw Stopped{Stop::kTooManyCandidates};
  if (dim == 1) return for_each_point(code, is_whole, visit);
  if (growth_->independent < 2) {
    std::uint32_t index = 0;
    while (index < limit && visit(index)) ++index;
    return index == limit;
  }
  free_points_.clear();
  for_each_point(code, false, [&](std::uint32_t point) {
    free_points_.push_back(point);
    return true;
  });
  basis_.clear();
  span_.assign(1, Row{});
  return extend_basis(code, dim, 0, visit);
}

template <class Rows>
bool AllowedSubspaces<Rows>::has_any(const Multiset<Rows>& code) {
  for (int dim = 1; dim <= code.rank(); ++dim) {
    const auto is_held = [&](std::uint32_t index) {
      if (dim == 1 || code.size() < most_held()) return false;
      std::array<Row, Rows::kMaxColumns> rows;
      basis_at(code.rank(), dim, index, rows.data());
      hyperplanes_->load(code);
      return !hyperplanes_->ties_of({rows.data(), static_cast<std::size_t>(dim)}, {}, most_held());
    };
    if (growth_->dims[dim] && !for_each(code, dim, true, is_held)) return true;
  }
  return false;
}

CLRP_INSTANTIATE_FOR_ROWS(AllowedSubspaces);

}  // namespace clrp::orbits
