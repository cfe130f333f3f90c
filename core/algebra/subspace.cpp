#include "core/algebra/subspace.h"

#include <algorithm>
#include <string>

#include "clrp/error.h"
#include "core/base/limits.h"

namespace clrp {

namespace {

std::size_t words_in_row(int entries) { return (entries + 7) / 8; }

}  // namespace

void require_rank_in_limit(const Field& field, std::int64_t rank, const char* what) {
  if (rank < 0) throw InputError(std::string(what) + " is negative");
  if (rank > max_rank(field.order())) {
    throw RankLimitError(std::string(what) + " is " + std::to_string(rank) + ", but the limit over " +
                         field.name() + " is rank " + std::to_string(max_rank(field.order())));
  }
}

Subspace::Subspace(const Field& field, int ambient, const Matrix& rows) : field_(&field), ambient_(ambient) {
  require_rank_in_limit(field, ambient, "the length of a row");
  for (const Vector& row : rows) {
    if (std::ssize(row) != ambient) {
      throw InputError("a row has " + std::to_string(row.size()) + " entries, not " +
                       std::to_string(ambient));
    }
    for (const Element entry : row) {
      if (entry >= field.order())
        throw InputError(std::to_string(entry) + " is not an element of " + field.name());
    }
  }
  with_rows(field, [&]<class Rows>(const Rows& ops) {
    Echelon<Rows> span;
    for (const Vector& row : rows) span.add(ops, Rows::pack(row));
    *this = Subspace(ops, ambient, span);
  });
}

Subspace Subspace::of_any_rank(const Field& field, int ambient, Matrix rows) {
  if (ambient <= max_rank(field.order())) return {field, ambient, rows};
  Subspace plain(field, 0);
  plain.ambient_ = ambient;
  plain.dim_ = static_cast<int>(reduce_rows(field, rows).size());
  const std::size_t words = words_in_row(ambient);
  plain.words_.resize(words * rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i)
    std::memcpy(&plain.words_[i * words], rows[i].data(), ambient);
  return plain;
}

Matrix Subspace::basis() const {
  Matrix rows(dim_, Vector(ambient_));
  if (ambient_ > max_rank(field_->order())) {
    for (int i = 0; i < dim_; ++i) std::memcpy(rows[i].data(), &words_[i * words_in_row(ambient_)], ambient_);
    return rows;
  }
  with_rows(*field_, [&]<class Rows>(const Rows&) {
    for (int i = 0; i < dim_; ++i) {
      Rows::for_each_entry(row<Rows>(i), [&](int column, Element value) { rows[i][column] = value; });
    }
  });
  return rows;
}

Arrangement::Arrangement(const Field& field, int ambient, const std::vector<Matrix>& bases)
    : field_(&field), ambient_(ambient) {
  require_rank_in_limit(field, ambient, "the length of a row");
  for (const Matrix& rows : bases) subspaces_.emplace_back(field, ambient, rows);
}

Arrangement Arrangement::spanned_by(const Field& field, const std::vector<Matrix>& bases) {
  const auto first = std::ranges::find_if_not(bases, &Matrix::empty);
  const std::size_t ambient = first == bases.end() ? 0 : first->front().size();
  return {field, static_cast<int>(std::min<std::size_t>(ambient, INT32_MAX)), bases};
}

Arrangement Arrangement::of_any_rank(const Field& field, int ambient, std::vector<Matrix> bases) {
  Arrangement code(field, 0);
  code.ambient_ = ambient;
  code.subspaces_.reserve(bases.size());
  for (Matrix& rows : bases)
    code.subspaces_.push_back(Subspace::of_any_rank(field, ambient, std::move(rows)));
  return code;
}

Arrangement Arrangement::of_columns(const Field& field, const Matrix& columns) {
  std::vector<Matrix> bases;
  bases.reserve(columns.size());
  for (const Vector& column : columns) bases.emplace_back(1, column);
  return of_any_rank(field, columns.empty() ? 0 : static_cast<int>(columns[0].size()), std::move(bases));
}

Matrix Arrangement::columns() const {
  Matrix columns;
  columns.reserve(subspaces_.size());
  for (const Subspace& point : subspaces_)
    columns.push_back(point.dim() == 0 ? Vector(ambient_) : std::move(point.basis()[0]));
  return columns;
}

std::vector<Matrix> Arrangement::bases() const {
  std::vector<Matrix> bases;
  bases.reserve(subspaces_.size());
  for (const Subspace& subspace : subspaces_) bases.push_back(subspace.basis());
  return bases;
}

void Arrangement::push_back(Subspace subspace) {
  if (&subspace.field() != field_ || subspace.ambient() != ambient_) {
    throw InputError("the subspaces of an arrangement must lie in one space");
  }
  subspaces_.push_back(std::move(subspace));
}

std::vector<int> Arrangement::dims() const {
  std::vector<int> dims;
  dims.reserve(subspaces_.size());
  for (const Subspace& subspace : subspaces_) dims.push_back(subspace.dim());
  return dims;
}

int Arrangement::rank(VariableSet set) const {
  if (!is_packed()) {
    Matrix rows;
    for (const int i : set) std::ranges::move(subspaces_[i].basis(), std::back_inserter(rows));
    return static_cast<int>(reduce_rows(*field_, rows).size());
  }
  return with_rows(*field_, [&]<class Rows>(const Rows& ops) {
    Echelon<Rows> span;
    for (const int i : set) subspaces_[i].add_to(ops, span);
    return span.dim();
  });
}

int Arrangement::simple_size() const {
  int distinct = 0;
  for (auto it = begin(); it != end(); ++it) {
    if (it->dim() > 0 && std::find(begin(), it, *it) == it) ++distinct;
  }
  return distinct;
}

}  // namespace clrp
