// The matrices, batches and spans of the C interface.
#include "core/api/c_calls.h"

using namespace clrp::rank::c_calls;

struct ClrpBatch {
  clrp::rank::Batch batch;
  std::size_t rows;
  std::size_t columns;
};

struct ClrpSpan {
  clrp::rank::Span span;
  std::size_t columns;
};

struct ClrpWideSpan {
  clrp::rank::WideSpan span;
  std::size_t columns;
};

namespace {

void report(int value, int* unless_null) {
  if (unless_null != nullptr) *unless_null = value;
}

void report_matrix(const std::optional<std::vector<std::uint32_t>>& matrix, std::uint32_t* out,
                   const char* name, int* found) {
  required(found, "found");
  if (matrix) std::ranges::copy(*matrix, required(out, name, matrix->size()));
  *found = matrix ? 1 : 0;
}

}  // namespace

int clrp_matrix_ranks(int field, int rows, int columns, const uint8_t* entries, size_t count,
                      uint8_t* ranks) {
  return guarded([&] {
    const auto all =
        array_of(entries, "entries", count, std::size_t{1} * std::max(rows, 0) * std::max(columns, 0));
    std::ranges::copy(clrp::rank::matrix_ranks(field, rows, columns, all), required(ranks, "ranks", count));
  });
}

int clrp_matrix_ranks_u32(uint32_t field, uint32_t polynomial, int rows, int columns, const uint32_t* entries,
                          size_t count, uint16_t* ranks) {
  return guarded([&] {
    const auto all =
        array_of(entries, "entries", count, std::size_t{1} * std::max(rows, 0) * std::max(columns, 0));
    std::ranges::copy(clrp::rank::matrix_ranks_u32({field, polynomial}, rows, columns, all),
                      required(ranks, "ranks", count));
  });
}

int clrp_word_ranks(int rows, int columns, const uint64_t* words, size_t count, uint8_t* ranks) {
  return guarded([&] {
    std::ranges::copy(
        clrp::rank::word_ranks(rows, columns, array_of(words, "words", count, std::max(rows, 0))),
        required(ranks, "ranks", count));
  });
}

int clrp_matrix_solve(uint32_t field, uint32_t polynomial, int rows, int columns, const uint32_t* a,
                      int width, const uint32_t* b, uint32_t* x, int* found) {
  return guarded([&] {
    report_matrix(clrp::rank::matrix_solve({field, polynomial}, matrix_of(a, "a", rows, columns),
                                           matrix_of(b, "b", rows, width)),
                  x, "x", found);
  });
}

int clrp_matrix_inverse(uint32_t field, uint32_t polynomial, int size, const uint32_t* entries,
                        uint32_t* inverse, int* found) {
  return guarded([&] {
    report_matrix(clrp::rank::matrix_inverse({field, polynomial}, matrix_of(entries, "entries", size, size)),
                  inverse, "inverse", found);
  });
}

int clrp_matrix_kernel(uint32_t field, uint32_t polynomial, int rows, int columns, const uint32_t* entries,
                       uint32_t* basis, size_t capacity, int* dim) {
  return guarded([&] {
    required(dim, "dim");
    const auto found =
        clrp::rank::matrix_kernel({field, polynomial}, matrix_of(entries, "entries", rows, columns));
    if (capacity < found.size())
      throw clrp::InputError("the kernel needs room for " + std::to_string(found.size()) + " entries");
    std::ranges::copy(found, required(basis, "basis", found.size()));
    *dim = static_cast<int>(found.size()) / std::max(columns, 1);
  });
}

int clrp_batch_new(int field, int rows, int columns, size_t size, ClrpBatch** batch) {
  return guarded([&] {
    required(batch, "batch");
    *batch = new ClrpBatch{
        {field, rows, columns, size}, static_cast<std::size_t>(rows), static_cast<std::size_t>(columns)};
  });
}

void clrp_batch_free(ClrpBatch* batch) { delete batch; }

int clrp_batch_load(ClrpBatch* batch, size_t first, const uint8_t* entries, size_t count) {
  return guarded([&] {
    required(batch, "batch")
        ->batch.load(array_of(entries, "entries", count, batch->rows * batch->columns), first);
  });
}

int clrp_batch_load_words(ClrpBatch* batch, size_t first, const uint64_t* words, size_t count) {
  return guarded([&] {
    required(batch, "batch")->batch.load_words(array_of(words, "words", count, batch->rows), first);
  });
}

int clrp_batch_set_row(ClrpBatch* batch, size_t matrix, int row, const uint8_t* entries) {
  return guarded([&] {
    required(batch, "batch")->batch.set_row(matrix, row, {required(entries, "entries"), batch->columns});
  });
}

int clrp_batch_set_word(ClrpBatch* batch, size_t matrix, int row, uint64_t word) {
  return guarded([&] { required(batch, "batch")->batch.set_word(matrix, row, word); });
}

int clrp_batch_ranks(ClrpBatch* batch, uint8_t* ranks, size_t capacity) {
  return guarded(
      [&] { required(batch, "batch")->batch.ranks({required(ranks, "ranks", capacity), capacity}); });
}

int clrp_span_new(int field, int columns, ClrpSpan** span) {
  return guarded([&] {
    required(span, "span");
    *span = new ClrpSpan{{field, columns}, static_cast<std::size_t>(columns)};
  });
}

void clrp_span_free(ClrpSpan* span) { delete span; }

int clrp_span_dim(const ClrpSpan* span, int* dim) {
  return guarded([&] { *required(dim, "dim") = required(span, "span")->span.dim(); });
}

int clrp_span_push(ClrpSpan* span, const uint8_t* entries, size_t rows, int* gain) {
  return guarded([&] {
    report(required(span, "span")->span.push(array_of(entries, "entries", rows, span->columns)), gain);
  });
}

int clrp_span_push_words(ClrpSpan* span, const uint64_t* words, size_t rows, int* gain) {
  return guarded(
      [&] { report(required(span, "span")->span.push_words(array_of(words, "words", rows, 1)), gain); });
}

int clrp_span_pop(ClrpSpan* span) {
  return guarded([&] { required(span, "span")->span.pop(); });
}

int clrp_span_gains(ClrpSpan* span, ClrpBatch* candidates, uint8_t* gains, size_t capacity) {
  return guarded([&] {
    required(span, "span")
        ->span.gains(required(candidates, "candidates")->batch,
                     {required(gains, "gains", capacity), capacity});
  });
}

int clrp_wide_span_new(uint32_t field, uint32_t polynomial, int columns, ClrpWideSpan** span) {
  return guarded([&] {
    required(span, "span");
    *span = new ClrpWideSpan{{{field, polynomial}, columns}, static_cast<std::size_t>(columns)};
  });
}

void clrp_wide_span_free(ClrpWideSpan* span) { delete span; }

int clrp_wide_span_dim(const ClrpWideSpan* span, int* dim) {
  return guarded([&] { *required(dim, "dim") = required(span, "span")->span.dim(); });
}

int clrp_wide_span_push(ClrpWideSpan* span, const uint32_t* entries, size_t rows, int* gain) {
  return guarded([&] {
    report(required(span, "span")->span.push(array_of(entries, "entries", rows, span->columns)), gain);
  });
}

int clrp_wide_span_pop(ClrpWideSpan* span) {
  return guarded([&] { required(span, "span")->span.pop(); });
}

const char* clrp_last_error() { return last_error.data(); }

const char* clrp_simd_target() {
  const char* name = "";
  // The names are literals, so they end in a zero.
  guarded([&] { name = clrp::rank::simd_target().data(); });
  return name;
}
