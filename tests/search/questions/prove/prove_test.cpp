#include <doctest/doctest.h>
#include <fmt/format.h>

#include <set>

#include "core/trusted/proof_checker.h"
#include "io/read/problem_reader.h"
#include "search/machinery/lp/interior_point.h"
#include "search/methods/bounds/extension_program.h"
#include "search/questions/entry_points.h"
#include "tests/support/plain.h"

namespace clrp::test {
namespace {

constexpr std::string_view kIngletonClaim = "I(A;B) <= I(A;B|C) + I(A;B|D) + I(C;D)";
constexpr std::string_view kZhangYeungClaim = "2 I(C;D) <= I(A;B) + I(A;C,D) + 3 I(C;D|A) + I(C;D|B)";
/// The first and the last of Dougherty, Freiling and Zeger's inequalities on five variables.
constexpr std::string_view kFirstOfFive = "I(A;B) <= I(A;B|C) + I(A;B|D) + I(C;D|E) + I(A;E)";
constexpr std::string_view kLastOfFive =
    "I(A;C,D) + I(B;C|D) <= I(B;C|E) + I(C;E|D) + I(A;E) + I(A;C|B,D) + I(A,B;D|C) + I(A;D|B,E) + I(A;B|D,E)";

Statement claiming(std::string_view claim) {
  return io::read_problem("prove: " + std::string(claim), "claim");
}

ProveResult proved(const Statement& statement, const ProveSettings& settings = {}, double seconds = 200) {
  return prove(statement, settings, RunControl().within(seconds));
}

bool shows(const Proof& proof, const Statement& statement) {
  return trusted::fault_in_proof_of(statement, statement.claims[0], proof).empty();
}

TEST_SUITE("prove") {
  TEST_CASE("each published inequality gets its rule and its scope") {
    for (const auto& [claim, rule] : {std::pair(kIngletonClaim, Rule::kIngleton),
                                      {kZhangYeungClaim, Rule::kCopy},
                                      {kFirstOfFive, Rule::kCommonInformation},
                                      {kLastOfFive, Rule::kCommonInformation},
                                      {"2 H(A,B,C) <= H(A,B) + H(A,C) + H(B,C)", Rule::kShannon},
                                      {"H(A,B) <= 5\nH(A) <= 2\nH(B) <= 3", Rule::kShannon}}) {
      const Statement statement = claiming(claim);
      const ProveResult result = proved(statement);
      REQUIRE(result.proofs.size() == 1);
      CHECK(result.proofs[0].strongest_rule() == rule);
    }
  }

  TEST_CASE("a sum of true inequalities is proved, however large and uneven its coefficients") {
    constexpr std::array kTerms{"I(a;b|c)", "I(c;d)", "I(b;d|a,c)", "H(a|b,c,d)", "I(a;d|b)", "I(b;c|d)"};
    Random random(41);
    for (int round = 0; round < 40; ++round) {
      const auto coefficient = [&] {
        return random.between(1, 999) * std::array{1, 100, 10'000}[random.between(0, 2)];
      };
      const bool needs_ingleton = round % 2 == 1;
      std::string claim = needs_ingleton
                              ? fmt::format("{} (I(a;b|c) + I(a;b|d) + I(c;d) - I(a;b))", coefficient())
                              : "H(a|b)";
      for (int term = 0; term < 3; ++term)
        claim += fmt::format(" + {} {}", coefficient(), kTerms[random.between(0, 5)]);
      CAPTURE(claim);
      const Statement statement = claiming(claim + " >= 0");
      const ProveResult result =
          proved(statement, {.strongest = needs_ingleton ? Rule::kIngleton : Rule::kShannon}, 20);
      REQUIRE(result.proofs.size() == 1);
      CHECK(shows(result.proofs[0], statement));
    }
  }

  TEST_CASE("a claim that fails by one part in a million is refuted") {
    CHECK(proved(claiming("1000000 H(a) >= 1000001 I(a;b)")).answer() == "refuted");
  }

  TEST_CASE("a true claim that the allowed rules miss is unknown, and not refuted") {
    for (const Rule strongest : {Rule::kShannon, Rule::kCopy}) {
      const ProveResult result = proved(claiming(kIngletonClaim), {.strongest = strongest}, 0.3);
      CHECK(result.answer() == "unknown");
      CHECK(result.stop == Stop::kTimeLimit);
    }
    CHECK_FALSE(proved(claiming(kZhangYeungClaim), {.strongest = Rule::kIngleton}).holds_for_all());
  }

  TEST_CASE("no claim that a random code breaks is proved") {
    Random random(73);
    for (int round = 0; round < 30; ++round) {
      const Field& field = Field::of(2 + (round % 2));
      const auto ranks = plain_rank_vector(field, random_code(random, field, 5, 4, 1));
      // A true inequality, less so much of one rank that this code breaks it.
      Statement statement = claiming(round % 3 == 0 ? kLastOfFive : kFirstOfFive);
      std::vector<Term>& terms = statement.claims[0].terms;
      const Subset set = small_subset(random, 5, 3);
      if (ranks[set] == 0) continue;
      terms.push_back({set, -1 - (Constraint{terms}.value([&](VariableSet own) {
                         return ranks[own.mask()];
                       }) / ranks[set])});
      simplify(terms);
      const ProveResult result = proved(statement);
      REQUIRE(result.answer() == "refuted");
      const Arrangement code = result.counterexample.value_or(Arrangement(field, 0));
      CHECK(Constraint{terms}.value(
                [&](VariableSet own) { return plain_rank(code.field(), stacked(code.bases(), own)); }) < 0);
    }
  }

  TEST_CASE("the ranks of a random code extend to any auxiliaries") {
    Random random(74);
    const RunControl control;
    const auto premises = trusted::Premises::scalable(numbered_statement(Kind::kGeneral, 5));
    bounds::RankColumns columns(premises, VariableSet::first(5), {}, {}, control);
    REQUIRE(columns.complete(100));
    const bounds::RankProgram main(columns, columns.depth(), bounds::Goal::kRatio);
    for (int round = 0; round < 60; ++round) {
      const auto ranks = plain_rank_vector(Field::of(2), random_code(random, Field::of(2), 5, 6, 3));
      std::vector<double> point(main.program().columns());
      for (Subset set = 1; set < ranks.size(); ++set) point[main.column_of(set)] = ranks[set];
      Auxiliaries auxiliaries;
      for (int i = 0; i < round % 3; ++i)
        auxiliaries.intersections.emplace_back(small_subset(random, 5 + i, 2), small_subset(random, 5, 2));
      if (auxiliaries.empty()) auxiliaries.copied_over = small_subset(random, 5, 3, 2);
      REQUIRE_FALSE(bounds::ExtensionProgram(main, auxiliaries, control).separate(point).has_value());
    }
  }

  TEST_CASE("a shallow program sees a set that a rate bounds, and a set within another of its depth") {
    const RunControl control;
    const auto least_rate = [&](const std::string& text, int depth) {
      const auto premises = trusted::Premises::for_rates(
          io::read_problem("variables: a b c d e f g\nrates: x\n" + text, "rates"));
      bounds::RankColumns columns(premises, VariableSet::first(premises.size()), {}, {}, control);
      while (columns.depth() < depth) REQUIRE(columns.deepen(1000));
      bounds::RankProgram program(columns, depth, bounds::Goal::kCorner);
      program.aim_at(std::array{0.0});
      return lp::minimise(program.program(), control).value;
    };
    CHECK(least_rate("H(a,b,c) <= x\nH(d,e,f) <= x\nH(a,b,c,d,e,f) >= 1", 2) ==
          doctest::Approx(0.5).epsilon(1e-3));
    CHECK(least_rate("a -> b\nH(a) <= x\nH(b) >= 1", 1) == doctest::Approx(1).epsilon(1e-3));
  }

  TEST_CASE("a proof with any kind of step altered is rejected") {
    Random random(75);
    std::set<Rule> rules;
    for (const std::string_view claim : {kIngletonClaim, kZhangYeungClaim, kFirstOfFive, kLastOfFive}) {
      const Statement statement = claiming(claim);
      const Proof proof = proved(statement).proofs.at(0);
      REQUIRE(shows(proof, statement));
      for (std::size_t i = 0; i < proof.steps.size(); ++i) {
        INFO(claim, ", step ", i);
        const auto survives = [&](const auto& change) {
          Proof copy = proof;
          change(copy.steps[i]);
          return shows(copy, statement);
        };
        const ProofStep& step = proof.steps[i];
        rules.insert(step.rule);
        CHECK_FALSE(survives([&](ProofStep& own) { own.multiplier += std::to_string(random.below(10)); }));
        CHECK_FALSE(survives(
            [](ProofStep& own) { own.rule = own.rule == Rule::kShannon ? Rule::kCopy : Rule::kShannon; }));
        if (step.auxiliaries.empty()) continue;
        CHECK_FALSE(survives([](ProofStep& own) { own.auxiliaries = {}; }));
        CHECK_FALSE(survives([](ProofStep& own) { own.auxiliaries.copied_over = VariableSet::of(20); }));
        if (step.rule == Rule::kCopy)
          CHECK_FALSE(survives([](ProofStep& own) { own.auxiliaries.copied_over = VariableSet(); }));
        if (step.rule == Rule::kCommonInformation) {
          CHECK_FALSE(survives(
              [](ProofStep& own) { own.auxiliaries.intersections[0].first = VariableSet::first(5); }));
          CHECK_FALSE(survives([](ProofStep& own) { own.sets[0] = VariableSet::of(9); }));
        }
      }
    }
    CHECK(rules.size() == kRuleKeys.size());
  }

  TEST_CASE("a symmetry of the problem does not count for its auxiliaries") {
    // H(Z,C) and H(Z,D) stay apart, though a symmetry exchanges C and D.
    const Statement statement = numbered_statement(Kind::kGeneral, 4);
    const Auxiliaries meet{{{VariableSet::of(0), VariableSet::of(1)}}};
    const VariableSet z = VariableSet::of(4);
    const Proof proof{{{0, 1, 3, 2}},
                      {{Rule::kShannon, {z, z, VariableSet::of(2)}, meet},
                       {Rule::kShannon, {z, VariableSet::of(3)}, meet},
                       {Rule::kGiven, {}, {}, {{{VariableSet::of(0), -1}}}}}};
    const auto premises = trusted::Premises::of_class(statement, {.dims = {0}}, RankValues::kReal);
    CHECK(trusted::check_proof(premises, proof).fault == "the ranks do not cancel in its sum");
  }
}

}  // namespace
}  // namespace clrp::test
