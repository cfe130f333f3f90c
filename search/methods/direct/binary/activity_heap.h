#pragma once

#include <cstdint>
#include <vector>

namespace clrp::direct {

/// Numbers in order of how often they were lately bumped (the VSIDS of SAT solvers).
class ActivityHeap {
 public:
  explicit ActivityHeap(std::size_t bound) : activities_(bound), places_(bound, kAbsent) {}

  [[nodiscard]] bool empty() const { return heap_.empty(); }
  [[nodiscard]] std::uint32_t top() const { return heap_.front(); }

  void insert(std::uint32_t item) {
    if (places_[item] != kAbsent) return;
    heap_.push_back(item);
    raise(item, heap_.size() - 1);
  }

  void pop() {
    const std::uint32_t last = heap_.back();
    places_[top()] = kAbsent;
    heap_.pop_back();
    if (heap_.empty()) return;
    std::size_t place = 0;
    for (std::size_t child = 1; child < heap_.size(); place = child, child = (2 * child) + 1) {
      if (child + 1 < heap_.size() && activities_[heap_[child + 1]] > activities_[heap_[child]]) ++child;
      if (activities_[heap_[child]] <= activities_[last]) break;
      put(heap_[child], place);
    }
    put(last, place);
  }

  /// Inserts it too.
  void bump(std::uint32_t item, double weight = 1) {
    activities_[item] += weight * increment_;
    if (places_[item] == kAbsent) return insert(item);
    raise(item, places_[item]);
  }

  /// Makes all the bumps so far count this much.
  void decay(double factor) {
    increment_ /= factor;
    if (increment_ < kLargestIncrement) return;
    for (double& activity : activities_) activity /= increment_;
    increment_ = 1;
  }

 private:
  static constexpr std::uint32_t kAbsent = ~std::uint32_t{0};
  static constexpr double kLargestIncrement = 1e100;

  void put(std::uint32_t item, std::size_t place) {
    heap_[place] = item;
    places_[item] = static_cast<std::uint32_t>(place);
  }

  void raise(std::uint32_t item, std::size_t place) {
    for (; place > 0 && activities_[heap_[(place - 1) / 2]] < activities_[item]; place = (place - 1) / 2)
      put(heap_[(place - 1) / 2], place);
    put(item, place);
  }

  std::vector<double> activities_;
  std::vector<std::uint32_t> places_;
  std::vector<std::uint32_t> heap_;
  double increment_ = 1;
};

}  // namespace clrp::direct
