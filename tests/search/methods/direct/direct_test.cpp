// The guards against a wrong no. Restarts are mostly off here: a lucky probe would hide a branch that the
// complete walk wrongly cut.
#include <doctest/doctest.h>

#include <array>

#include "search/methods/direct/direct.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

constexpr std::array kRules{&DirectSettings::shannon,       &DirectSettings::lookahead,
                            &DirectSettings::narrow_branch, &DirectSettings::orbits,
                            &DirectSettings::scaling,       &DirectSettings::frobenius,
                            &DirectSettings::inherit,       &DirectSettings::twins};

constexpr DirectSettings kCompleteWalk{.side_searches = false};
/// Splits the tree at every chance.
constexpr DirectSettings kEagerSharing{.side_searches = false, .work_per_poll = 1, .work_before_threads = 0};

void expect(const Question& question, bool has_code, const DirectSettings& settings, int threads = 1) {
  const SolveResult result = solve_direct(question.problem, {.threads = threads}, settings);
  REQUIRE(result.answer == (has_code ? Answer::kYes : Answer::kNo));
  if (result.code && question.statement.size() <= 9)
    REQUIRE(plain_is_solution(question, result.code->bases()));
}

/// With every rule, with each one off, with no cache, with restarts, and on several threads.
void expect_every_way(const Question& question, bool has_code) {
  expect(question, has_code, kCompleteWalk);
  for (std::size_t rule = 0; rule < kRules.size(); ++rule) {
    CAPTURE(rule);
    DirectSettings settings = kCompleteWalk;
    settings.*kRules[rule] = false;
    expect(question, has_code, settings);
  }
  expect(question, has_code, {.side_searches = false, .cache_bytes = 0});
  expect(question, has_code, {.work_per_poll = 1});
  expect(question, has_code, kEagerSharing, 3);
}

/// Many points in a small plane leave few representations, so the walk must backtrack to find one.
Question rigid_matroid(Random& random, const Field& field, int size, int rank) {
  Bases points(size);
  for (Matrix& point : points) point = random.matrix(field, 1, rank);
  return planted_ranks(field, points);
}

