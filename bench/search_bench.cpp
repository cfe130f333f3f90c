// Whole runs that `clrp bench` does not make: under mpirun, and with a checkpoint.
#include <fmt/format.h>

#include <array>
#include <cstdio>
#include <stdexcept>

#include "bench/samples.h"

namespace clrp::bench {
namespace {

std::string output_of(const std::string& command) {
  std::FILE* pipe = popen(command.c_str(), "r");
  if (pipe == nullptr) throw std::runtime_error("cannot run " + command);
  std::string output;
  std::array<char, 4096> block{};
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), pipe))
    output.append(block.data(), size);
  if (pclose(pipe) != 0) throw std::runtime_error("this failed: " + command);
  return output;
}

std::uint64_t number_after(const std::string& text, const std::string& label) {
  const std::size_t at = text.find(label);
  return at == std::string::npos ? 0 : std::stoull(text.substr(at + label.size()));
}

void enter_run(const std::string& contest, const std::string& name, const std::string& arguments,
               const std::string& launcher = "") {
  enter(contest, name, [=] {
    auto output = std::make_shared<std::string>();
    Contender contender;
    contender.run = [=] {
      // With -o, time writes its line at once, so two ranks cannot mix theirs.
      *output = output_of(
          fmt::format("{} /usr/bin/env time -ao /dev/stderr -f 'peak %M' '{}' {} --json --quiet 2>&1",
                      launcher, CLRP_PROGRAM, arguments));
    };
    contender.result = [=] {
      return Result{output->find(R"("answer":"yes")"), number_after(*output, R"("count":)")};
    };
    contender.figures = [=] {
      std::map<std::string, double> figures{
          {"MiB", static_cast<double>(number_after(*output, "peak ") >> 10)}};
      if (const std::uint64_t count = number_after(*output, R"("count":)"))
        figures["classes"] = static_cast<double>(count);
      return figures;
    };
    return contender;
  });
}

}  // namespace

void enter_search_contests() {
  for (const auto& [contest, arguments] :
       {std::pair<std::string, std::string>("refutation",
                                            "solve vamos-net-itap --dims 1 --field 181 --engine direct"),
        {"enumeration", "enumerate --singletons 2 --count --size 8 --rank 6"}}) {
    enter_run("ranks " + contest, "two ranks", arguments + " --threads 1", "mpirun --allow-run-as-root -n 2");
    enter_run("ranks " + contest, "one rank", arguments + " --threads 1", "mpirun --allow-run-as-root -n 1");
    enter_run("checkpoint " + contest, "without", arguments);
    enter_run("checkpoint " + contest, "with", arguments + " --checkpoint \"$folder/saved\"",
              "folder=$(mktemp -d); trap 'rm -r \"$folder\"' EXIT;");
  }
}

}  // namespace clrp::bench
