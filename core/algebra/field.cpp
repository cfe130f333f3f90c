#include "core/algebra/field.h"

#include <algorithm>
#include <memory>
#include <mutex>

#include "clrp/error.h"
#include "core/base/conway.h"
#include "core/base/limits.h"

namespace clrp {
namespace {

constexpr std::size_t kStride = simd::FieldTables::kStride;

int least_primitive_root(int prime) {
  for (int root = 1;; ++root) {
    int period = 1;
    for (int power = root; power != 1; power = power * root % prime) ++period;
    if (period == prime - 1) return root;
  }
}

}  // namespace

bool Field::exists(int order) { return is_field_order(order); }

const Field& Field::of(int order) {
  if (!exists(order)) {
    throw InputError("the field size must be a prime power from 2 to 256, not " + std::to_string(order));
  }
  static std::array<std::once_flag, kMaxFieldOrder + 1> built;
  static std::array<std::unique_ptr<const Field>, kMaxFieldOrder + 1> fields;
  std::call_once(built[order], [order] { fields[order].reset(new Field(order)); });
  return *fields[order];
}

Field::Field(int order) {
  tables_.order = order;
  tables_.characteristic = smallest_factor(order);
  for (int rest = order; rest > 1; rest /= characteristic()) ++tables_.degree;
  if (degree() > 1) {
    const auto& lower =
        std::ranges::find(kConwayPolynomials, order, &ConwayPolynomial::order)->lower_coefficients;
    modulus_.assign(lower.begin(), lower.begin() + degree());
  }
  build_addition();
  build_powers();
  build_multiplication();
}

void Field::build_addition() {
  const int p = characteristic();
  std::vector<int> digit(order());
  std::vector<int> higher(order());
  for (int a = 0; a < order(); ++a) {
    digit[a] = a % p;
    higher[a] = a / p;
  }
  tables_.sums.resize(order() * kStride);
  for (int a = 0; a < order(); ++a) {
    for (int b = 0; b < order(); ++b) {
      const int low = digit[a] + digit[b];
      const int sum = (low < p ? low : low - p) + (p * tables_.sums[(higher[a] * kStride) + higher[b]]);
      tables_.sums[(a * kStride) + b] = static_cast<Element>(sum);
      if (sum == 0) tables_.negatives[a] = static_cast<Element>(b);
    }
  }
}

void Field::build_powers() {
  const int p = characteristic();
  int overflow = degree() == 1 ? least_primitive_root(p) : 0;
  for (int i = static_cast<int>(modulus_.size()) - 1; i >= 0; --i)
    overflow = (overflow * p) + ((p - modulus_[i]) % p);
  tables_.overflow = static_cast<Element>(overflow);

  tables_.logarithms[0] = 255;
  Element power = 1;
  for (int exponent = 0; exponent < order() - 1; ++exponent) {
    tables_.powers[exponent] = power;
    tables_.logarithms[power] = static_cast<std::uint8_t>(exponent);
    // Times x: shift the digits up, and put back the one that falls off.
    const int top = power * p / order();
    power = static_cast<Element>(power * p % order());
    for (int i = 0; i < top; ++i) power = add(power, tables_.overflow);
  }
}

void Field::build_multiplication() {
  const int units = order() - 1;
  tables_.products.resize(order() * kStride);
  tables_.high_products.resize(std::size_t{16} * order());
  for (int i = 0; i < units; ++i) {
    const Element a = tables_.powers[i];
    for (int j = 0; j < units; ++j) {
      tables_.products[(a * kStride) + tables_.powers[j]] =
          tables_.powers[i + j < units ? i + j : i + j - units];
    }
    for (int n = 0; n < 16; ++n)
      tables_.high_products[(16 * a) + n] = multiply(a, static_cast<Element>(16 * n));
    tables_.inverses[a] = power_of_generator(units - i);
    tables_.negated_inverses[a] = negate(invert(a));
    frobenius_[a] = power_of_generator(i * characteristic());
  }
}

}  // namespace clrp
