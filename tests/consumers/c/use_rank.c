#include <clrp/rank_c.h>
#include <stdio.h>

int main(void) {
  /* A line of GF(5)^3, a point on it, and a point off it. */
  const int row_counts[] = {2, 1, 1};
  const uint8_t entries[] = {1, 0, 0, 0, 1, 0, /**/ 3, 4, 0, /**/ 1, 1, 1};
  ClrpOracle* oracle = NULL;
  uint8_t ranks[8];
  if (clrp_oracle_new(5, 3, 3, row_counts, entries, &oracle) != CLRP_OK ||
      clrp_oracle_rank_vector(oracle, ranks, sizeof ranks) != CLRP_OK) {
    fprintf(stderr, "%s\n", clrp_last_error());
    return 1;
  }
  for (int subset = 0; subset < 8; ++subset) printf("%d ", ranks[subset]);
  puts(clrp_oracle_rank_vector(oracle, ranks, 7) == CLRP_BAD_INPUT ? "refused" : "accepted");
  clrp_oracle_free(oracle);
  return 0;
}
