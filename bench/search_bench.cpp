// Whole runs of the program, as a user would time them.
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
               const std::string& launcher = "", bool compared = true) {
  enter(contest, name, [=] {
    auto output = std::make_shared<std::string>();
    Contender contender;
    contender.run = [=] {
      // With -o, time writes its line at once, so two ranks cannot mix theirs.
      *output = output_of(
          fmt::format("{} /usr/bin/env time -ao /dev/stderr -f 'peak %M' '{}' {} --json --quiet 2>&1",
                      launcher, CLRP_PROGRAM, arguments));
    };
    if (compared)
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
  for (const std::string arguments :
       {"solve fano-net --dims 2", "region hn1 --max-dim 2 --rank 1..4", "solve vamos",
        "ratio vamos-net-itap", "reproduce --engines orbits,direct"})
    enter_run("question " + arguments, "clrp", arguments, "", false);

  const std::string lines = "enumerate --singletons 2 --count ";
  for (const auto& [contest, arguments] :
       {std::pair<std::string, std::string>("refutation",
                                            "solve vamos-net-itap --dims 1 --field 181 --engine direct"),
        {"enumeration", lines + "--size 8 --rank 6"}}) {
    enter_run("threads " + contest, "two threads", arguments + " --threads 2");
    enter_run("threads " + contest, "one thread", arguments + " --threads 1");
    enter_run("ranks " + contest, "two ranks", arguments + " --threads 1", "mpirun --allow-run-as-root -n 2");
    enter_run("ranks " + contest, "one rank", arguments + " --threads 1", "mpirun --allow-run-as-root -n 1");
    enter_run("checkpoint " + contest, "without", arguments);
    enter_run("checkpoint " + contest, "with", arguments + " --checkpoint \"$folder/saved\"",
              "folder=$(mktemp -d); trap 'rm -r \"$folder\"' EXIT;");
  }

  for (const std::string arguments : {"solve vamos-net-itap --dims 3 --engine direct",
                                      "solve vamos-net-itap --dims 2 --field 3 --engine direct",
                                      "solve vamos-net-itap --dims 1 --field 31 --engine direct",
                                      "enumerate --singletons 2 --count --size 8 --rank 5",
                                      "enumerate --singletons 1 --count --size 12 --rank 5 --field 3"}) {
    enter_run("target " + arguments, "best target", arguments + " --threads 1");
    enter_run("target " + arguments, "scalar target", arguments + " --threads 1", "CLRP_TARGET=scalar");
  }

  for (const std::string shape : {"--size 7 --rank 5", "--size 8 --rank 5", "--size 9 --rank 5",
                                  "--size 7 --rank 6", "--size 8 --rank 6"})
    enter_run("growth", shape, lines + shape, "", false);
}

}  // namespace clrp::bench
