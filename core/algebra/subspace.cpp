#include "core/algebra/subspace.h"

#include <algorithm>
#include <string>

#include "clrp/error.h"
#include "core/base/limits.h"

namespace clrp {

void require_rank_in_limit(const Field& field, std::int64_t rank, const char* what) {
  if (rank < 0) throw InputError(std::string(what) + " is negative");
  if (rank > max_rank(field.order())) {
    throw InputError(std::string(what) + " is " + std::to_string(rank) + ", but the limit over " +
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

Matrix Subspace::basis() const {
  Matrix rows(dim_, Vector(ambient_));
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
