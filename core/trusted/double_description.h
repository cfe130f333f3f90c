// The extreme rays of a cone that is given by inequalities, by Motzkin's double description in whole numbers.
//
// A new inequality keeps the rays that satisfy it, and adds one where it crosses each edge of the cone. Two
// rays span an edge just if no third lies on all the boundaries that both lie on (Fukuda and Prodon).
#pragma once

#include <vector>

#include "core/base/limit_check.h"
#include "core/trusted/exact.h"

namespace clrp::trusted {

class DoubleDescription {
 public:
  using Vector = std::vector<mpz_class>;

  /// The whole space.
  explicit DoubleDescription(int dimension);
  [[nodiscard]] static DoubleDescription orthant(int dimension);

  /// Keeps the x with a.x >= 0. If the check throws, nothing has changed.
  void cut(const Vector& a, const LimitCheck& check = {});

  /// The cone is all sums of multiples of the lines, and of positive multiples of the rays. Each has coprime
  /// entries, and the rays are sorted.
  [[nodiscard]] const std::vector<Vector>& lines() const { return lines_; }
  [[nodiscard]] std::vector<Vector> rays() const;
  /// Operations on numbers and words, so far.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

 private:
  struct Ray {
    Vector entries;
    /// A bit for each inequality that has cut the cone, set if the ray is on its boundary.
    std::vector<std::uint64_t> boundaries;
  };

  void cut_line(const Vector& a, std::size_t line);
  [[nodiscard]] bool span_an_edge(const Ray& first, const Ray& second, std::vector<std::uint64_t>& shared);
  void add_boundary(Ray& ray, bool is_on_it) const;

  int dimension_;
  std::vector<Vector> lines_;
  std::vector<Ray> rays_;
  std::size_t cuts_ = 0;
  std::uint64_t steps_ = 0;
};

[[nodiscard]] inline DoubleDescription::Vector exact_vector(const std::vector<std::int64_t>& entries) {
  DoubleDescription::Vector vector;
  for (const std::int64_t entry : entries) vector.push_back(exact(entry));
  return vector;
}

/// They must have one length.
[[nodiscard]] mpz_class product(const DoubleDescription::Vector& a, const DoubleDescription::Vector& b);

}  // namespace clrp::trusted
