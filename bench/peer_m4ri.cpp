#include <m4ri/m4ri.h>

#include "bench/samples.h"

namespace clrp::bench {

Contender m4ri_ranks(const Matrices& matrices, bool naive) {
  const auto make = [&] { return std::shared_ptr<mzd_t>(mzd_init(matrices.size, matrices.size), &mzd_free); };
  std::vector<std::shared_ptr<mzd_t>> packed;
  for (std::size_t matrix = 0; matrix < Matrices::kCount; ++matrix) {
    mzd_t* target = packed.emplace_back(make()).get();
    for (int i = 0; i < matrices.size; ++i) {
      for (int j = 0; j < matrices.size; ++j) mzd_write_bit(target, i, j, matrices.at(matrix, i, j));
    }
  }
  return for_each_item(Matrices::kCount, [packed, naive, work = make()](std::size_t matrix) {
    mzd_copy(work.get(), packed[matrix].get());
    return naive ? mzd_echelonize_naive(work.get(), 0) : mzd_echelonize_m4ri(work.get(), 0, 0);
  });
}

}  // namespace clrp::bench
