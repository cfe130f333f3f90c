#include "tests/support/shell.h"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace clrp::test {

Shell::Shell() {
  std::string name = std::filesystem::temp_directory_path() / "clrp-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make a scratch folder");
  folder_ = name;
}

Shell::~Shell() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

void Shell::write(const std::string& name, std::string_view content) const {
  std::ofstream(folder_ / name, std::ios::binary) << content;
}

std::string Shell::read(const std::string& name) const {
  std::ostringstream content;
  content << std::ifstream(folder_ / name, std::ios::binary).rdbuf();
  return content.str();
}

Outcome Shell::run(const std::string& command) const {
  write(".command", "PATH=\"" CLRP_PROGRAM_FOLDER ":$PATH\"\n" + command);
  const std::string line = "cd '" + folder_.string() + "' && bash .command </dev/null >.out 2>.err";
  const int status =
      std::system(line.c_str());  // NOLINT(concurrency-mt-unsafe): tests call it from one thread
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
}

}  // namespace clrp::test
