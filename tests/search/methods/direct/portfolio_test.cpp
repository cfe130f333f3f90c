#include <doctest/doctest.h>

#include "search/methods/direct/direct.h"
#include "search/methods/direct/restriction_search.h"
#include "search/methods/direct/subproblem_search.h"
#include "search/methods/presolve/subproblems.h"
#include "tests/support/lone_referee.h"
#include "tests/support/wide_networks.h"

namespace clrp::test {
namespace {

constexpr std::array<std::pair<bool DirectSettings::*, MethodName>, 6> kSideSearches{
    {{&DirectSettings::restarts, MethodName::kRestarts},
     {&DirectSettings::coarsen, MethodName::kCoarsening},
     {&DirectSettings::local_search, MethodName::kLocalSearch},
     {&DirectSettings::learning, MethodName::kClauseLearning},
     {&DirectSettings::restrictions, MethodName::kRestrictions},
     {&DirectSettings::subproblems, MethodName::kSubproblems}}};

Answer alone(const Problem& problem, Model model, MethodName name, VariableSet& core) {
  const RunControl control;
  const direct::ModelledProblem modelled(problem, control, {.model = model});
  if (modelled.is_refuted()) return Answer::kUnknown;
  LoneReferee referee;
  const std::unique_ptr<walk::Searcher> searcher = modelled.make_searcher();
  std::unique_ptr<Method> method;
  if (name == MethodName::kRestarts) method = searcher->make_restarts(referee);
  if (name == MethodName::kLocalSearch) method = modelled.make_local_search(referee);
  if (name == MethodName::kClauseLearning) method = modelled.make_learning_search(referee);
  if (name == MethodName::kRestrictions) method = direct::restriction_search(modelled, referee);
  if (name == MethodName::kSubproblems) method = direct::subproblem_search(modelled, referee);
  if (method) method->advance(6e6);
  core = referee.verdict.value_or(walk::Verdict()).core;
  return referee.answer();
}

TEST_SUITE("sparse") {
  TEST_CASE("each side search by itself says only what the complete walk says") {
    Random random(92);
    std::map<std::pair<MethodName, Answer>, int> verdicts;
    for (int round = 0; round < 200; ++round) {
      const std::string text = random_network(random, {3, random.between(4, 8), 3, random.between(2, 7)});
      CAPTURE(text);
      const Problem problem =
          ask(text, std::array{2, 2, 3, 4}[round % 4], {.dims = {1}, .at_most = true}).problem;
      const DirectSettings complete{.model = Model::kDense, .side_searches = false};
      const Answer expected = solve_direct(problem, {.threads = 1}, complete).answer;
      for (const auto& [is_on, name] : kSideSearches) {
        VariableSet core;
        const Answer answer = alone(problem, round % 5 == 0 ? Model::kDense : Model::kSparse, name, core);
        ++verdicts[{name, answer}];
        REQUIRE((answer == expected || answer == Answer::kUnknown));
        if (!core.empty())
          CHECK(solve_direct(presolve::subproblem_of(problem, core), {}, complete).answer == Answer::kNo);
      }
    }
    for (const MethodName name :
         {MethodName::kRestarts, MethodName::kClauseLearning, MethodName::kSubproblems})
      CHECK(verdicts[{name, Answer::kNo}] >= 5);
    for (const MethodName name : {MethodName::kRestarts, MethodName::kLocalSearch, MethodName::kRestrictions})
      CHECK(verdicts[{name, Answer::kYes}] >= 5);
  }

  TEST_CASE("a side search that is switched off does no work, and the answer stays") {
    // The Vámos network and matroid have no linear code. Nor is there a binary one for the non-Fano network,
    // or a binary [6,3] MDS code.
    const std::array questions{
        std::pair(ask_catalog("vamos-net-itap", 4, {.dims = {1}}), Model::kSparse),
        std::pair(ask_catalog("non-fano-net", 2, {.dims = {2}}), Model::kSparse),
        std::pair(ask_catalog("combination-6-3", 2, {.dims = {1}, .at_most = true}), Model::kSparse),
        std::pair(ask_catalog("vamos-x2", 3).with_rank_table(""), Model::kDense)};
    for (const auto& [is_on, name] : kSideSearches) {
      CAPTURE(kMethodKeys[static_cast<std::size_t>(name)]);
      for (const bool is_used : {true, false}) {
        WorkMeter meter;
        for (const auto& [question, model] : questions) {
          DirectSettings settings{.model = model, .reduction = false, .work_per_poll = 1000};
          settings.*is_on = is_used;
          CHECK(solve_direct(question.problem, {.threads = 1, .meter = &meter}, settings).answer ==
                Answer::kNo);
        }
        if (!is_used) CHECK(meter.by_method()[static_cast<std::size_t>(name)] == 0);
        if (is_used) CHECK(meter.by_method()[static_cast<std::size_t>(name)] > 0);
      }
    }
  }
}

}  // namespace
}  // namespace clrp::test
