#pragma once

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <string>
#include <system_error>

namespace clrp::cli {

/// A new, empty folder, which goes with all that is in it. A command that runs there finds no file of the
/// user's in place of a name from the catalogue.
class ScratchFolder {
 public:
  ScratchFolder()
      : path_(std::filesystem::absolute(std::filesystem::temp_directory_path() / "clrp-XXXXXX").string()) {
    if (::mkdtemp(path_.data()) == nullptr)
      throw std::system_error(errno, std::generic_category(), "cannot make a temporary folder");
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace clrp::cli