TEST_SUITE("direct") {
  TEST_CASE("every setting agrees with brute force") {
    Random random(20);
    int with_code = 0;
    for (int round = 0; round < 150; ++round) {
      CAPTURE(round);
      const Question question = small_question(random);
      const bool has_code = brute_force_has_code(question);
      with_code += has_code ? 1 : 0;
      expect_every_way(question, has_code);
    }
    CHECK(with_code > 30);
    CHECK(with_code < 120);
  }

  TEST_CASE("a planted rank vector is found with every setting") {
    Random random(21);
    for (int round = 0; round < 60; ++round) {
      CAPTURE(round);
      const Field& field = Field::of(std::array{2, 2, 3, 4}[round % 4]);
      expect_every_way(planted_ranks(field, random_code(random, field, 6, field.order() == 2 ? 5 : 4, 2)),
                       true);
    }
  }

  TEST_CASE("a planted rigid matroid is found with every setting") {
    Random random(22);
    for (const int order : {3, 4, 5, 7, 8, 9}) {
      for (int round = 0; round < 5; ++round) {
        INFO("GF(", order, "), round ", round);
        expect_every_way(rigid_matroid(random, Field::of(order), 9, 3), true);
      }
    }
  }

  TEST_CASE("planted codes are found by the complete walk, alone and shared") {
    Random random(23);
    for (int round = 0; round < 240; ++round) {
      CAPTURE(round);
      const Field& field = Field::of(std::array{2, 3, 4, 2, 5, 8, 9, 16}[round % 8]);
      const int dim = field.order() <= 3 ? random.between(1, 5 - field.order()) : 1;
      const Bases code = random_code(random, field, 7, dim * random.between(2, 3) + 1, dim);
      for (const Question& question : {planted_ranks(field, code), planted_constraints(random, field, code),
                                       planted_network(random, field, 3, 5, std::min(dim, 2)),
                                       rigid_matroid(random, field, 9, 3 + (round % 2))}) {
        expect(question, true, kCompleteWalk);
        expect(question, true, kEagerSharing, 2 + (round % 3));
      }
    }
  }

  TEST_CASE("planted codes are found at large ranks, in large fields and with many variables") {
    Random random(24);
    for (const auto& [order, sources, dim] : {std::tuple(2, 4, 16),
                                              {2, 2, 25},
                                              {3, 4, 8},
                                              {4, 2, 16},
                                              {7, 3, 10},
                                              {251, 4, 3},
                                              {256, 2, 9},
                                              {243, 3, 2}}) {
      INFO("GF(", order, "), ", sources, " sources of dimension ", dim);
      expect(planted_network(random, Field::of(order), sources, 2, dim), true, {});
    }
    expect(planted_network(random, Field::of(2), 4, 16, 1), true, {});
    expect(ask_catalog("fano-net", 2, {.dims = {21}}), true, {});
    expect(ask_catalog("non-fano-net", 3, {.dims = {10}}), true, {});
  }

  TEST_CASE("no inference excludes a planted code, at large ranks and sizes too") {
    Random random(26);
    for (const auto& [order, size, ambient, dim, rounds] : {std::tuple(2, 7, 5, 2, 40),
                                                            {3, 7, 4, 2, 30},
                                                            {4, 9, 3, 1, 20},
                                                            {2, 14, 5, 1, 4},
                                                            {2, 3, 60, 24, 4},
                                                            {7, 3, 30, 12, 4}}) {
      const Field& field = Field::of(order);
      for (int round = 0; round < rounds; ++round) {
        INFO("GF(", order, "), size ", size, ", round ", round);
        const Bases bases = random_code(random, field, size, ambient, dim);
        const Arrangement code(field, ambient, bases);
        expect(planted_ranks(field, bases), true, {.side_searches = false, .known_code = &code});
      }
    }
  }

  TEST_CASE("the longest MDS codes are found, and no longer ones") {
    // Bush (1952) and Segre (1955): an arc of PG(2,q) has at most q + 1 points, or q + 2 for even q.
    for (const auto& [order, longest] : {std::pair(3, 4), {4, 6}, {5, 6}, {7, 8}, {8, 10}, {9, 10}}) {
      CAPTURE(order);
      for (const int length : {longest, longest + 1}) {
        const Question question =
            ask_catalog("combination-" + std::to_string(length) + "-3", order, {.dims = {1}});
        if (order <= 4) expect_every_way(question, length == longest);
        expect(question, length == longest, kCompleteWalk);
        expect(question, length == longest, kEagerSharing, 4);
      }
    }
    // A spread of PG(2d - 1, q) has q^d + 1 members.
    expect_every_way(ask_catalog("u25-net", 2, {.dims = {2}}), true);
    expect_every_way(ask_catalog("u26-net", 2, {.dims = {2}}), false);
    expect(ask_catalog("u29-net", 2, {.dims = {3}}), true, kCompleteWalk);
    expect(ask_catalog("u210-net", 2, {.dims = {3}}), false, kCompleteWalk);
    expect(ask_catalog("u210-net", 3, {.dims = {2}}), true, kCompleteWalk);
    expect(ask_catalog("u211-net", 3, {.dims = {2}}), false, kCompleteWalk);
  }

  TEST_CASE("the Fano and non-Fano networks follow the characteristic in every field") {
    // Dougherty, Freiling and Zeger, "Insufficiency of linear coding in network information flow" (2005).
    for (const int order : all_field_orders()) {
      CAPTURE(order);
      expect(ask_catalog("fano-net", order, {.dims = {1}}), order % 2 == 0, kCompleteWalk);
      expect(ask_catalog("non-fano-net", order, {.dims = {1}}), order % 2 == 1, kCompleteWalk);
    }
  }

  TEST_CASE("every target gives the published answers") {
    on_every_target([] {
      expect(ask_catalog("benaloh-leichter", 2, {.dims = {2, 2, 3, 3, 2}}), true, {});
      expect(ask_catalog("non-pappus-x2", 3), true, {});
      for (const int order : {4, 5, 7, 9, 17})
        expect(ask_catalog("vamos-net-itap", order, {.dims = {1}}), false, {});
    });
  }

  TEST_CASE("the (5,6) Vamos code is found") {
    expect(ask_catalog("vamos-net-itap", 2, {.dims = {5, 5, 5, 5, 6, 6, 6, 6}}), true, {});
  }

  TEST_CASE("merging variables refutes only what has no code") {
    expect(ask_catalog("vamos-x2", 11), false, {});
    expect(ask_catalog("vamos-x2", 2), false, {.coarsen = false});
    Random random(25);
    for (int round = 0; round < 40; ++round) {
      CAPTURE(round);
      expect(rigid_matroid(random, Field::of(round % 2 == 0 ? 5 : 7), 11, 4), true, {.work_per_poll = 16});
    }
  }

  TEST_CASE("work that is cut short is unknown") {
    const auto stop_of = [](const Question& question, const RunControl& control,
                            const DirectSettings& settings) {
      const SolveResult result = solve_direct(question.problem, control, settings);
      CHECK(result.answer == Answer::kUnknown);
      return result.stop;
    };
    const Question hard = ask_catalog("vamos-net-itap", 5, {.dims = {4}});
    for (const int threads : {1, 3}) {
      RunControl timed{.threads = threads};
      timed = timed.within(0.05);
      CHECK(stop_of(hard, timed, {}) == Stop::kTimeLimit);
    }
    const std::atomic<bool> interrupted = true;
    CHECK(stop_of(hard, {.interrupt = &interrupted}, {}) == Stop::kInterrupted);
    CHECK(stop_of(ask_catalog("fano-net", 3, {.dims = {2}}), {},
                  {.side_searches = false, .most_listed_points = 3}) == Stop::kTooManyCandidates);
    DirectSettings shared_sampling = kEagerSharing;
    shared_sampling.most_listed_points = 3;
    CHECK(stop_of(ask_catalog("fano-net", 3, {.dims = {2}}), {.threads = 4}, shared_sampling) ==
          Stop::kTooManyCandidates);
    // Three pair ranks with sum 98 need rank 33, which the intervals alone do not show.
    const Question wide =
        ask("variables: A B C\nH(A,B) + H(A,C) + H(B,C) = 98\nH(A,B) - H(A,C) = 0", 3, {.dims = {17}});
    CHECK(stop_of(wide, {}, kCompleteWalk) == Stop::kRankLimit);
  }
}

}  // namespace
}  // namespace clrp::test
