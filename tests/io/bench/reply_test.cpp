#include <doctest/doctest.h>

#include "io/bench/reply.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

TEST_SUITE("io") {
  TEST_CASE("each kind of result has a short answer") {
    for (const auto& [json, answer] : std::vector<std::pair<std::string, std::string>>{
             {R"({"count":181})", "181"},
             {R"({"quantity":"capacity","lower":"3/2","upper":"3/2"})", "1.50"},
             {R"({"characteristics":{"all_but":[2,3]}})", "All but 2, 3"},
             {R"({"rates":[],"tight":true,"outer":[["0","2"],["1/2","1"]]})", "(0.5, 1), (0,2)"},
             {R"({"inequalities":[[1],[2],[-2]],"equalities":[[2]],"dim_vectors":[[1],[2]]})",
              "2 vectors, 1 facets"},
             {R"({"length":7,"distance":3,"erasures":3,"unrepairable":"7"})", "7"},
             {R"({"length":7,"distance":3})", "3"},
             {R"({"valid":false})", "invalid"},
             {R"({"answer":"yes"})", "1 yes"},
             {R"({"count":2})", "1..3"},
             {"{\"answer\":\"yes\"}\n{\"answer\":\"no\"}\n{\"answer\":\"yes\"}", "2 yes, 0 unknown, 1 no"}}) {
      CAPTURE(json);
      const io::Reply reply = io::read_reply(json + "\n");
      CHECK(reply.says(answer));
      CHECK(reply.contradicts("4"));
    }
    CHECK(has(error_of([] { std::ignore = io::read_reply("Yes\n"); }), "not clrp's JSON"));
  }

  TEST_CASE("bounds contradict only what lies outside them") {
    const io::Reply reply = io::read_reply(
        R"({"quantity":"x","lower":"3/2","upper":"2","reason":"time_limit","stats":{"work":{"a":1,"b":2}}})"
        "\n");
    CHECK_FALSE(reply.says("3/2"));
    CHECK_FALSE(reply.contradicts("3/2"));
    CHECK(reply.says("1..inf"));
    CHECK(reply.contradicts("1.4"));
    CHECK(reply.contradicts("5/2"));
    CHECK(reply.reason == "time_limit");
    CHECK(reply.work == doctest::Approx(3));
    CHECK_FALSE(io::read_reply("{\"answer\":\"unknown\"}\n").contradicts("yes"));
  }
}

}  // namespace
}  // namespace clrp::test
