// The plain twins: slow, obvious linear algebra that shares only the field's tables with the product.
#pragma once

#include <cstdint>
#include <functional>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "core/algebra/subspace.h"
#include "core/base/subset.h"

namespace clrp::test {

using Bases = std::vector<Matrix>;

/// Reproducible on every platform, which the standard distributions are not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  int below(int bound) { return static_cast<int>(engine_() % static_cast<unsigned>(bound)); }
  int between(int low, int high) { return low + below(high - low + 1); }
  bool one_in(int odds) { return below(odds) == 0; }
  Subset subset(int size) { return static_cast<Subset>(engine_()) & first_n(size); }
  std::vector<int> permutation(int size);

  Vector vector(const Field& field, int length);
  Matrix matrix(const Field& field, int rows, int columns);
  /// Random combinations of `rows`.
  Matrix inside(const Field& field, const Matrix& rows, int count, int columns);
  /// Any rank is likely, and so are zero rows and columns.
  Matrix degenerate_matrix(const Field& field, int rows, int columns);
  Matrix invertible_matrix(const Field& field, int size);

 private:
  std::mt19937_64 engine_;
};

[[nodiscard]] std::vector<int> all_field_orders();

/// Runs `body` once on each SIMD target that this processor has.
void on_every_target(const std::function<void()>& body);

[[nodiscard]] Vector plain_combine(const Field& field, const Vector& coefficients, const Matrix& rows,
                                   int columns);
/// The reduced echelon form, without zero rows.
[[nodiscard]] Matrix plain_echelon(const Field& field, Matrix rows);
[[nodiscard]] int plain_rank(const Field& field, const Matrix& rows);
[[nodiscard]] Matrix stacked(const Bases& bases, VariableSet set);
[[nodiscard]] std::vector<std::uint8_t> plain_rank_vector(const Field& field, const Bases& bases);

[[nodiscard]] Matrix all_vectors(const Field& field, int length);
/// Each as its reduced echelon basis.
[[nodiscard]] Bases all_subspaces(const Field& field, int ambient, int dim);

[[nodiscard]] Subset small_subset(Random& random, int size, int most, int least = 1);
/// Subspaces in special position: each is drawn from sums of a few earlier ones, or is new.
[[nodiscard]] Bases random_code(Random& random, const Field& field, int size, int ambient, int largest_dim);

/// The message of the InputError that `work` throws, or "no error".
[[nodiscard]] std::string error_of(const std::function<void()>& work);
[[nodiscard]] bool has(std::string_view text, std::string_view part);

}  // namespace clrp::test
