#include "io/text/output_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <system_error>

#include "io/text/text.h"

namespace clrp::io {
namespace {

namespace fs = std::filesystem;

constexpr const char* kUnfinishedSuffix = ".clrp-tmp-";

/// Returns 0 or an errno value.
int write_whole(const std::string& path, std::string_view content, bool sync) {
  const int descriptor = ::open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (descriptor < 0) return errno;
  int error = 0;
  while (error == 0 && !content.empty()) {
    const ssize_t count = ::write(descriptor, content.data(), content.size());
    if (count >= 0) content.remove_prefix(count);
    if (count < 0 && errno != EINTR) error = errno;
  }
  if (error == 0 && sync && ::fsync(descriptor) != 0) error = errno;
  return ::close(descriptor) != 0 && error == 0 ? errno : error;
}

}  // namespace

void require_writable(const std::string& path) {
  std::error_code ignored;
  if (path.empty() || fs::is_directory(path, ignored))
    throw Place{io::quoted(path)}.error("cannot write there: it is not a file name");
  const fs::path tested =
      fs::exists(path, ignored) ? fs::path(path) : fs::absolute(path, ignored).parent_path();
  if (::access(tested.c_str(), W_OK) != 0)
    throw Place{path}.error("cannot write there: " + std::generic_category().message(errno));
}

void require_regular(const std::string& path) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  if (fs::exists(status) && !fs::is_regular_file(status))
    throw Place{path}.error("it must be a regular file");
}

void remove_leftovers(const std::string& path) {
  std::error_code error;
  const std::string start = fs::path(path).filename().string() + kUnfinishedSuffix;
  for (fs::directory_iterator entry(fs::absolute(path, error).parent_path(), error), end; entry != end;
       entry.increment(error)) {
    if (entry->path().filename().string().starts_with(start)) ::unlink(entry->path().c_str());
  }
}

void write_file(const std::string& path, std::string_view content) {
  std::error_code ignored;
  const fs::file_status status = fs::symlink_status(path, ignored);
  // A device, a pipe or a link must be written through, not replaced.
  const bool replace = !fs::exists(status) || fs::is_regular_file(status);
  const std::string written = replace ? path + kUnfinishedSuffix + std::to_string(::getpid()) : path;
  int error = write_whole(written, content, replace);
  if (error == 0 && replace && ::rename(written.c_str(), path.c_str()) != 0) error = errno;
  if (error == 0) return;
  if (replace) ::unlink(written.c_str());
  throw std::system_error(error, std::generic_category(), "cannot write " + path);
}

}  // namespace clrp::io
