// clrp::rank: ranks and linear systems over GF(q), for primes below 2^31, powers of 2 up to 2^16, and every
// prime power up to 256.
//
// An element of GF(p^k) is the integer whose base-p digits are its coefficients modulo the field's
// polynomial. Unless you give one, that is Conway's, as in GAP and Sage. Entries that are bytes serve up to
// 256 elements. Rows have up to 1,024 entries. Bad arguments throw clrp::InputError, and change nothing.
#pragma once

#include <clrp/error.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace clrp::rank {

/// A list of rows.
using Matrix = std::vector<std::vector<std::uint8_t>>;
/// A row over GF(2), with column j in bit j.
using Word = std::uint64_t;
/// Subspace i is bit i % 64 of word i / 64.
using WideSubset = std::array<std::uint64_t, 2>;

/// An element of any of the fields.
using Entry = std::uint32_t;

struct GaloisField {
  std::uint32_t order = 2;
  /// The coefficients of the modulus as digits, with the leading one: 0x11b for AES. Zero means Conway's.
  std::uint32_t polynomial = 0;
};

/// Your entries, row by row.
struct MatrixView {
  int rows = 0;
  int columns = 0;
  std::span<const Entry> entries;
};

/// The sets of `size` subspaces. One is dependent if its sum is not direct.
struct Sets {
  int size = 0;
  /// A zero subspace adds nothing to a sum, and so makes no set dependent. With this, a set is dependent if
  /// the rows that you gave for it are, as for the columns of a check matrix.
  bool as_rows = false;
  /// Only one of `parts` nearly equal parts, from 0. Together they hold each set once, on any processor.
  std::uint64_t part = 0;
  std::uint64_t parts = 1;
  /// Called often, on the caller's thread. If it returns true, the search throws Interrupted.
  std::function<bool()> should_stop = nullptr;
};

/// A search was stopped, and has no answer.
class CLRP_API Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("the search was stopped") {}
};

/// The rank function of up to 1,024 subspaces. A subset is a list of their numbers from 0, or a bit mask with
/// bit i for subspace i. It is immutable, cheap to copy, and safe to share among threads.
///
/// A query that returns no vector allocates nothing. But for a subset with over 40 KB of rows, its thread
/// keeps a buffer.
class CLRP_API Oracle {
 public:
  /// Each subspace is the span of any rows, all of one length.
  Oracle(int field, const std::vector<Matrix>& subspaces);
  [[nodiscard]] static Oracle from_words(const std::vector<std::vector<Word>>& subspaces);
  /// Subspace i is the span of the next row_counts[i] rows.
  [[nodiscard]] static Oracle from_rows(GaloisField field, MatrixView rows, std::span<const int> row_counts);
  /// A subspace for each column, as of a generator or a check matrix.
  [[nodiscard]] static Oracle from_columns(GaloisField field, MatrixView matrix);

  [[nodiscard]] int size() const;

  /// The dimension of the sum of these subspaces.
  [[nodiscard]] int rank(std::uint32_t subset) const;
  [[nodiscard]] std::vector<std::uint8_t> ranks(std::span<const std::uint32_t> subsets) const;
  /// All 2^size() ranks, indexed by subset. For up to 26 subspaces.
  [[nodiscard]] std::vector<std::uint8_t> rank_vector() const;

  /// As rank() and ranks(), for subsets that reach past the first 32.
  [[nodiscard]] int wide_rank(const WideSubset& subset) const;
  [[nodiscard]] std::vector<std::uint8_t> wide_ranks(std::span<const WideSubset> subsets) const;

  /// As ranks() and wide_ranks(), into your own array. All of those refuse if a rank could pass 255.
  void ranks_into(std::span<const std::uint32_t> subsets, std::span<std::uint8_t> out) const;
  void wide_ranks_into(std::span<const WideSubset> subsets, std::span<std::uint8_t> out) const;

  /// For any subsets. `members` has `size` of them for each rank in `out`, and may repeat one.
  [[nodiscard]] int list_rank(std::span<const int> members) const;
  void list_ranks(int size, std::span<const int> members, std::span<std::uint16_t> out) const;

