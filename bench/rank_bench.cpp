#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "bench/samples.h"
#include "core/algebra/matrix_batch.h"

namespace clrp::bench {
namespace {

Contender kernel_ranks(const Matrices& matrices, simd::Target target, bool with_packing) {
  const TargetScope scope(target);
  auto batch = std::make_shared<MatrixBatch>(matrices.field, matrices.size, matrices.size);
  batch->load(matrices.entries);
  const auto run = [=, entries = matrices.entries] {
    if (with_packing) batch->load(entries);
    benchmark::DoNotOptimize(batch->ranks().data());
  };
  const auto result = [=] {
    const std::span<const std::uint8_t> ranks = batch->ranks();
    return Result(ranks.begin(), ranks.end());
  };
  return {run, result, Matrices::kCount};
}

/// The vector operations in the innermost loop of the kernel's elimination, when no pivot is zero.
double inner_operations(const simd::LaneShape& shape, std::size_t vector_bytes) {
  const double n = shape.columns;
  const double row_steps = n * (n - 1) / 2;
  const double entry_steps = row_steps * ((2 * n) - 1) / 3;
  const int order = shape.field->order;
  const int degree = shape.field->degree;
  if (order == 2) return row_steps * (shape.word_bytes == 8 && vector_bytes < 64 ? 4 : 2);
  if (order == 3) return row_steps * 17;
  if (shape.format == simd::CellFormat::kPlanes) return row_steps * 2 * degree * (degree + 1);
  if (order % 2 == 0) return entry_steps * 2 * degree;
  if (order == 9) return entry_steps * 12;
  return entry_steps * 7;
}

/// The time that those operations would take at the processor's peak rate.
Contender instruction_limit(const Matrices& matrices) {
  const PeakLoop peak = peak_loop();
  const simd::LaneShape shape = simd::lane_shape(matrices.field.tables(), matrices.size);
  const double vectors =
      static_cast<double>(Matrices::kCount * shape.word_bytes) / static_cast<double>(peak.vector_bytes);
  const auto operations = static_cast<std::uint64_t>(vectors * inner_operations(shape, peak.vector_bytes));
  return {[=] { benchmark::DoNotOptimize(peak.run(operations)); }, {}, Matrices::kCount};
}

void enter_rank_contest(int order, int size) {
  const auto add = [=](const std::string& name, const std::function<Contender(const Matrices&)>& prepare) {
    enter(fmt::format("rank GF({}) {}x{}", order, size, size), name,
          [=] { return prepare(Matrices(order, size)); });
  };
  const simd::Target best = simd::active_target();
  add("clrp", [=](const Matrices& matrices) { return kernel_ranks(matrices, best, false); });
  add("clrp with packing", [=](const Matrices& matrices) { return kernel_ranks(matrices, best, true); });
  for (const simd::Target target : simd::supported_targets()) {
    if (target == best || target == simd::Target::kSse4) continue;
    add(fmt::format("clrp on target {}", simd::target_name(target)),
        [=](const Matrices& matrices) { return kernel_ranks(matrices, target, false); });
  }
  add("instruction limit", &instruction_limit);
  add("scalar code", &scalar_ranks);
  for ([[maybe_unused]] const bool naive : {false, true}) {
#ifdef CLRP_HAS_M4RI
    if (order == 2)
      add(naive ? "M4RI naive" : "M4RI",
          [=](const Matrices& matrices) { return m4ri_ranks(matrices, naive); });
#endif
#ifdef CLRP_HAS_M4RIE
    if (order > 2 && order % 2 == 0)
      add(naive ? "M4RIE naive" : "M4RIE",
          [=](const Matrices& matrices) { return m4rie_ranks(matrices, naive); });
#endif
  }
#ifdef CLRP_HAS_FLINT
  if (order % 2 == 1) add("FLINT", &flint_ranks);
#endif
}

}  // namespace

void enter_rank_contests() {
  for (const int size : {8, 16, 32, 64}) enter_rank_contest(2, size);
  for (const int order : {4, 16, 256, 3, 7, 251, 9}) enter_rank_contest(order, 16);
}

}  // namespace clrp::bench
