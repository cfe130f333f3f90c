// The scalar code that an engineer would write in place of the oracle.
#include <algorithm>
#include <cstring>
#include <stdexcept>

#include "bench/erasure_tasks.h"
#include "core/base/combinations.h"
#include "core/oracle/large_field.h"

namespace clrp::bench {
namespace {

// Each arithmetic has clear(x, y, column, from, to, out), which writes a multiple of x less one of y, so that
// the column would be zero.

class ProductTables {
 public:
  using Word = std::uint8_t;

  explicit ProductTables(const oracle::LargeField& field) : products_(256) {
    for (rank::Entry a = 0; a < field.order(); ++a) {
      for (rank::Entry b = 0; b < field.order(); ++b) {
        products_[a][b] = static_cast<Word>(field.multiply(a, b));
        if (products_[a][b] == 1) inverses_[a] = static_cast<Word>(b);
      }
    }
  }

  void clear(const Word* x, const Word* y, int column, int from, int to, Word* out) const {
    const Word* times = products_[products_[inverses_[y[column]]][x[column]]].data();
    for (int j = from; j < to; ++j) out[j] = x[j] ^ times[y[j]];
  }

  /// For long rows, where a store for each byte would stall the loads after it.
  void clear_in_place(Word* x, const Word* y, int column, int to) const {
    const Word* times = products_[products_[inverses_[y[column]]][x[column]]].data();
    int j = column + 1;
    for (; j + 8 <= to; j += 8) {
      std::uint64_t eight = 0;
      std::memcpy(&eight, x + j, sizeof eight);
      for (int i = 0; i < 8; ++i) eight ^= std::uint64_t{times[y[j + i]]} << (8 * i);
      std::memcpy(x + j, &eight, sizeof eight);
    }
    for (; j < to; ++j) x[j] ^= times[y[j]];
  }

 private:
  std::vector<std::array<Word, 256>> products_;
  std::array<Word, 256> inverses_{};
};

/// GF(65536), with a primitive polynomial. The logarithm of zero leads past the powers, to zeros.
class LogarithmTables {
 public:
  using Word = std::uint16_t;

  explicit LogarithmTables(const oracle::LargeField& field)
      : powers_(4 << 16), logarithms_(1 << 16, 2 << 16) {
    for (rank::Entry i = 0, power = 1; i < kUnits; ++i, power = field.multiply(power, 2)) {
      powers_[i] = powers_[i + kUnits] = static_cast<Word>(power);
      logarithms_[power] = i;
    }
  }

  void clear(const Word* x, const Word* y, int column, int from, int to, Word* out) const {
    const Word* times =
        &powers_[x[column] == 0 ? 2 << 16
                                : (logarithms_[x[column]] + kUnits - logarithms_[y[column]]) % kUnits];
    for (int j = from; j < to; ++j) out[j] = x[j] ^ times[x[column] == 0 ? 0 : logarithms_[y[j]]];
  }

 private:
  static constexpr std::uint32_t kUnits = 65535;

  std::vector<Word> powers_;
  std::vector<std::uint32_t> logarithms_;
};

template <std::uint64_t kPrime>
struct KnownPrime {
  using Word = std::uint32_t;

