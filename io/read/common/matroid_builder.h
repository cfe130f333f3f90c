// What the readers of matroids share: from named elements and their sets, a matrix or a graph to a statement.
#pragma once

#include <gmpxx.h>

#include "core/algebra/field.h"
#include "core/base/limit_check.h"
#include "core/statement/matroid.h"
#include "core/statement/statement.h"
#include "io/text/text.h"

namespace clrp::io {

/// Each method throws InputError, at the place, for what is no matroid.
class MatroidBuilder {
 public:
  using Sets = std::vector<VariableSet>;
  using Bounds = std::vector<Matroid::RankBound>;
  /// All of one length.
  using Rows = std::vector<std::vector<mpq_class>>;
  using Edge = std::pair<std::string, std::string>;

  /// With no names, a matrix numbers its columns from `first_number`, and a graph names edges by their ends.
  MatroidBuilder(std::vector<std::string> names, Place place, const LimitCheck& check, int first_number = 1);

  [[nodiscard]] Statement from_bases(Sets bases);
  /// With no rank, the bounds must rule out every circuit.
  [[nodiscard]] Statement from_bounds(std::optional<int> rank, Bounds bounds);
  [[nodiscard]] Statement from_hyperplanes(const Sets& hyperplanes);
  /// A `field` of 0 is the rationals. In any other, each entry is the number of an element.
  [[nodiscard]] Statement from_matrix(int field, const Rows& rows);
  [[nodiscard]] Statement from_graph(const std::vector<Edge>& edges);

 private:
  [[nodiscard]] int size() const { return static_cast<int>(names_.size()); }
  void name_elements(std::size_t count, std::string_view what);
  [[nodiscard]] Statement from_rationals(const Rows& rows);
  [[nodiscard]] Statement finished(Matroid::Definition definition);

  std::vector<std::string> names_;
  Place place_;
  const LimitCheck& check_;
  int first_number_;
};

/// Nothing if the characteristic divides the denominator.
[[nodiscard]] std::optional<Element> element_of_fraction(const mpq_class& value, const Field& field);

}  // namespace clrp::io
