#include <doctest/doctest.h>

#include "core/trusted/proof_checker.h"
#include "search/machinery/jobs/job_runner.h"
#include "search/questions/entry_points.h"
#include "search/questions/job_kinds.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

Work work_of(const SolveResult& result, MethodName method) {
  return result.stats.work[static_cast<std::size_t>(method)];
}

/// On one thread, from `state`, which it replaces.
SolveResult with_checkpoint(const Question& question, Bytes& state) {
  jobs::JobRunner runner(
      {.store = [&](const Bytes& saved) { state = saved; }, .make_worker = workers_for_all_jobs()}, state);
  SolveResult result = solve(question, {.threads = 1, .job_runner = &runner});
  runner.save();
  return result;
}

TEST_SUITE("bounds") {
  TEST_CASE("the bounds run beside the search, with or without a checkpoint") {
    // Over so large a field, neither search ends in hours.
    for (const Question& question :
         {ask_catalog("vamos", 251), ask_catalog("vamos-net-itap", 251, {.dims = {2}}),
          ask_catalog("vamos-x2", 251)}) {
      const SolveResult alone = solve(question, {.threads = 1});
      REQUIRE(alone.proof.has_value());
      CHECK(trusted::check_refutation(question.statement, question.options, alone.proof.value_or(Proof()))
                .fault.empty());
      CHECK(alone.scope == Scope::kEveryField);
      CHECK(work_of(alone, MethodName::kWalk) > 0);
      CHECK(work_of(alone, MethodName::kIngleton) + work_of(alone, MethodName::kConverse) > 0);
      CHECK(solve(question, {.threads = 1}).stats.work == alone.stats.work);
      CHECK(solve(question, {.threads = 3}).proof.has_value());

      Bytes state;
      CHECK(with_checkpoint(question, state).proof.has_value());
      const SolveResult resumed = with_checkpoint(question, state);
      CHECK(resumed.proof.has_value());
      CHECK(work_of(resumed, MethodName::kWalk) == 0);
    }
  }

  TEST_CASE("the walk does not start again for the bounds") {
    // Shannon's inequalities allow this, so only the walk can refute it.
    const Question question = ask_catalog("vamos-net-itap", 23, {.dims = {1}});
    const SolveResult beside = solve(question, {.threads = 1}, {.strongest = Rule::kShannon});
    CHECK(beside.answer == Answer::kNo);
    CHECK(work_of(beside, MethodName::kConverse) > 0);
    CHECK(work_of(beside, MethodName::kWalk) ==
          work_of(solve(question, {.threads = 1}, {.engine = Engine::kDirect}), MethodName::kWalk));
  }

  TEST_CASE("every engine agrees with brute force, or does not know") {
    Random random(95);
    int proofs = 0;
    for (int round = 0; round < 150; ++round) {
      CAPTURE(round);
      const Question question = small_question(random);
      if (error_of([&] { question.require_agreement_with_ranks(); }) != "no error") continue;
      const Answer expected = brute_force_has_code(question) ? Answer::kYes : Answer::kNo;
      Bytes state;
      CHECK(solve(question, {.threads = 1}).answer == expected);
      CHECK(with_checkpoint(question, state).answer == expected);
      const SolveResult bounded = solve(question, {.threads = 1}, {.engine = Engine::kBounds});
      CHECK((bounded.answer == Answer::kUnknown ? bounded.stop != Stop::kNone : expected == Answer::kNo));
      proofs += bounded.proof ? 1 : 0;
    }
    CHECK(proofs >= 10);
  }
}

}  // namespace
}  // namespace clrp::test
