#include "simd/target.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <utility>

#include "simd/kernels.h"

namespace clrp::simd {
namespace {

constexpr std::array<std::pair<Target, std::string_view>, 5> kBestFirst{{{Target::kAvx512, "avx512"},
                                                                         {Target::kAvx2, "avx2"},
                                                                         {Target::kSse4, "sse4"},
                                                                         {Target::kNeon, "neon"},
                                                                         {Target::kScalar, "scalar"}}};

// hwy::SupportedTargets() would answer this, but loading libhwy 1.0.3 calibrates a timer for 5 ms,
// which is longer than most questions take. So we use Highway's headers only.
bool processor_runs([[maybe_unused]] Target target) {
#if defined(__x86_64__) || defined(__i386__)
  __builtin_cpu_init();
  const bool sse4 = __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("ssse3");
  const bool avx2 = sse4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                    __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
  const bool avx512 = avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
  if (target == Target::kSse4) return sse4;
  if (target == Target::kAvx2) return avx2;
  if (target == Target::kAvx512) return avx512;
#endif
  return true;
}

std::atomic<Target>& chosen_target() {
  static std::atomic<Target> chosen{supported_targets().front()};
  return chosen;
}

}  // namespace

std::string_view target_name(Target target) {
  return std::ranges::find(kBestFirst, target, &std::pair<Target, std::string_view>::first)->second;
}

std::optional<Target> target_named(std::string_view name) {
  for (const auto& [target, known] : kBestFirst) {
    if (known == name) return target;
  }
  return std::nullopt;
}

const std::vector<Target>& supported_targets() {
  static const std::vector<Target> supported = [] {
    std::vector<Target> targets;
    for (const auto& [target, name] : kBestFirst) {
      if (is_compiled(target) && processor_runs(target)) targets.push_back(target);
    }
    return targets;
  }();
  return supported;
}

Target active_target() { return chosen_target().load(std::memory_order_relaxed); }

bool has_gfni([[maybe_unused]] Target target) {
#ifdef __x86_64__
  __builtin_cpu_init();
  return (target == Target::kAvx2 || target == Target::kAvx512) && __builtin_cpu_supports("gfni");
#else
  return false;
#endif
}

bool use_target(Target target) {
  if (std::ranges::find(supported_targets(), target) == supported_targets().end()) return false;
  chosen_target().store(target, std::memory_order_relaxed);
  return true;
}

}  // namespace clrp::simd
