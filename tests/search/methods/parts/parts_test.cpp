#include <doctest/doctest.h>

#include "io/read/problem_reader.h"
#include "search/machinery/jobs/job_runner.h"
#include "search/methods/parts/direct_sum.h"
#include "search/methods/parts/part_search.h"
#include "search/methods/parts/pricing_job.h"
#include "search/questions/entry_points.h"
#include "search/questions/job_kinds.h"
#include "tests/support/questions.h"
#include "tests/support/thread_cluster.h"

namespace clrp::test {
namespace {

using Methods = TwoSidedSettings::Methods;

RatioResult ratio_by_parts(const Statement& statement, int field, int threads = 0) {
  return find_ratio(statement, {{field}, Methods::kParts}, RunControl{.threads = threads}.within(200));
}

/// From the definition, on every set of parties.
bool is_perfect(const Statement& sharing, const Arrangement& code) {
  const auto rank = [&](VariableSet set) { return plain_rank(code.field(), stacked(code.bases(), set)); };
  for (Subset parties = 0; parties < singleton(sharing.size()); parties += 2) {
    const bool recovers =
        std::ranges::any_of(sharing.authorized, [&](VariableSet set) { return set.is_within(parties); });
    if (rank(parties | 1) - rank(parties) != (recovers ? 0 : code[0].dim())) return false;
  }
  return true;
}

Statement graph_of(const std::string& edges) {
  return io::read_problem(edges, "graph", {.edge_lists = io::EdgeLists::kAlways});
}

TEST_SUITE("parts") {
  TEST_CASE("parts alone reach published ratios, over each kind of field") {
    // A path has 3/2 (Capocelli et al.), and a tree 2 - 1/c for its largest core c (Csirmaz and Tardos).
    for (const int field : {2, 3, 4, 5}) {
      for (const auto& [edges, value] : {std::pair<std::string, std::string>("a b\nb c\nc d", "3/2"),
                                         {"a b\nb c\na x\nb y\nc z", "5/3"}}) {
        INFO(edges, " over ", field);
        const Statement sharing = graph_of(edges);
        const RatioResult result = ratio_by_parts(sharing, field);
        REQUIRE(result.achieved == value);
        CHECK(result.proved == value);
        CHECK(!result.mixture.parts.empty());
        CHECK(is_perfect(sharing, result.code.value_or(Arrangement(Field::of(2), 0))));
      }
    }
  }

  TEST_CASE("a mixture for a random access structure is a perfect scheme") {
    Random random(80);
    const RunControl control;
    for (int round = 0; round < 12; ++round) {
      Statement sharing = numbered_statement(Kind::kSharing, 6);
      for (int sets = random.between(3, 7); sets > 0; --sets)
        sharing.authorized.emplace_back(small_subset(random, 5, 3, 2) << 1);
      parts::PartSearch search(parts::with_one_rate(sharing, std::vector<std::int64_t>(6, 1)),
                               {2 + (round % 2)}, control);
      Work spent = 0;
      const double ratio = search.approach({0}, 0, 1e7, spent);
      const std::optional<parts::MixedCode> mixed = search.best_code({0}, 100, control);
      REQUIRE(mixed.has_value());
      if (!mixed) continue;
      CHECK(is_perfect(sharing, mixed->code));
      CHECK(mixed->rates[0].get_d() < ratio + 0.2);
      CHECK(is_perfect(sharing, parts::over_prime_field(mixed->code)));
    }
  }

  TEST_CASE("parts give a network its capacity, where no one sink learns all in a part") {
    // The pentagon has broadcast rate 5/2 (Blasiak, Kleinberg and Lubetzky).
    const Question pentagon = ask_catalog("index-cycle-5", 2, {.dims = {1}});
    const RatioResult result = ratio_by_parts(pentagon.statement, 2);
    CHECK(result.achieved == "2/5");
    const Arrangement code = result.code.value_or(Arrangement(Field::of(2), 0));
    CHECK(plain_is_solution({"", pentagon.statement, code.field(), {.dims = code.dims()}}, code.bases()));
  }

  TEST_CASE("the code does not depend on the number of threads") {
    const Statement sharing = graph_of("a b\nb c\nc a\na x\nb y\nc z");
    CHECK(ratio_by_parts(sharing, 2, 1).code == ratio_by_parts(sharing, 2, 3).code);
  }

  TEST_CASE("several processes find the parts that one does") {
    const Statement sharing =
        parts::with_one_rate(graph_of("a b\nb c\nc d"), std::vector<std::int64_t>(5, 1));
    const parts::PartShape shape = parts::part_model(sharing, {}).shape;
    // What {a, b} and {b, c} learn is worth twice a share.
    const std::map<VariableSet, double> weights{{1, 2},       {0b110, 1},   {0b111, -1},   {0b1100, 1},
                                                {0b1101, -1}, {0b10, -0.5}, {0b100, -0.5}, {0b1000, -0.5}};
    std::vector<parts::Pricing> runs(12, parts::pricing_of(shape, weights, 0.5));
    for (std::uint64_t seed = 0; parts::Pricing & run : runs)
      std::tie(run.level, run.seed) = std::pair(3, ++seed);
    ThreadCluster cluster(3, workers_for_all_jobs({}));
    jobs::JobRunner runner({.transport = cluster.transport(), .make_worker = workers_for_all_jobs({})});
    const parts::Annealed alone = parts::anneal_each(shape, runs, {});
    CHECK(!alone.parts.empty());
    CHECK(parts::anneal_each(shape, runs, {.threads = 1, .job_runner = &runner}).parts == alone.parts);
  }
}

}  // namespace
}  // namespace clrp::test
