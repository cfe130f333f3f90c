#include "bench/erasure_tasks.h"
#include "bench/samples.h"
#include "core/oracle/large_field.h"
// FLINT's headers define macros, such as ulong, that would break the standard ones.
#include <flint/fq_zech_mat.h>
#include <flint/nmod_mat.h>

namespace clrp::bench {
namespace {

// Ranks use the LU decomposition in place. FLINT's rank functions do the same, but allocate a copy first.

std::shared_ptr<nmod_mat_struct> prime_matrix(int rows, int columns, std::uint32_t prime) {
  std::shared_ptr<nmod_mat_struct> matrix(new nmod_mat_struct, [](nmod_mat_struct* old) {
    nmod_mat_clear(old);
    delete old;
  });
  nmod_mat_init(matrix.get(), rows, columns, prime);
  return matrix;
}

Contender prime_field_ranks(const SubsetTask& task) {
  const int length = task.vectors.length;
  return for_each_item(task.count(),
                       [=, work = prime_matrix(task.size, length, task.vectors.field.order),
                        permutation = std::vector<slong>(task.size)](std::size_t subset) mutable {
                         for (int i = 0; i < task.size; ++i)
                           std::copy_n(&task.vectors.entries[task.members[(subset * task.size) + i] * length],
                                       length, work->rows[i]);
                         return nmod_mat_lu(permutation.data(), work.get(), 0);
                       });
}

Contender extension_field_ranks(const SubsetTask& task, const oracle::LargeField& field) {
  const std::shared_ptr<fq_zech_ctx_struct> context(new fq_zech_ctx_struct, [](fq_zech_ctx_struct* old) {
    fq_zech_ctx_clear(old);
    delete old;
  });
  const fmpz prime = field.characteristic();
  fq_zech_ctx_init_conway(context.get(), &prime, field.degree(), "z");
  const std::shared_ptr<fq_zech_mat_struct> work(new fq_zech_mat_struct, [context](fq_zech_mat_struct* old) {
    fq_zech_mat_clear(old, context.get());
    delete old;
  });
  const int length = task.vectors.length;
  fq_zech_mat_init(work.get(), task.size, length, context.get());

  // An element is its logarithm, to the base x, and zero is the number of units.
  std::vector<fq_zech_struct> logarithms(field.order(), {field.order() - 1});
  for (rank::Entry i = 0, power = 1; i + 1 < field.order();
       ++i, power = field.multiply(power, field.characteristic()))
    logarithms[power].value = i;
  std::vector<fq_zech_struct> entries;
  entries.reserve(task.vectors.entries.size());
  for (const rank::Entry entry : task.vectors.entries) entries.push_back(logarithms[entry]);
  return for_each_item(
      task.count(), [=, permutation = std::vector<slong>(task.size)](std::size_t subset) mutable {
        for (int i = 0; i < task.size; ++i)
          std::copy_n(&entries[task.members[(subset * task.size) + i] * length], length, work->rows[i]);
        return fq_zech_mat_lu(permutation.data(), work.get(), 0, context.get());
      });
}

}  // namespace

Contender flint_subset_ranks(const SubsetTask& task) {
  const oracle::SharedField field = oracle::LargeField::of(task.vectors.field.order);
  return field->degree() == 1 ? prime_field_ranks(task) : extension_field_ranks(task, *field);
}

Contender flint_ranks(const Matrices& matrices) {
  const auto order = static_cast<std::uint32_t>(matrices.field.order());
  SubsetTask task{{{order}, matrices.size, {matrices.entries.begin(), matrices.entries.end()}},
                  matrices.size};
  for (int row = 0; row < task.vectors.count(); ++row) task.members.push_back(row);
  return flint_subset_ranks(task);
}

Contender flint_inverse(const Vectors& square) {
  const int size = square.length;
  const auto matrix = prime_matrix(size, size, square.field.order);
  std::ranges::copy(square.entries, matrix->entries);
  return for_each_item(1, [=, inverse = prime_matrix(size, size, square.field.order)](std::size_t) {
    return nmod_mat_inv(inverse.get(), matrix.get()) != 0 ? checksum(std::span(inverse->entries, size * size))
                                                          : 0;
  });
}

}  // namespace clrp::bench
