#include <doctest/doctest.h>

#include <algorithm>
#include <set>

#include "core/encoding/encoded_types.h"
#include "search/machinery/jobs/job_runner.h"
#include "search/methods/direct/direct.h"
#include "search/methods/orbits/orbits.h"
#include "search/questions/job_kinds.h"
#include "search/questions/region/region.h"
#include "tests/support/questions.h"
#include "tests/support/thread_cluster.h"

namespace clrp::test {
namespace {

Renderer render_as_bytes(const Bytes& /*style*/) {
  return [](const ListedClass& listed) { return encode_code(listed.code); };
}

/// What a checkpoint and its listing would hold.
struct Saved {
  Bytes state;
  std::size_t listed = 0;
};

/// One run of a command, which saves as often as it can.
class Attempt {
 public:
  Attempt(int processes, int threads, const Bytes& state = {})
      : cluster_(processes, workers_for_all_jobs(&render_as_bytes)),
        job_runner_(
            {processes > 1 ? cluster_.transport() : nullptr, [this](const Bytes& saved) { keep(saved); }, 0.0,
             workers_for_all_jobs(&render_as_bytes)},
            state),
        control{.threads = threads, .job_runner = &job_runner_} {}

  [[nodiscard]] Listing listing() {
    return {
        {}, render_as_bytes({}), [this](std::string_view text, std::uint64_t) { listed.emplace_back(text); }};
  }

  /// At most `count`, evenly spread.
  [[nodiscard]] std::vector<Saved> sample(std::size_t count) const {
    std::vector<Saved> sample;
    for (std::size_t i = 0; i < saves_.size(); i += 1 + (saves_.size() / count)) sample.push_back(saves_[i]);
    return sample;
  }

 private:
  void keep(const Bytes& state) {
    if (saves_.empty() || saves_.back().state != state) saves_.push_back({state, listed.size()});
  }

  ThreadCluster cluster_;
  jobs::JobRunner job_runner_;
  std::vector<Saved> saves_;

