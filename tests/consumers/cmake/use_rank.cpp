#include <clrp/rank.h>

#include <iostream>

int main() {
  // Three points of a line over GF(4), and a fourth point off it.
  const clrp::rank::Oracle oracle(4, {{{1, 0, 0}}, {{0, 1, 0}}, {{1, 2, 0}}, {{1, 1, 1}}});
  std::cout << oracle.rank(0b0111) << ' ' << int{oracle.rank_vector().back()};
  const std::vector<std::uint8_t> matrices{1, 2, 2, 1, /**/ 1, 2, 0, 1};
  for (const int rank : clrp::rank::matrix_ranks(3, 2, 2, matrices)) std::cout << ' ' << rank;
  try {
    std::cout << oracle.rank(0b10000);
  } catch (const clrp::InputError&) {
    std::cout << " refused\n";
  }
}