  /// Throws InputError if the count does not fit.
  [[nodiscard]] std::uint64_t count_dependent(const Sets& sets) const;
  /// Calls `visit` with each dependent set, in no fixed order, until it returns false. Members increase.
  void visit_dependent(const Sets& sets, const std::function<bool(std::span<const int>)>& visit) const;
  /// The first that it meets, or nothing if there is none.
  [[nodiscard]] std::optional<std::vector<int>> first_dependent(const Sets& sets) const;

 private:
  struct State;
  explicit Oracle(std::shared_ptr<const State> state);

  std::shared_ptr<const State> state_;
};

/// The rank of each of many matrices of one shape. `entries` has them one after another, each row by row.
[[nodiscard]] CLRP_API std::vector<std::uint8_t> matrix_ranks(int field, int rows, int columns,
                                                              std::span<const std::uint8_t> entries);

/// The same over GF(2), with a word for each row.
[[nodiscard]] CLRP_API std::vector<std::uint8_t> word_ranks(int rows, int columns,
                                                            std::span<const Word> words);

/// As matrix_ranks(), for any of the fields, and for ranks past 255.
[[nodiscard]] CLRP_API std::vector<std::uint16_t> matrix_ranks_u32(GaloisField field, int rows, int columns,
                                                                   std::span<const Entry> entries);

/// An x with a x = b, row by row, or nothing if there is none. Its rows for free unknowns are zero. The rows
/// of `b` may have up to 2^20 entries.
[[nodiscard]] CLRP_API std::optional<std::vector<Entry>> matrix_solve(GaloisField field, MatrixView a,
                                                                      MatrixView b);

/// Row by row, or nothing if the matrix is singular.
[[nodiscard]] CLRP_API std::optional<std::vector<Entry>> matrix_inverse(GaloisField field, MatrixView matrix);

/// A basis of the x with matrix x = 0, one vector after another. Of a generator matrix, that is a check
/// matrix.
[[nodiscard]] CLRP_API std::vector<Entry> matrix_kernel(GaloisField field, MatrixView matrix);

/// Matrices of one shape, kept as the kernels want them. Only the constructor allocates. One thread at a time
/// may use it. The field has up to 256 elements, and a row up to 32 entries, or 64 over GF(2).
class CLRP_API Batch {
 public:
  /// All `size` matrices start as zero.
  Batch(int field, int rows, int columns, std::size_t size);
  Batch(Batch&& other) noexcept;
  Batch& operator=(Batch&& other) noexcept;
  ~Batch();

  [[nodiscard]] std::size_t size() const;

  /// Whole matrices, as for matrix_ranks() or word_ranks(), replace those from number `first` on.
  void load(std::span<const std::uint8_t> entries, std::size_t first = 0);
  void load_words(std::span<const Word> words, std::size_t first = 0);
  void set_row(std::size_t matrix, int row, std::span<const std::uint8_t> entries);
  void set_word(std::size_t matrix, int row, Word word);

  /// Writes size() ranks. The matrices stay as they are.
  void ranks(std::span<std::uint8_t> out);

 private:
  friend class Span;
  struct State;
  std::unique_ptr<State> state_;
};

/// The sum of a stack of subspaces, for a depth-first search. To a depth of 128, only the constructor
/// allocates. One thread at a time may use it. Its fields and rows are those of a Batch.
class CLRP_API Span {
 public:
  Span(int field, int columns);
  Span(Span&& other) noexcept;
  Span& operator=(Span&& other) noexcept;
  ~Span();

  [[nodiscard]] int dim() const;
  /// The number of subspaces on the stack.
  [[nodiscard]] std::size_t depth() const;

  /// Pushes the span of any rows, given one after another, and returns how much dim() grew.
  int push(std::span<const std::uint8_t> entries);
  int push_words(std::span<const Word> words);
  void pop();

  /// Writes what pushing each matrix of the batch would return.
  void gains(Batch& candidates, std::span<std::uint8_t> out);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// As Span, for any of the fields and for long rows, but without gains().
class CLRP_API WideSpan {
 public:
  WideSpan(GaloisField field, int columns);
  WideSpan(WideSpan&& other) noexcept;
  WideSpan& operator=(WideSpan&& other) noexcept;
  ~WideSpan();

  [[nodiscard]] int dim() const;
  [[nodiscard]] std::size_t depth() const;
  int push(std::span<const Entry> entries);
  void pop();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The instruction set in use: "avx512", "avx2", "sse4", "neon" or "scalar".
[[nodiscard]] CLRP_API std::string_view simd_target();

}  // namespace clrp::rank
