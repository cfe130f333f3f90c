#include "search/methods/codes/code_form.h"

#include <algorithm>
#include <stdexcept>

#include "core/problem/code_groups.h"
#include "search/methods/orbits/distance/multiset_forms.h"

namespace clrp::codes {
namespace {

/// A column as a point, the factor that makes it that point, and its place.
struct ScaledColumn {
  Vector point;
  Element lead = 1;
  int place = 0;

  friend auto operator<=>(const ScaledColumn&, const ScaledColumn&) = default;
};

std::vector<ScaledColumn> sorted_points(const Field& field, const Matrix& columns) {
  std::vector<ScaledColumn> points;
  for (const Vector& column : columns) {
    const auto lead = std::ranges::find_if(column, [](Element entry) { return entry != 0; });
    ScaledColumn scaled{Vector(column.size()), lead == column.end() ? Element{1} : *lead,
                        static_cast<int>(points.size())};
    add_multiple(field, scaled.point, field.invert(scaled.lead), column);
    points.push_back(std::move(scaled));
  }
  std::ranges::sort(points);
  return points;
}

Matrix columns_of(const oracle::MatrixView& rows) {
  Matrix columns(rows.columns, Vector(rows.rows));
  for (std::size_t i = 0; i < rows.entries.size(); ++i)
    columns[i % rows.columns][i / rows.columns] = static_cast<Element>(rows.entries[i]);
  return columns;
}

}  // namespace

bool CodeForm::can_take(const oracle::LinearCode& code) {
  const std::uint32_t order = code.field()->order();
  return order <= kMaxFieldOrder && code.length() <= kMaxVariables &&
         std::min(code.dimension(), code.redundancy()) <= max_rank(static_cast<int>(order));
}

CodeForm::CodeForm(const oracle::LinearCode& code, const RunControl& control, Work budget)
    : field_(&Field::of(static_cast<int>(code.field()->order()))),
      is_dual_(code.dimension() > code.redundancy()) {
  const oracle::LinearCode usual = code.in_usual_terms();
  columns_ = columns_of(is_dual_ ? usual.checks() : usual.generator());
  const Arrangement points = Arrangement::of_columns(*field_, columns_);
  GroupOrder order;
  if (points.ambient() == 0) order.multiply(field_->degree());
  if (points.ambient() > 0)
    with_rows(*field_, [&](const auto& ops) { order = search(ops, points, control, budget); });
  order = monomial_order(points, order);
  symmetry_.of_code = order.decimal();
  symmetry_.of_points =
      projective_order(Arrangement::of_columns(*field_, columns_of(usual.generator())), order).decimal();
}

template <class Rows>
GroupOrder CodeForm::search(const Rows& ops, const Arrangement& points, const RunControl& control,
                            Work budget) {
  const int rank = points.ambient();
  orbits::Multiset<Rows> multiset;
  multiset.start_in(rank);
  for (const Subspace& point : points) {
    if (point.dim() > 0) multiset.push(std::array{point.row<Rows>(0)}, 0);
  }
  const orbits::GrowthPlan growth{.size = points.size(), .dims = DimSet(2), .rank = {rank, rank}};
  Work per_look = 0;
  const std::function<bool()> spend = [&] {
    budget -= per_look;
    if (budget < 0) throw Stopped{Stop::kBudgetSpent};
    return control.may_continue == nullptr || (*control.may_continue)();
  };
  RunControl limited = control.aside();
  limited.may_continue = &spend;
  orbits::MultisetForms<Rows> forms(ops, growth, limited);
  forms.load(multiset);
  // The search looks at its limits after 64 nodes. Each refines by the light words, or writes every
  // conjugate.
  per_look = 64.0 * points.size() *
             ((field_->degree() * (rank + 40.0)) + (static_cast<double>(forms.light_words()) / 128));
  const orbits::Canonicaliser<Rows>& found = forms.search();
  form_.assign(found.form().begin(), found.form().end());

  // Reducing the frame to the identity brings the columns beside it into its coordinates.
  Matrix joined;
  for (const auto& vector : found.frame()) {
    Vector& column = joined.emplace_back(rank);
    for (int i = 0; i < rank; ++i) column[i] = Rows::get(vector, i);
  }
  joined.insert(joined.end(), columns_.begin(), columns_.end());
  Matrix rows = transposed(joined, rank);
  reduce_rows(*field_, rows);
  columns_ = transposed(rows, static_cast<int>(joined.size()));
  columns_.erase(columns_.begin(), columns_.begin() + rank);
  return found.group_order();
}

std::optional<CodeMap> CodeForm::map_to(const CodeForm& other) const {
  const std::vector<ScaledColumn> targets = sorted_points(*field_, other.columns_);
  Matrix conjugate = columns_;
  for (int frobenius = 0; frobenius < field_->degree(); ++frobenius) {
    const std::vector<ScaledColumn> sources = sorted_points(*field_, conjugate);
    if (std::ranges::equal(sources, targets, {}, &ScaledColumn::point, &ScaledColumn::point)) {
      CodeMap map{std::vector<int>(sources.size()), std::vector<oracle::Entry>(sources.size()), frobenius};
      for (std::size_t i = 0; i < sources.size(); ++i) {
        const Element ratio = field_->multiply(targets[i].lead, field_->invert(sources[i].lead));
        map.images[sources[i].place] = targets[i].place;
        map.scalars[sources[i].place] = is_dual_ ? field_->invert(ratio) : ratio;
      }
      return map;
    }
    for (Vector& column : conjugate) {
      for (Element& entry : column) entry = field_->frobenius(entry);
    }
  }
  // With one length, the same points leave the same number of zero columns.
  if (form_ == other.form_)
    throw std::logic_error("two codes have one canonical form, but no map between them");
  return std::nullopt;
}

}  // namespace clrp::codes
