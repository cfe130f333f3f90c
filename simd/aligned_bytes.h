#pragma once

#include <cstddef>
#include <cstring>
#include <memory>
#include <new>

#include "simd/kernels.h"

namespace clrp::simd {

/// Memory that is aligned for the widest vector.
class AlignedBytes {
 public:
  AlignedBytes() = default;
  explicit AlignedBytes(std::size_t size)
      : data_(static_cast<std::byte*>(::operator new(size, std::align_val_t{kCellBytes}))) {}

  [[nodiscard]] static AlignedBytes zeros(std::size_t size) {
    AlignedBytes bytes(size);
    std::memset(bytes.data(), 0, size);
    return bytes;
  }

  [[nodiscard]] std::byte* data() const { return data_.get(); }

 private:
  struct Release {
    void operator()(std::byte* bytes) const { ::operator delete(bytes, std::align_val_t{kCellBytes}); }
  };

  std::unique_ptr<std::byte, Release> data_;
};

}  // namespace clrp::simd
