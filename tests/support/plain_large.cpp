#include "tests/support/plain_large.h"

#include <numeric>

#include "core/oracle/polynomials.h"

namespace clrp::test {

using oracle::Entry;

PlainLargeField::PlainLargeField(std::uint32_t order, std::uint32_t polynomial)
    : order_(order), given_(polynomial) {
  while (order % prime_ != 0) prime_ = prime_ > 256 ? order : prime_ + 1;
  if (prime_ != order) modulus_ = polynomial != 0 ? polynomial : oracle::conway_polynomial(order);
}

std::string PlainLargeField::name() const {
  return "GF(" + std::to_string(order_) + ") modulo " + std::to_string(modulus_);
}

Entry PlainLargeField::add(Entry a, Entry b, std::uint64_t factor) const {
  if (prime_ == 2) return factor % 2 == 0 ? a : a ^ b;
  std::uint64_t sum = 0;
  for (std::uint64_t place = 1; a != 0 || b != 0; place *= prime_, a /= prime_, b /= prime_)
    sum += place * ((a + (factor * b)) % prime_);
  return static_cast<Entry>(sum);
}

Entry PlainLargeField::multiply(Entry a, Entry b) const {
  if (modulus_ == 0) return add(0, a, b);
  Entry result = 0;
  for (; b != 0 && prime_ == 2; b >>= 1, a = (a & (order_ >> 1)) != 0 ? (a << 1) ^ modulus_ : a << 1)
    result ^= (b & 1) * a;
  for (; b != 0; b /= prime_) {
    result = add(result, a, b % prime_);
    for (a *= prime_; a >= order_;) a = add(a, modulus_);
  }
  return result;
}

LargeMatrix PlainLargeField::product(LargeMatrix a, LargeMatrix b) const {
  LargeMatrix c{a.rows, b.columns, Entries(a.rows * b.columns)};
  for (int i = 0; i < a.rows; ++i) {
    for (int k = 0; k < a.columns; ++k) {
      for (int j = 0; j < b.columns; ++j) c.at(i, j) = add(c.at(i, j), multiply(a.at(i, k), b.at(k, j)));
    }
  }
  return c;
}

int PlainLargeField::rank(LargeMatrix matrix) const {
  int found = 0;
  for (int pivot = 0; pivot < matrix.rows; ++pivot) {
    int column = 0;
    while (column < matrix.columns && matrix.at(pivot, column) == 0) ++column;
    if (column == matrix.columns) continue;
    ++found;
    for (int i = pivot + 1; i < matrix.rows; ++i) {
      const Entry factor = matrix.at(i, column);
      for (int j = 0; j < matrix.columns && factor != 0; ++j) {
        matrix.at(i, j) = add(multiply(matrix.at(i, j), matrix.at(pivot, column)),
                              multiply(factor, matrix.at(pivot, j)), prime_ - 1);
      }
    }
  }
  return found;
}

LargeMatrix PlainLargeField::matrix(Random& random, int rows, int columns, int odds_of_rare) const {
  LargeMatrix drawn{rows, columns, Entries(rows * columns)};
  for (Entry& entry : drawn.entries) {
    const std::array<Entry, 4> rare{0, 0, 1, order_ - 1};
    entry = random.one_in(odds_of_rare) ? rare[random.below(4)] : random.below(static_cast<int>(order_));
  }
  return drawn;
}

LargeMatrix PlainLargeField::degenerate_matrix(Random& random, int rows, int columns) const {
  const int odds = random.between(1, 3);
  if (random.one_in(2)) return matrix(random, rows, columns, odds);
  const int inner = random.between(0, std::min(rows, columns));
  const LargeMatrix left = matrix(random, rows, inner, odds);
  return product(left, matrix(random, inner, columns, odds));
}

const std::vector<PlainLargeField>& sample_fields() {
  static const std::vector<PlainLargeField> fields = [] {
    std::vector<PlainLargeField> all;
    for (const std::uint32_t order : {2, 3, 4, 8, 9, 13, 17, 27, 256, 512, 65521, 65536, 65537, 2147483647})
      all.emplace_back(order);
    for (const auto& [order, polynomial] :
         {std::pair(9, 10), {16, 0x1f}, {128, 0x89}, {256, 0x11b}, {4096, 0x1009}, {65536, 0x1100b}})
      all.emplace_back(order, polynomial);
    return all;
  }();
  return fields;
}

LargeMatrix GivenSubspaces::rows_of(std::span<const int> members) const {
  LargeMatrix chosen{0, rows.columns};
  for (const int member : members) {
    const auto first =
        rows.entries.begin() + (std::reduce(counts.begin(), counts.begin() + member) * rows.columns);
    chosen.entries.insert(chosen.entries.end(), first, first + (counts[member] * rows.columns));
    chosen.rows += counts[member];
  }
  return chosen;
}

}  // namespace clrp::test
