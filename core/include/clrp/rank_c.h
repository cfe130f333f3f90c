/* The C interface of clrp::rank, for C, Python, Julia, GAP and others. rank.h gives the conventions.
 *
 * Every function is thread-safe, and an oracle may be shared until it is freed. No exception leaves the
 * library. A function that fails returns a status other than CLRP_OK, and leaves its outputs as they were. */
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

typedef struct ClrpOracle ClrpOracle;

/* Subspace i is spanned by row_counts[i] rows of `columns` entries. `entries` has all the rows in order. */
CLRP_API int clrp_oracle_new(int field, int columns, int subspaces, const int* row_counts,
                             const uint8_t* entries, ClrpOracle** oracle);
/* Accepts NULL. */
CLRP_API void clrp_oracle_free(ClrpOracle* oracle);

CLRP_API int clrp_oracle_rank(const ClrpOracle* oracle, uint32_t subset, int* rank);
CLRP_API int clrp_oracle_ranks(const ClrpOracle* oracle, const uint32_t* subsets, size_t count,
                               uint8_t* ranks);
/* Writes 2^subspaces ranks, indexed by subset. `capacity` is the room in `ranks`. */
CLRP_API int clrp_oracle_rank_vector(const ClrpOracle* oracle, uint8_t* ranks, size_t capacity);

/* `entries` has `count` matrices one after another, each row by row. */
CLRP_API int clrp_matrix_ranks(int field, int rows, int columns, const uint8_t* entries, size_t count,
                               uint8_t* ranks);

/* The cause of this thread's latest failure, valid until its next one. */
CLRP_API const char* clrp_last_error(void);
CLRP_API const char* clrp_simd_target(void);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*) */

#endif
