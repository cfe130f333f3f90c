#include <m4rie/m4rie.h>

#include "bench/samples.h"

namespace clrp::bench {

Contender m4rie_ranks(const Matrices& matrices, bool naive) {
  const std::shared_ptr<gf2e> field(gf2e_init(matrices.field.order() | matrices.field.tables().overflow),
                                    &gf2e_free);
  const auto make = [&] {
    return std::shared_ptr<mzed_t>(mzed_init(field.get(), matrices.size, matrices.size),
                                   [field](mzed_t* matrix) { mzed_free(matrix); });
  };
  std::vector<std::shared_ptr<mzed_t>> packed;
  for (std::size_t matrix = 0; matrix < Matrices::kCount; ++matrix) {
    mzed_t* target = packed.emplace_back(make()).get();
    for (int i = 0; i < matrices.size; ++i) {
      for (int j = 0; j < matrices.size; ++j) mzed_write_elem(target, i, j, matrices.at(matrix, i, j));
    }
  }
  return for_each_item(Matrices::kCount, [packed, naive, work = make()](std::size_t matrix) {
    mzed_copy(work.get(), packed[matrix].get());
    return naive ? mzed_echelonize_naive(work.get(), 0) : mzed_echelonize(work.get(), 0);
  });
}

}  // namespace clrp::bench
