#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace clrp::test {

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// A scratch folder, in which shell commands find the built `clrp` on their PATH.
class Shell {
 public:
  Shell();
  Shell(const Shell&) = delete;
  Shell& operator=(const Shell&) = delete;
  ~Shell();

  void write(const std::string& name, std::string_view content) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  [[nodiscard]] Outcome run(const std::string& command) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace clrp::test
