#include <doctest/doctest.h>

#include "core/trusted/proof_checker.h"
#include "search/methods/bounds/given_ranks.h"
#include "search/methods/bounds/ingleton.h"
#include "search/methods/bounds/prover.h"
#include "search/questions/entry_points.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

trusted::Premises premises_of(const Question& question) {
  return trusted::Premises::of_class(question.statement, question.options, RankValues::kWhole);
}

std::optional<Proof> refutation(const Question& question, Rule strongest) {
  const RunControl control;
  Work credit = kEndlessWork;
  return bounds::Prover::of_contradiction(premises_of(question), strongest, control)->improve(credit);
}

bool refutes(const Proof& proof, const Question& question) {
  return trusted::check_proof(premises_of(question), proof).is_contradiction();
}

TEST_SUITE("bounds") {
  TEST_CASE("each published refutation needs its own rule") {
    const auto rule_for = [](const Question& question) {
      return refutation(question, Rule::kCommonInformation).value_or(Proof{}).strongest_rule();
    };
    const Question printed = ask_catalog("vamos-net", 2, {.dims = {1}});
    CHECK(refutation(printed, Rule::kShannon).has_value());
    const Question real = ask_catalog("vamos-net-itap", 2, {.dims = {1}});
    CHECK_FALSE(refutation(real, Rule::kShannon).has_value());
    CHECK(rule_for(real) == Rule::kIngleton);
    CHECK(rule_for(ask_catalog("vamos", 2)) == Rule::kIngleton);
    CHECK(refutation(ask_catalog("benaloh-leichter", 2, {.dims = {3, 4, 4, 4, 4}, .at_most = true}),
                     Rule::kShannon)
              .has_value());
  }

  TEST_CASE("common information refutes what Ingleton's inequality cannot") {
    // Dougherty, Freiling and Zeger's first inequality on five variables. It is linear, and Ingleton's do not
    // imply it.
    const Question broken = ask("variables: A B C D E\nI(A;B) >= I(A;B|C) + I(A;B|D) + I(C;D|E) + I(A;E) + 1",
                                2, {.singletons = {0, 1, 2, 3, 4, 5, 30}});
    CHECK_FALSE(refutation(broken, Rule::kIngleton).has_value());
    CHECK(refutation(broken, Rule::kCommonInformation).has_value());
  }

  TEST_CASE("no planted code is ever refuted") {
    Random random(60);
    for (int round = 0; round < 40; ++round) {
      CAPTURE(round);
      const Bases code = random_code(random, Field::of(3), round % 4 == 0 ? 4 : 6, 6, 3);
      const Rule strongest = round % 4 == 0 ? Rule::kCommonInformation : Rule::kIngleton;
      REQUIRE_FALSE(refutation(planted_constraints(random, Field::of(3), code), strongest).has_value());
      const Problem planted = planted_ranks(Field::of(3), code).problem;
      REQUIRE_FALSE(bounds::refute_ranks(planted.ranks, planted.size(), {}).has_value());
    }
  }

  TEST_CASE("every refutation agrees with brute force") {
    Random random(61);
    int refuted = 0;
    for (int round = 0; round < 80; ++round) {
      const Question question = small_question(random);
      if (!refutation(question, Rule::kIngleton)) continue;
      ++refuted;
      REQUIRE_FALSE(brute_force_has_code(question));
    }
    CHECK(refuted > 10);
  }

  TEST_CASE("an altered proof is rejected, and so is a true one for another question") {
    const Question question = ask_catalog("cycle-5", 2, {.dims = {3, 4, 4, 4, 4, 4}});
    const Proof proof = refutation(question, Rule::kShannon).value_or(Proof{});
    REQUIRE(refutes(proof, question));
    REQUIRE(!proof.symmetries.empty());
    CHECK_FALSE(refutes(proof, ask_catalog("cycle-5", 2, {.dims = {2, 3, 3, 3, 3, 3}})));
    const auto altered = [&](const auto& change) {
      Proof copy = proof;
      change(copy);
      return refutes(copy, question);
    };
    for (std::size_t i = 0; i < proof.steps.size(); ++i) {
      CAPTURE(i);
      CHECK_FALSE(altered([&](Proof& copy) { copy.steps[i].multiplier += "0"; }));
      CHECK_FALSE(altered([&](Proof& copy) { copy.steps[i].multiplier = "-1"; }));
      CHECK_FALSE(altered([&](Proof& copy) {
        copy.steps[i].sets[0] = copy.steps[i].given.terms.emplace_back(Term{1U << 20, 1}).set;
      }));
    }
    CHECK_FALSE(altered([](Proof& copy) { ++copy.steps[0].given.bound; }));
    CHECK_FALSE(altered([](Proof& copy) { copy.steps.clear(); }));
    CHECK_FALSE(altered([](Proof& copy) { copy.symmetries.push_back({0, 2, 1, 3, 4, 5}); }));
    CHECK_FALSE(altered([](Proof& copy) { copy.symmetries.push_back({0, 1, 1, 3, 4, 9}); }));
  }

  TEST_CASE("the search for broken instances agrees with trying every four sets") {
    Random random(62);
    int broken = 0;
    for (int round = 0; round < 30; ++round) {
      // The polymatroid that is Ingleton's own counterexample, in part, plus a linear one.
      const auto linear = plain_rank_vector(Field::of(2), random_code(random, Field::of(2), 4, 3, 1));
      const int weight = random.below(2);
      std::vector<double> ranks(16);
      for (Subset set = 1; set < 16; ++set)
        ranks[set] = linear[set] + (weight * (set == 0b1100 ? 4 : std::min(4, 1 + std::popcount(set))));
      bool expected = false;
      for (Subset sets = 0; sets < 1U << 16; ++sets) {
        const Constraint sum{
            ProofStep{Rule::kIngleton, {sets & 15, (sets >> 4) & 15, (sets >> 8) & 15, sets >> 12}}
                .inequality(4)
                .terms};
        expected =
            expected || sum.value([&](VariableSet set) { return static_cast<int>(ranks[set.mask()]); }) < 0;
      }
      REQUIRE(bounds::broken_ingleton(ranks, 0.5, 1, {}).empty() != expected);
      broken += expected ? 1 : 0;
    }
    CHECK(broken > 3);
  }

  TEST_CASE("the automatic engine turns to the bounds when the search is slow") {
    const SolveResult result = solve(ask_catalog("vamos-net-itap", 5, {.dims = {4}}), {});
    CHECK(result.answer == Answer::kNo);
    CHECK(result.proof.has_value());
    CHECK(solve(ask_catalog("fano-net", 3, {.dims = {1}}), {}, {.engine = Engine::kBounds}).stop ==
          Stop::kBoundsTooWeak);
  }
}

}  // namespace
}  // namespace clrp::test
