/* The C interface of clrp::rank, for C, Python, Julia, GAP and others. rank.h gives the conventions.
 *
 * Threads may share an oracle until it is freed, but a batch or a span serves one at a time. No exception
 * leaves the library. A function that fails returns a status other than CLRP_OK, and changes nothing. */
#ifndef CLRP_RANK_C_H
#define CLRP_RANK_C_H

/* NOLINTBEGIN(modernize-*): this header is C */
#include <stddef.h>
#include <stdint.h>

#ifndef CLRP_API
#define CLRP_API __attribute__((visibility("default")))
#endif

#ifdef __cplusplus
extern "C" {
#endif

#define CLRP_OK 0
#define CLRP_BAD_INPUT 1
#define CLRP_OUT_OF_MEMORY 2
#define CLRP_INTERNAL_ERROR 3
#define CLRP_STOPPED 4

typedef struct ClrpOracle ClrpOracle;
typedef struct ClrpBatch ClrpBatch;
typedef struct ClrpSpan ClrpSpan;
typedef struct ClrpWideSpan ClrpWideSpan;

/* The sets of `size` subspaces. The other members may all be zero. */
typedef struct ClrpSets {
  int size;
  /* If not 0, a set is dependent if the rows that you gave for it are. So a zero row counts. */
  int as_rows;
  /* Only one of `parts` nearly equal parts, from 0. No parts means one. */
  uint64_t part;
  uint64_t parts;
  /* Called often, on the caller's thread. If it returns other than 0, the search returns CLRP_STOPPED. */
  int (*should_stop)(void* context);
  void* context;
} ClrpSets;

/* Subspace i is spanned by row_counts[i] rows of `columns` entries. `entries` has all the rows in order. */
CLRP_API int clrp_oracle_new(int field, int columns, int subspaces, const int* row_counts,
                             const uint8_t* entries, ClrpOracle** oracle);
/* The same over GF(2), with a word for each row. */
CLRP_API int clrp_oracle_from_words(int subspaces, const int* row_counts, const uint64_t* words,
                                    ClrpOracle** oracle);
/* The same for any of the fields. `polynomial` has the modulus's coefficients as digits, such as 0x11b, and 0
 * means Conway's. */
CLRP_API int clrp_oracle_new_u32(uint32_t field, uint32_t polynomial, int columns, int subspaces,
                                 const int* row_counts, const uint32_t* entries, ClrpOracle** oracle);
/* A subspace for each column of a matrix, which is given row by row. */
CLRP_API int clrp_oracle_from_columns(uint32_t field, uint32_t polynomial, int rows, int columns,
                                      const uint32_t* entries, ClrpOracle** oracle);
/* Each function that frees accepts NULL. */
CLRP_API void clrp_oracle_free(ClrpOracle* oracle);

CLRP_API int clrp_oracle_rank(const ClrpOracle* oracle, uint32_t subset, int* rank);
CLRP_API int clrp_oracle_ranks(const ClrpOracle* oracle, const uint32_t* subsets, size_t count,
                               uint8_t* ranks);
/* Each subset is two words, and subspace i is bit i % 64 of word i / 64. */
CLRP_API int clrp_oracle_wide_ranks(const ClrpOracle* oracle, const uint64_t* subsets, size_t count,
                                    uint8_t* ranks);
/* Each subset is `size` numbers of subspaces, from 0. It reaches all 1,024 of them, and ranks past 255. */
CLRP_API int clrp_oracle_list_ranks(const ClrpOracle* oracle, int size, const int* members, size_t count,
                                    uint16_t* ranks);
/* Writes 2^subspaces ranks, indexed by subset. `capacity` is the room in `ranks`. */
CLRP_API int clrp_oracle_rank_vector(const ClrpOracle* oracle, uint8_t* ranks, size_t capacity);

/* How many sets of `size` subspaces have a sum that is not direct. */
CLRP_API int clrp_oracle_count_dependent(const ClrpOracle* oracle, int size, uint64_t* count);
CLRP_API int clrp_oracle_count_dependent_in(const ClrpOracle* oracle, const ClrpSets* sets, uint64_t* count);
/* Calls `visit` with each dependent set, in no fixed order, until it returns 0. Members increase. */
CLRP_API int clrp_oracle_visit_dependent(const ClrpOracle* oracle, const ClrpSets* sets,
                                         int (*visit)(void* context, const int* members), void* context);
/* Sets `found` to 1 and writes the members of a dependent set, or sets it to 0. */
CLRP_API int clrp_oracle_first_dependent(const ClrpOracle* oracle, const ClrpSets* sets, int* members,
                                         int* found);

/* `entries` has `count` matrices one after another, each row by row. */
CLRP_API int clrp_matrix_ranks(int field, int rows, int columns, const uint8_t* entries, size_t count,
                               uint8_t* ranks);
/* The same for any of the fields. */
CLRP_API int clrp_matrix_ranks_u32(uint32_t field, uint32_t polynomial, int rows, int columns,
                                   const uint32_t* entries, size_t count, uint16_t* ranks);
CLRP_API int clrp_word_ranks(int rows, int columns, const uint64_t* words, size_t count, uint8_t* ranks);

/* Sets `found` to 1 and writes an x with a x = b, or sets it to 0. Both `b` and `x` have `width` columns. */
CLRP_API int clrp_matrix_solve(uint32_t field, uint32_t polynomial, int rows, int columns, const uint32_t* a,
                               int width, const uint32_t* b, uint32_t* x, int* found);
/* Sets `found` to 1 and writes the inverse, or sets it to 0. */
CLRP_API int clrp_matrix_inverse(uint32_t field, uint32_t polynomial, int size, const uint32_t* entries,
                                 uint32_t* inverse, int* found);
/* Writes `dim` vectors of `columns` entries, which are a basis of the x with matrix x = 0. `capacity` is the
 * number of entries that `basis` has room for: columns * columns is always enough. */
CLRP_API int clrp_matrix_kernel(uint32_t field, uint32_t polynomial, int rows, int columns,
                                const uint32_t* entries, uint32_t* basis, size_t capacity, int* dim);

CLRP_API int clrp_batch_new(int field, int rows, int columns, size_t size, ClrpBatch** batch);
CLRP_API void clrp_batch_free(ClrpBatch* batch);
/* `count` whole matrices replace those from number `first` on. */
CLRP_API int clrp_batch_load(ClrpBatch* batch, size_t first, const uint8_t* entries, size_t count);
CLRP_API int clrp_batch_load_words(ClrpBatch* batch, size_t first, const uint64_t* words, size_t count);
CLRP_API int clrp_batch_set_row(ClrpBatch* batch, size_t matrix, int row, const uint8_t* entries);
CLRP_API int clrp_batch_set_word(ClrpBatch* batch, size_t matrix, int row, uint64_t word);
/* Writes a rank for each matrix. `capacity` is the room in `ranks`. */
CLRP_API int clrp_batch_ranks(ClrpBatch* batch, uint8_t* ranks, size_t capacity);

CLRP_API int clrp_span_new(int field, int columns, ClrpSpan** span);
CLRP_API void clrp_span_free(ClrpSpan* span);
CLRP_API int clrp_span_dim(const ClrpSpan* span, int* dim);
/* `gain`, which may be NULL, receives how much the dimension grew. */
CLRP_API int clrp_span_push(ClrpSpan* span, const uint8_t* entries, size_t rows, int* gain);
CLRP_API int clrp_span_push_words(ClrpSpan* span, const uint64_t* words, size_t rows, int* gain);
CLRP_API int clrp_span_pop(ClrpSpan* span);
/* Writes the gain of each matrix of the batch. `capacity` is the room in `gains`. */
CLRP_API int clrp_span_gains(ClrpSpan* span, ClrpBatch* candidates, uint8_t* gains, size_t capacity);

/* As a span, for any of the fields and for long rows. */
CLRP_API int clrp_wide_span_new(uint32_t field, uint32_t polynomial, int columns, ClrpWideSpan** span);
CLRP_API void clrp_wide_span_free(ClrpWideSpan* span);
CLRP_API int clrp_wide_span_dim(const ClrpWideSpan* span, int* dim);
CLRP_API int clrp_wide_span_push(ClrpWideSpan* span, const uint32_t* entries, size_t rows, int* gain);
CLRP_API int clrp_wide_span_pop(ClrpWideSpan* span);

/* The cause of this thread's latest failure, valid until its next one. */
CLRP_API const char* clrp_last_error(void);
CLRP_API const char* clrp_simd_target(void);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*) */

#endif
