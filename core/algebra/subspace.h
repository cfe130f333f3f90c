#pragma once

#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "clrp/error.h"
#include "core/algebra/echelon.h"
#include "core/algebra/elimination.h"
#include "core/algebra/field.h"
#include "core/base/variable_set.h"

namespace clrp {

/// A subspace of GF(q)^ambient, as its packed reduced echelon basis. Equal subspaces compare equal.
class Subspace {
 public:
  /// The span of any rows. Throws InputError if they do not lie in GF(q)^ambient, or that is too large.
  Subspace(const Field& field, int ambient, const Matrix& rows = {});

  template <class Rows, class = typename Rows::Row>
  Subspace(const Rows& ops, int ambient, Echelon<Rows> span)
      : field_(&ops.field()), ambient_(ambient), dim_(span.dim()) {
    span.sort();
    words_.resize(span.rows().size_bytes() / sizeof(std::uint64_t));
    if (dim_ > 0) std::memcpy(words_.data(), span.rows().data(), span.rows().size_bytes());
  }

  /// Past the rank limit it keeps plain rows, and then has no row() or add_to(). The rows must be sound.
  static Subspace of_any_rank(const Field& field, int ambient, Matrix rows);

  [[nodiscard]] const Field& field() const { return *field_; }
  [[nodiscard]] int ambient() const { return ambient_; }
  [[nodiscard]] int dim() const { return dim_; }
  [[nodiscard]] Matrix basis() const;

  template <class Rows>
  [[nodiscard]] typename Rows::Row row(int index) const {
    typename Rows::Row row;
    std::memcpy(&row, &std::as_bytes(std::span(words_))[index * sizeof row], sizeof row);
    return row;
  }

  template <class Rows>
  void add_to(const Rows& ops, Echelon<Rows>& span) const {
    for (int i = 0; i < dim_ && span.dim() < ambient_; ++i) span.add(ops, row<Rows>(i));
  }

  friend bool operator==(const Subspace&, const Subspace&) = default;

 private:
  const Field* field_;
  int ambient_;
  int dim_ = 0;
  std::vector<std::uint64_t> words_;
};

/// Labelled subspaces of one space: a code, with a subspace for each variable.
class Arrangement {
 public:
  Arrangement(const Field& field, int ambient, const std::vector<Matrix>& bases = {});

  /// With the length of the rows as the ambient dimension.
  static Arrangement spanned_by(const Field& field, const std::vector<Matrix>& bases);

  /// As Subspace::of_any_rank(). No search takes one that is past the rank limit.
  static Arrangement of_any_rank(const Field& field, int ambient, std::vector<Matrix> bases);
  /// A point for each column, or for a zero column the zero subspace.
  static Arrangement of_columns(const Field& field, const Matrix& columns);

  /// The subspace must have this arrangement's field and ambient dimension.
  void push_back(Subspace subspace);

  [[nodiscard]] const Field& field() const { return *field_; }
  [[nodiscard]] int ambient() const { return ambient_; }
  [[nodiscard]] int size() const { return static_cast<int>(subspaces_.size()); }
  [[nodiscard]] const Subspace& operator[](int index) const { return subspaces_[index]; }
  [[nodiscard]] auto begin() const { return subspaces_.begin(); }
  [[nodiscard]] auto end() const { return subspaces_.end(); }

  [[nodiscard]] std::vector<Matrix> bases() const;
  [[nodiscard]] std::vector<int> dims() const;
  /// The other way from of_columns(). No subspace may be larger than a point.
  [[nodiscard]] Matrix columns() const;
  [[nodiscard]] bool is_packed() const { return ambient_ <= max_rank(field_->order()); }
  /// The dimension of the sum of these subspaces.
  [[nodiscard]] int rank(VariableSet set) const;
  /// The number of distinct non-zero subspaces.
  [[nodiscard]] int simple_size() const;

  friend bool operator==(const Arrangement&, const Arrangement&) = default;

 private:
  const Field* field_;
  int ambient_;
  std::vector<Subspace> subspaces_;
};

class RankLimitError : public InputError {
 public:
  using InputError::InputError;
};

/// Throws RankLimitError, naming the limit, if `rank` is past what the packed rows hold.
void require_rank_in_limit(const Field& field, std::int64_t rank, const char* what);

}  // namespace clrp
