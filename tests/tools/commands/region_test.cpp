#include <doctest/doctest.h>

#include "tests/support/plain.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

/// What `verify` says of the result after this change to it, in Python.
Outcome verified_after(const Shell& shell, const std::string& problem, const std::string& change) {
  shell.write("change.py", "import json\nr = json.load(open('r.json'))\no = r['outer']\n" + change +
                               "\nprint(json.dumps(r))\n");
  return shell.run("python3 change.py | clrp verify " + problem + " -");
}

TEST_SUITE("region") {
  TEST_CASE("verify checks that a region is tight") {
    const Shell shell;
    REQUIRE(shell.run("clrp region hn1 --outer shannon --json > r.json").status == 0);
    const Outcome sound = verified_after(shell, "hn1", "");
    CHECK(has(sound.out, "no code, linear or not, passes the outer bound; the two sides meet"));
    CHECK_FALSE(has(sound.out, "tight"));
    for (const char* change :
         {"o['proofs'].pop()", "o['proofs'][0]['proof']['steps'].pop()",
          "o['proofs'][0]['proof'] = o['proofs'][1]['proof']", "o['proofs'][0]['inequality'][0] -= 1",
          "o['proofs'][0]['inequality'][5] = -1", "o['inequalities'].pop()", "o['rays'].pop()",
          "o['equalities'] = [[1, 0, 0, 0, 0, 0]]", "o['bound'] = 'given'", "o['bound'] = 'nonsense'",
          "r['inequalities'].pop()", "r['rays'].pop()", "r['codes'].pop()",
          "o['open_rays'] = o['rays'][:1]"}) {
      CAPTURE(change);
      CHECK(verified_after(shell, "hn1", change).status == 1);
    }
  }

  TEST_CASE("a region with a gap does not pass for tight, nor a linear bound for a general one") {
    const Shell shell;
    REQUIRE(shell.run("clrp region fano-net --outer shannon --max-dim 1 -q 3 --json > r.json").status == 0);
    CHECK(verified_after(shell, "fano-net", "").status == 0);
    CHECK(has(verified_after(shell, "fano-net", "").out, "no further facet"));
    CHECK(verified_after(shell, "fano-net", "r['tight'] = True").status == 1);
    CHECK(verified_after(shell, "fano-net", "r['tight'] = True; o['open_rays'] = []").status == 1);
    CHECK(verified_after(shell, "fano-net",
                         "o['proofs'][0]['proof']['steps'].append({'rule': 'ingleton', 'sets': [1, 2, 4, 8], "
                         "'multiplier': '0'})")
              .status == 1);
  }

  TEST_CASE("a ray that sends no message may still need a code") {
    const Shell shell;
    shell.write("tied.clrp", "parties: a b\nauthorized: a b\nH(a) <= 2 H(b)\n");
    CHECK(has(shell.run("clrp region tied.clrp --outer shannon --json | clrp verify tied.clrp -").out,
              "the two sides meet"));
  }

  TEST_CASE("a stopped region prints what it has, and that verifies") {
    const Shell shell;
    CHECK(shell.run("clrp region m-net --outer shannon --time-limit 0.3 --json > r.json").status == 3);
    CHECK(has(shell.read("r.json"), R"("complete":false)"));
    CHECK(shell.run("clrp verify m-net r.json").status == 0);
    const std::string stopped_class =
        "clrp region combination-8-4 --outer shannon --max-dim 2 --time-limit 0.5 --json";
    CHECK(has(shell.run(stopped_class + " | clrp verify combination-8-4 -").out, "each ray is achieved"));
    CHECK(has(shell.run("clrp region hn1 --outer shannon --max-dim 9 --time-limit 0").out,
              "As far as it was searched"));
  }
}

}  // namespace
}  // namespace clrp::test
