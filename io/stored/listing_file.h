// A listing that grows over several runs. A checkpoint holds a mark of how far it had got. What a killed run
// wrote past that mark is cut off, since the resumed run will find it again.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "core/base/hash.h"

namespace clrp::io {

struct ListingMark {
  std::uint64_t size = 0;
  /// Of that many bytes.
  std::uint64_t hash = 0;
};

/// A failure to read or write is a std::system_error.
class ListingFile {
 public:
  /// Changes nothing in the file. Throws InputError if another run has it, or if it does not start as marked.
  ListingFile(std::string path, ListingMark mark);
  ListingFile(const ListingFile&) = delete;
  ListingFile& operator=(const ListingFile&) = delete;
  ~ListingFile();

  [[nodiscard]] bool empty() const { return size_ == 0 && pending_.empty(); }
  /// Before the first append().
  void cut_to_mark();
  void append(std::string_view text);
  void flush();
  /// All that it covers is on the disk.
  [[nodiscard]] ListingMark mark();
  /// All that is flushed, in parts.
  void read(const std::function<void(std::string_view)>& take) const;

 private:
  void verify(ListingMark mark);
  [[noreturn]] void fail(std::string_view action) const;

  std::string path_;
  int descriptor_ = -1;
  std::uint64_t size_ = 0;
  RunningHash hash_;
  std::string pending_;
};

}  // namespace clrp::io
