#include "io/stored/listing_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <system_error>
#include <thread>

#include "io/text/output_file.h"
#include "io/text/text.h"

namespace clrp::io {
namespace {

constexpr int kTriesToLock = 200;
constexpr std::size_t kListingBlock = std::size_t{1} << 16;

InputError not_as_marked(const std::string& path, ListingMark mark) {
  return Place{path}.error(
      fmt::format("the checkpoint's run had listed {} bytes of classes, and this file does not hold them. "
                  "Resume with the "
                  "same --output as before; or, to start afresh, name another checkpoint",
                  mark.size));
}

}  // namespace

ListingFile::ListingFile(std::string path, ListingMark mark) : path_(std::move(path)), size_(mark.size) {
  require_writable(path_);
  require_regular(path_);
  descriptor_ = ::open(path_.c_str(), O_RDWR | O_APPEND | O_CLOEXEC | (mark.size == 0 ? O_CREAT : 0), 0666);
  if (descriptor_ < 0 && errno == ENOENT && mark.size > 0) throw not_as_marked(path_, mark);
  if (descriptor_ < 0) fail("open");
  try {
    verify(mark);
  } catch (...) {
    ::close(descriptor_);
    throw;
  }
}

ListingFile::~ListingFile() { ::close(descriptor_); }

void ListingFile::verify(ListingMark mark) {
  // A run that was just killed keeps its lock until it has quite gone. Some cluster file systems have no
  // locks,
  // and then it goes without.
  for (int tries = 1; ::flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK; ++tries) {
    if (tries == kTriesToLock) throw Place{path_}.error("another run is writing to it");
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  if (mark.size == 0) return;
  if (std::cmp_less(::lseek(descriptor_, 0, SEEK_END), mark.size)) throw not_as_marked(path_, mark);
  read([&](std::string_view part) { hash_.add(part); });
  if (hash_.value() != mark.hash) throw not_as_marked(path_, mark);
}

void ListingFile::fail(std::string_view action) const {
  const int error = errno;
  throw std::system_error(error, std::generic_category(), fmt::format("cannot {} {}", action, path_));
}

void ListingFile::cut_to_mark() {
  if (::ftruncate(descriptor_, static_cast<off_t>(size_)) != 0) fail("write");
}

void ListingFile::append(std::string_view text) {
  pending_ += text;
  if (pending_.size() >= kListingBlock) flush();
}

void ListingFile::flush() {
  while (!pending_.empty()) {
    const ssize_t count = ::write(descriptor_, pending_.data(), pending_.size());
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail("write");
    hash_.add(std::string_view(pending_).substr(0, count));
    size_ += count;
    pending_.erase(0, count);
  }
}

ListingMark ListingFile::mark() {
  flush();
  if (::fsync(descriptor_) != 0) fail("write");
  return {size_, hash_.value()};
}

void ListingFile::read(const std::function<void(std::string_view)>& take) const {
  std::string block(kListingBlock, '\0');
  for (std::uint64_t done = 0; done < size_;) {
    const ssize_t count =
        ::pread(descriptor_, block.data(), std::min<std::uint64_t>(block.size(), size_ - done),
                static_cast<off_t>(done));
    if (count < 0 && errno == EINTR) continue;
    if (count == 0) errno = ENODATA;
    if (count <= 0) fail("read");
    take(std::string_view(block).substr(0, count));
    done += count;
  }
}

}  // namespace clrp::io
