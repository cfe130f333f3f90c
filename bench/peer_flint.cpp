#include "bench/samples.h"
// FLINT's headers define macros, such as ulong, that would break the standard ones.
#include <flint/fq_zech_mat.h>
#include <flint/nmod_mat.h>

namespace clrp::bench {
namespace {

// Both use the LU decomposition in place. FLINT's rank functions do the same, but allocate a copy first.

Contender prime_field_ranks(const Matrices& matrices) {
  const auto make = [&] {
    const std::shared_ptr<nmod_mat_struct> matrix(new nmod_mat_struct, [](nmod_mat_struct* old) {
      nmod_mat_clear(old);
      delete old;
    });
    nmod_mat_init(matrix.get(), matrices.size, matrices.size, matrices.field.order());
    return matrix;
  };
  std::vector<std::shared_ptr<nmod_mat_struct>> packed;
  for (std::size_t matrix = 0; matrix < Matrices::kCount; ++matrix) {
    nmod_mat_struct* target = packed.emplace_back(make()).get();
    for (int i = 0; i < matrices.size; ++i) {
      for (int j = 0; j < matrices.size; ++j) nmod_mat_set_entry(target, i, j, matrices.at(matrix, i, j));
    }
  }
  return one_at_a_time([packed, work = make()](std::size_t matrix) {
    slong permutation[64];
    nmod_mat_set(work.get(), packed[matrix].get());
    return nmod_mat_lu(permutation, work.get(), 0);
  });
}

Contender extension_field_ranks(const Matrices& matrices) {
  const Field& field = matrices.field;
  const std::shared_ptr<fq_zech_ctx_struct> context(new fq_zech_ctx_struct, [](fq_zech_ctx_struct* old) {
    fq_zech_ctx_clear(old);
    delete old;
  });
  const fmpz prime = field.characteristic();
  fq_zech_ctx_init_conway(context.get(), &prime, field.degree(), "z");
  const auto make = [&] {
    const std::shared_ptr<fq_zech_mat_struct> matrix(new fq_zech_mat_struct,
                                                     [context](fq_zech_mat_struct* old) {
                                                       fq_zech_mat_clear(old, context.get());
                                                       delete old;
                                                     });
    fq_zech_mat_init(matrix.get(), matrices.size, matrices.size, context.get());
    return matrix;
  };
  std::vector<std::shared_ptr<fq_zech_mat_struct>> packed;
  for (std::size_t matrix = 0; matrix < Matrices::kCount; ++matrix) {
    fq_zech_mat_struct* target = packed.emplace_back(make()).get();
    for (int i = 0; i < matrices.size; ++i) {
      for (int j = 0; j < matrices.size; ++j) {
        // An element is its logarithm, to the same base as ours.
        const Element entry = matrices.at(matrix, i, j);
        if (entry != 0) fq_zech_mat_entry(target, i, j)->value = field.logarithm(entry);
      }
    }
  }
  return one_at_a_time([packed, context, work = make()](std::size_t matrix) {
    slong permutation[64];
    fq_zech_mat_set(work.get(), packed[matrix].get(), context.get());
    return fq_zech_mat_lu(permutation, work.get(), 0, context.get());
  });
}

}  // namespace

Contender flint_ranks(const Matrices& matrices) {
  return matrices.field.degree() == 1 ? prime_field_ranks(matrices) : extension_field_ranks(matrices);
}

}  // namespace clrp::bench
