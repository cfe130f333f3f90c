#pragma once

#include <cstdint>
#include <memory>
#include <random>
#include <vector>

#include "bench/contest.h"
#include "core/algebra/field.h"
#include "simd/target.h"

namespace clrp::bench {

/// Random square matrices, the same for every contender. A quarter have a repeated row.
struct Matrices {
  static constexpr std::size_t kCount = 256;

  Matrices(int order, int side) : field(Field::of(order)), size(side), entries(kCount * side * side) {
    std::mt19937_64 random(order + side);
    for (Element& entry : entries) entry = static_cast<Element>(random() % order);
    for (std::size_t matrix = 0; matrix < kCount; matrix += 4) {
      Element* first = &entries[matrix * side * side];
      std::copy_n(first, side, first + (side * (1 + (random() % (side - 1)))));
    }
  }

  [[nodiscard]] Element at(std::size_t matrix, int row, int column) const {
    return entries[(((matrix * size) + row) * size) + column];
  }

  const Field& field;
  int size;
  std::vector<Element> entries;
};

/// Objects that are made while this lives use the given target.
class TargetScope {
 public:
  explicit TargetScope(simd::Target target) : usual_(simd::active_target()) { simd::use_target(target); }
  TargetScope(const TargetScope&) = delete;
  TargetScope& operator=(const TargetScope&) = delete;
  ~TargetScope() { simd::use_target(usual_); }

 private:
  simd::Target usual_;
};

/// Elimination with no vector instructions, in the best form that we have for each field.
Contender scalar_ranks(const Matrices& matrices);
/// On tiny matrices a library's naive elimination may beat its main method, so both are entered.
Contender m4ri_ranks(const Matrices& matrices, bool naive);
Contender m4rie_ranks(const Matrices& matrices, bool naive);
Contender flint_ranks(const Matrices& matrices);

/// Runs independent logic operations on full vectors, as many as the processor can.
struct PeakLoop {
  std::uint64_t (*run)(std::uint64_t operations);
  std::size_t vector_bytes;
};
PeakLoop peak_loop();

}  // namespace clrp::bench
