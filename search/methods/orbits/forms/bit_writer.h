#pragma once

#include <cstdint>
#include <cstring>
#include <utility>
#include <vector>

namespace clrp::orbits {

/// Packs numbers of any widths into bytes, lowest bit first. It must be told the total beforehand.
class BitWriter {
 public:
  BitWriter(std::vector<std::uint8_t>& bytes, std::size_t bits) : size_((bits + 7) / 8), bytes_(&bytes) {
    bytes.resize(size_ + sizeof pending_);
    next_ = bytes.data();
  }

  void write(std::uint64_t value, int bits) {
    if (bits > 32) append(std::exchange(value, value >> 32) & UINT32_MAX, 32);
    append(value, bits > 32 ? bits - 32 : bits);
  }

  void finish() { bytes_->resize(size_); }

 private:
  void append(std::uint64_t value, int bits) {
    pending_ |= value << count_;
    count_ += bits;
    std::memcpy(next_, &pending_, sizeof pending_);
    next_ += count_ / 8;
    pending_ >>= count_ / 8 * 8;
    count_ %= 8;
  }

  std::size_t size_;
  std::vector<std::uint8_t>* bytes_;
  std::uint8_t* next_ = nullptr;
  std::uint64_t pending_ = 0;
  unsigned count_ = 0;
};

}  // namespace clrp::orbits
