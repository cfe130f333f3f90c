#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace clrp::simd {

/// The instruction sets for which the kernels are compiled.
enum class Target : std::uint8_t { kScalar, kNeon, kSse4, kAvx2, kAvx512 };

[[nodiscard]] std::string_view target_name(Target target);
[[nodiscard]] std::optional<Target> target_named(std::string_view name);

/// The targets that this build has and this processor runs, best first. The last is kScalar.
[[nodiscard]] const std::vector<Target>& supported_targets();

/// The target of every object made from now on: the best one, unless use_target() chose another.
[[nodiscard]] Target active_target();

/// Whether the target's kernels may use x86's instructions for GF(256).
[[nodiscard]] bool has_gfni(Target target);

/// Returns false, and changes nothing, if the target is not supported.
bool use_target(Target target);

}  // namespace clrp::simd