  static void clear(const Word* x, const Word* y, int column, int from, int to, Word* out) {
    const std::uint64_t a = y[column];
    const std::uint64_t b = kPrime - x[column];
    for (int j = from; j < to; ++j) out[j] = static_cast<Word>(((a * x[j]) + (b * y[j])) % kPrime);
  }
};

template <class Use>
Contender with_arithmetic(rank::GaloisField given, const Use& use) {
  const oracle::SharedField field = oracle::LargeField::of(given.order, given.polynomial);
  if (field->characteristic() == 2)
    return given.order <= 256 ? use(ProductTables(*field)) : use(LogarithmTables(*field));
  if (given.order == 65521) return use(KnownPrime<65521>());
  if (given.order == 2147483647) return use(KnownPrime<2147483647>());
  throw std::logic_error("there is no scalar code for " + field->name());
}

template <class Arithmetic, class Word>
int scalar_rank_of(const Arithmetic& arithmetic, Word* matrix, int rows, int columns) {
  int rank = 0;
  for (int column = 0; column < columns && rank < rows; ++column) {
    int found = rank;
    while (found < rows && matrix[(found * columns) + column] == 0) ++found;
    if (found == rows) continue;
    Word* const pivot = matrix + (rank * columns);
    if (found != rank) std::swap_ranges(pivot + column, pivot + columns, matrix + (found * columns) + column);
    for (Word* row = pivot + columns; row != matrix + (rows * columns); row += columns) {
      if (row[column] == 0) continue;
      if constexpr (std::is_same_v<Arithmetic, ProductTables>) {
        arithmetic.clear_in_place(row, pivot, column, columns);
      } else {
        arithmetic.clear(row, pivot, column, column + 1, columns, row);
      }
    }
    ++rank;
  }
  return rank;
}

template <class Arithmetic, class Word>
std::uint64_t count_dependent(const Arithmetic& arithmetic, Word* vectors, int count, int length, int size) {
  std::uint64_t found = 0;
  Word* const later = vectors + (count * length);
  for (int i = 0; i + size <= count; ++i) {
    const Word* chosen = vectors + (i * length);
    const auto pivot =
        static_cast<int>(std::find_if(chosen, chosen + length, [](Word w) { return w != 0; }) - chosen);
    if (pivot == length) found += static_cast<std::uint64_t>(binomial(count - i - 1, size - 1));
    if (pivot == length || size == 1) continue;
    for (int j = i + 1; j < count; ++j) {
      Word* const out = later + ((j - i - 1) * (length - 1));
      arithmetic.clear(vectors + (j * length), chosen, pivot, 0, pivot, out);
      arithmetic.clear(vectors + (j * length), chosen, pivot, pivot + 1, length, out - 1);
    }
    found += size == 2 && length == 2
                 ? std::count(later, later + count - i - 1, Word{0})
                 : count_dependent(arithmetic, later, count - i - 1, length - 1, size - 1);
  }
  return found;
}

std::uint64_t count_dependent_words(std::uint64_t* words, int count, int size) {
  if (size == 1) return std::count(words, words + count, std::uint64_t{0});
  std::uint64_t found = 0;
  for (int i = 0; i + size <= count; ++i) {
    const std::uint64_t chosen = words[i];
    for (int j = i + 1; j < count; ++j) words[count + j - i - 1] = std::min(words[j], words[j] ^ chosen);
    found += chosen == 0 ? static_cast<std::uint64_t>(binomial(count - i - 1, size - 1))
                         : count_dependent_words(words + count, count - i - 1, size - 1);
  }
  return found;
}

std::vector<std::uint64_t> as_words(const Vectors& vectors) {
  std::vector<std::uint64_t> words(vectors.count());
  for (std::size_t i = 0; i < vectors.entries.size(); ++i)
    words[i / vectors.length] |= std::uint64_t{vectors.entries[i]} << (i % vectors.length);
  return words;
}

}  // namespace

Contender scalar_dependent_sets(const Vectors& vectors, int size) {
  const int count = vectors.count();
  if (vectors.field.order == 2) {
    std::vector<std::uint64_t> words = as_words(vectors);
    words.resize(words.size() * size);
    return for_each_item(
        1, [=](std::size_t) mutable { return count_dependent_words(words.data(), count, size); });
  }
  return with_arithmetic(vectors.field, [&]<class Arithmetic>(const Arithmetic& arithmetic) {
    std::vector<typename Arithmetic::Word> words(vectors.entries.begin(), vectors.entries.end());
    words.resize(words.size() * size);
    return for_each_item(1, [=, length = vectors.length](std::size_t) mutable {
      return count_dependent(arithmetic, words.data(), count, length, size);
    });
  });
}

Contender scalar_subset_ranks(const SubsetTask& task) {
  const int length = task.vectors.length;
  if (task.vectors.field.order == 2) {
    return for_each_item(task.count(), [task, words = as_words(task.vectors)](std::size_t subset) {
      std::array<std::uint64_t, 64> rows;
      for (int i = 0; i < task.size; ++i) rows[i] = words[task.members[(subset * task.size) + i]];
      int rank = 0;
      for (int i = 0; i < task.size; ++i) {
        const std::uint64_t pivot = rows[i];
        for (int j = i + 1; j < task.size; ++j) rows[j] = std::min(rows[j], rows[j] ^ pivot);
        rank += pivot != 0 ? 1 : 0;
      }
      return rank;
    });
  }
  return with_arithmetic(task.vectors.field, [&]<class Arithmetic>(const Arithmetic& arithmetic) {
    using Words = std::vector<typename Arithmetic::Word>;
    return for_each_item(
        task.count(), [=, words = Words(task.vectors.entries.begin(), task.vectors.entries.end()),
                       matrix = Words(task.size * length)](std::size_t subset) mutable {
          for (int i = 0; i < task.size; ++i)
            std::copy_n(&words[task.members[(subset * task.size) + i] * length], length, &matrix[i * length]);
          return scalar_rank_of(arithmetic, matrix.data(), task.size, length);
        });
  });
}

}  // namespace clrp::bench