 public:
  RunControl control;
  std::vector<Bytes> listed;
};

/// No restart can rescue a piece of the tree that was lost.
constexpr DirectSettings kOnlyTheTree{.side_searches = false, .work_per_poll = 4, .work_before_threads = 0};

Question codes_of(int size, int field, std::vector<int> dims, Range rank, Distances distances = {}) {
  return {"test",
          numbered_statement(Kind::kGeneral, size),
          Field::of(field),
          {.singletons = std::move(dims), .rank = rank, .distances = distances}};
}

std::vector<Bytes> plain_listing(const Question& question, const OrbitSettings& settings) {
  std::vector<Bytes> listed;
  const ClassSink keep = [&](const ListedClass& found) {
    listed.push_back(encode_code(found.code));
    return true;
  };
  REQUIRE(enumerate(question.problem, {}, keep, settings).count.has_value());
  return listed;
}

/// Each rank's worker finds its own code for a strong class, so only their number must agree.
void expect_same_classes(std::vector<Bytes> listed, std::vector<Bytes> expected, Isomorphism up_to) {
  REQUIRE(listed.size() == expected.size());
  std::ranges::sort(listed);
  std::ranges::sort(expected);
  if (up_to == Isomorphism::kWeak) REQUIRE(listed == expected);
}

TEST_SUITE("jobs") {
  TEST_CASE("as jobs on several processes, both searches agree with brute force") {
    Random random(70);
    for (int round = 0; round < 40; ++round) {
      CAPTURE(round);
      const Question question = small_question(random);
      const Answer expected = brute_force_has_code(question) ? Answer::kYes : Answer::kNo;
      const Attempt attempt(1 + (round % 3), 1 + (round % 2));
      REQUIRE(solve_direct(question.problem, attempt.control, kOnlyTheTree).answer == expected);
      REQUIRE(solve_by_orbits(question.problem, attempt.control, {.batch = 1}).answer == expected);
    }
  }

  TEST_CASE("every state of a direct search still holds a planted code") {
    Random random(71);
    std::size_t states = 0;
    for (int round = 0; round < 12; ++round) {
      CAPTURE(round);
      const Field& field = Field::of(round % 2 == 0 ? 7 : 8);
      Bases points(10);
      for (Matrix& point : points) point = random.matrix(field, 1, 4);
      const Question question = planted_ranks(field, points);
      const Attempt first(1 + (round % 3), 2);
      REQUIRE(solve_direct(question.problem, first.control, kOnlyTheTree).answer == Answer::kYes);
      for (const Saved& saved : first.sample(6)) {
        const Attempt resumed(random.between(1, 3), random.between(1, 3), saved.state);
        REQUIRE(solve_direct(question.problem, resumed.control, kOnlyTheTree).answer == Answer::kYes);
        ++states;
      }
    }
    CHECK(states > 12);
  }

  TEST_CASE("a refutation that is shared and resumed visits at least the nodes of one walk") {
    // The Vámos network has no scalar linear code (Dougherty, Freiling and Zeger).
    const Question question = ask_catalog("vamos-net-itap", 13, {.dims = {1}});
    const std::uint64_t nodes = solve_direct(question.problem, {.threads = 1}, kOnlyTheTree).stats.nodes;
    const Attempt first(3, 1);
    CHECK(solve_direct(question.problem, first.control, kOnlyTheTree).answer == Answer::kNo);
    for (const Saved& saved : first.sample(6)) {
      const Attempt resumed(2, 2, saved.state);
      const SolveResult result = solve_direct(question.problem, resumed.control, kOnlyTheTree);
      CHECK(result.answer == Answer::kNo);
      CHECK(result.stats.nodes >= nodes);
    }
  }

  TEST_CASE("idle processes are given work") {
    const Question endless = ask_catalog("vamos-net-itap", 5, {.dims = {4}});
    const Question codes = codes_of(20, 3, {1}, {7, 7});
    for (const bool is_direct : {true, false}) {
      ThreadCluster cluster(3, workers_for_all_jobs(&render_as_bytes));
      jobs::JobRunner job_runner({.transport = cluster.transport(), .make_worker = workers_for_all_jobs()});
      const RunControl control =
          RunControl{.threads = 1, .interrupt = &cluster.all_have_reported(), .job_runner = &job_runner}
              .within(60);
      CHECK((is_direct ? solve_direct(endless.problem, control).stop
                       : enumerate(codes.problem, control).stop) == Stop::kInterrupted);
    }
  }

  TEST_CASE("a branch that was only sampled keeps every later run from saying no") {
    const Question question = ask_catalog("fano-net", 3, {.dims = {2}});
    DirectSettings settings = kOnlyTheTree;
    settings.most_listed_points = 3;
    const Attempt first(2, 1);
    CHECK(solve_direct(question.problem, first.control, settings).stop == Stop::kTooManyCandidates);
    for (const Saved& saved : first.sample(4)) {
      const Attempt resumed(1, 1, saved.state);
      CHECK(solve_direct(question.problem, resumed.control, settings).answer == Answer::kUnknown);
    }
  }

  TEST_CASE("a resumed listing neither loses nor repeats a class") {
    Random random(72);
    for (const Question& question :
         {codes_of(8, 2, {0, 1}, {0, 8}), codes_of(5, 2, {1, 2}, {4, 4}),
          codes_of(10, 2, {0, 1}, {5, 5}, {3}), codes_of(15, 2, {0, 1}, {3, 3}, {6}),
          codes_of(7, 11, {1}, {3, 3}, {.dual = 4}),
          ask_catalog("hn1", 2, {.singletons = {0, 1, 2}, .rank = Range{1, 3}})}) {
      for (const Isomorphism up_to : {Isomorphism::kWeak, Isomorphism::kStrong}) {
        for (const int processes : {1, 3}) {
          const OrbitSettings settings{.up_to = up_to, .batch = processes == 1 ? 16U : 2U};
          const std::vector<Bytes> expected = plain_listing(question, settings);
          Attempt first(processes, 2);
          REQUIRE(list_classes(question.problem, first.control, first.listing(), settings).count ==
                  expected.size());
          expect_same_classes(first.listed, expected, up_to);
          for (const Saved& saved : first.sample(4)) {
            Attempt resumed(processes == 1 ? 1 : random.between(1, 4), random.between(1, 3), saved.state);
            resumed.listed = first.listed;
            resumed.listed.resize(saved.listed);
            REQUIRE(list_classes(question.problem, resumed.control, resumed.listing(), settings).count ==
                    expected.size());
            expect_same_classes(resumed.listed, expected, up_to);
            if (processes == 1) REQUIRE(resumed.listed == expected);
          }
        }
      }
    }
  }

  TEST_CASE("a resumed count has the statistics of one run") {
    const Question question = codes_of(7, 3, {0, 1}, {0, 7});
    const EnumerateResult expected = enumerate(question.problem, {}, {}, {.batch = 4});
    const Attempt first(3, 1);
    CHECK(enumerate(question.problem, first.control, {}, {.batch = 4}).count == 216U);  // OEIS A076892
    for (const Saved& saved : first.sample(8)) {
      const Attempt resumed(2, 2, saved.state);
      CHECK(enumerate(question.problem, resumed.control, {}, {.batch = 4}).stats.levels ==
            expected.stats.levels);
    }
  }

  TEST_CASE("a resumed region has every dimension vector, by either route") {
    const Question question = ask_catalog("hn1", 2, {.singletons = {0, 1, 2}, .rank = Range{1, 3}});
    const RegionResult expected = rate_region(question.problem, disposal_of(question.statement), {});
    for (const Engine engine : {Engine::kDirect, Engine::kOrbits}) {
      const Attempt first(3, 1);
      CHECK(
          rate_region(question.problem, disposal_of(question.statement), first.control, engine).dim_vectors ==
          expected.dim_vectors);
      for (const Saved& saved : first.sample(4)) {
        const Attempt resumed(2, 2, saved.state);
        const RegionResult region =
            rate_region(question.problem, disposal_of(question.statement), resumed.control, engine);
        CHECK(region.dim_vectors == expected.dim_vectors);
        CHECK(region.cone.facets == expected.cone.facets);
      }
    }
  }
}

}  // namespace
}  // namespace clrp::test
