// Runs the sessions that the docs show. `$ cat FILE` makes the file, and `...` stands for any output.
#include <doctest/doctest.h>

#include <fstream>

#include "tests/support/plain.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

struct ShownCommand {
  std::string command;
  std::string output;
};

std::vector<ShownCommand> commands_on(const std::string& page) {
  std::vector<ShownCommand> commands;
  std::ifstream file(CLRP_SOURCE_FOLDER "/" + page);
  bool is_open = false;
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with("```")) is_open = false;
    if (line.starts_with("$ ")) {
      commands.push_back({line.substr(2), ""});
      is_open = true;
    } else if (is_open) {
      commands.back().output.append(line) += '\n';
    }
  }
  return commands;
}

bool fits(std::string_view output, std::string_view shown) {
  for (std::size_t start = 0, at = 0; start < shown.size();) {
    const std::size_t end = std::min(shown.find("...", start), shown.size());
    std::string_view part = shown.substr(start, end - start);
    while (part.starts_with('\n')) part.remove_prefix(1);
    at = output.find(part, at);
    if (at == std::string_view::npos) return false;
    at += part.size();
    start = end + 3;
  }
  return true;
}

TEST_SUITE("docs") {
  TEST_CASE("the examples of the docs do what they show") {
    for (const std::string page :
         {"README.md", "docs/tutorial.md", "docs/codes.md", "docs/inspect.md", "docs/matroids.md",
          "docs/bounds.md", "docs/parts.md", "docs/tradeoffs.md", "docs/bench.md"}) {
      const Shell shell;
      const std::vector<ShownCommand> commands = commands_on(page);
      CHECK(commands.size() > 3);
      for (const ShownCommand& shown : commands) {
        if (shown.command.starts_with("cat ")) {
          shell.write(shown.command.substr(4), shown.output);
          continue;
        }
        const Outcome outcome = shell.run(shown.command);
        INFO(page, ": ", shown.command, "\n", outcome.out, outcome.err);
        CHECK(outcome.status == 0);
        CHECK(fits(outcome.out, shown.output));
      }
    }
  }
}

}  // namespace
}  // namespace clrp::test
