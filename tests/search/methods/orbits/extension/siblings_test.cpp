#include <doctest/doctest.h>

#include "tests/support/classes.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

TEST_SUITE("orbits") {
  TEST_CASE("a walk for all siblings keeps the tree and the p-maps of a search for each") {
    const auto tree_of = [](const Question& question, OrbitSettings settings) {
      std::vector<std::tuple<Bases, std::size_t, std::vector<int>>> tree;
      settings.on_tree_node = [&](const TreeNode& node) {
        tree.emplace_back(node.code.bases(), node.parent, node.pmap);
      };
      REQUIRE(enumerate(question.problem, {.threads = 2}, {}, settings).count.has_value());
      return tree;
    };
    // With no symmetry, with much, with constraints, and with subspaces of several dimensions.
    for (const Question& question : {ask_catalog("vamos-net-itap", 4, {.dims = {1}}),
                                     ask_catalog("pappus", 8), ask_catalog("m-net", 2, {.dims = {1}}),
                                     ask_catalog("cycle-5", 2, {.singletons = {1, 2}, .rank = Range{4, 4}}),
                                     ask_catalog("hn2", 2, {.singletons = {0, 1, 2}, .rank = Range{3, 4}})}) {
      INFO(question.title);
      const auto expected = tree_of(question, {.profiles = false, .siblings = false, .look_ahead = false});
      CHECK(expected.size() > 10);
      CHECK(tree_of(question, {}) == expected);
      CHECK(tree_of(question, {.known_pmaps = false}) == expected);
      CHECK(tree_of(question, {.resume = false, .problem_symmetry = false}) == expected);
      CHECK(tree_of(question, {.siblings = false, .evaluations_before_tasks = 30}) == expected);
    }
  }

  TEST_CASE("what a thread remembers changes no statistics") {
    const Question question = ask_catalog("vamos-net-itap", 5, {.dims = {1}});
    for (const std::uint64_t batch : {1, 1024}) {
      CHECK(enumerate(question.problem, {.threads = 1}, {}, {.batch = batch}).stats.levels ==
            enumerate(question.problem, {.threads = 4}, {}, {.batch = batch}).stats.levels);
    }
  }
}

}  // namespace
}  // namespace clrp::test
