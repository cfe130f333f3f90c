#include <doctest/doctest.h>

#include "tests/support/plain.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

std::string bash_completions(const std::string& words) {
  return Shell()
      .run("source <(clrp manual --emit bash); COMP_WORDS=(" + words +
           R"(); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _clrp; echo "${COMPREPLY[*]}")")
      .out;
}

TEST_SUITE("tools") {
  TEST_CASE("the man page formats without warnings, and has every flag of every command") {
    const Outcome outcome = Shell().run(R"(clrp manual | groff -man -ww -Tascii -P-cbou > page
      for command in solve enumerate fields region ratio tradeoff prove inspect show verify bench reproduce draw catalog; do
        clrp $command --help | grep -o -- '--[a-z][a-z-]*'
      done | sort -u | grep -vx -- --help > flags
      while read -r flag; do grep -q -- "$flag" page || echo "$flag"; done < flags
      grep -cx -- --distance flags)");
    CHECK(outcome.err == "");
    CHECK(outcome.out == "1\n");
  }

  TEST_CASE("bash completes commands, flags, choices and catalogue names") {
    CHECK(bash_completions("clrp en") == "enumerate\n");
    CHECK(bash_completions("clrp enumerate --dual") == "--dual-distance\n");
    CHECK(bash_completions("clrp enumerate --up-to s") == "strong\n");
    CHECK(bash_completions("clrp solve fano-n") == "fano-net\n");
  }

  TEST_CASE("zsh completes them too") {
    const Shell shell;
    shell.write("complete.zsh", R"(zmodload zsh/zpty
      zpty shell zsh -f -i
      zpty -w shell 'fpath=($PWD $fpath); autoload compinit; compinit -u -D'
      zpty -w shell $'clrp enum\t--dual\t3 --up-to s\t fano-n\t\C-aecho \C-e > line; exit'
      while zpty -r shell; do; done > /dev/null)");
    const Outcome outcome = shell.run(
        "clrp manual --emit zsh > _clrp; EDITOR= VISUAL= timeout 120 zsh -f complete.zsh; cat line");
    CHECK(outcome.out == "clrp enumerate --dual-distance 3 --up-to strong fano-net\n");
  }
}

}  // namespace
}  // namespace clrp::test
