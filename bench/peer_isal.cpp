#include <isa-l/erasure_code.h>

#include <algorithm>
#include <numeric>

#include "bench/erasure_tasks.h"

namespace clrp::bench {
namespace {

class Inverter {
 public:
  explicit Inverter(const Vectors& vectors)
      : size_(vectors.length),
        bytes_(vectors.entries.begin(), vectors.entries.end()),
        matrix_(size_ * size_),
        inverse_(matrix_) {}

  /// Whether these vectors are a basis.
  bool invert(const int* members) {
    for (int i = 0; i < size_; ++i) std::copy_n(&bytes_[members[i] * size_], size_, &matrix_[i * size_]);
    return gf_invert_matrix(matrix_.data(), inverse_.data(), size_) == 0;
  }
  [[nodiscard]] const std::vector<unsigned char>& inverse() const { return inverse_; }

 private:
  int size_;
  std::vector<unsigned char> bytes_;
  std::vector<unsigned char> matrix_;
  std::vector<unsigned char> inverse_;
};

std::uint64_t count_singular(Inverter& inverter, std::vector<int>& members, int left, int end) {
  if (left == 0) return inverter.invert(members.data()) ? 0 : 1;
  std::uint64_t found = 0;
  for (int& member = members[left - 1] = left - 1; member < end; ++member)
    found += count_singular(inverter, members, left - 1, member);
  return found;
}

}  // namespace

Contender isal_dependent_sets(const Vectors& vectors) {
  return for_each_item(1, [vectors, inverter = Inverter(vectors)](std::size_t) mutable {
    std::vector<int> members(vectors.length);
    return count_singular(inverter, members, vectors.length, vectors.count());
  });
}

Contender isal_subsets_are_bases(const SubsetTask& task) {
  Contender contender =
      for_each_item(task.count(), [task, inverter = Inverter(task.vectors)](std::size_t subset) mutable {
        return inverter.invert(&task.members[subset * task.size]);
      });
  // It gives no rank to compare.
  contender.result = nullptr;
  return contender;
}

Contender isal_inverse(const Vectors& square) {
  std::vector<int> members(square.length);
  std::iota(members.begin(), members.end(), 0);
  return for_each_item(1, [members, inverter = Inverter(square)](std::size_t) mutable {
    return inverter.invert(members.data()) ? checksum(inverter.inverse()) : 0;
  });
}

}  // namespace clrp::bench
