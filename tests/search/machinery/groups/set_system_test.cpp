#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <set>

#include "search/machinery/groups/set_system.h"
#include "search/machinery/ranks/propagator.h"
#include "search/machinery/ranks/symmetry.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

using Sets = std::vector<SetSystem::ColouredSet>;

Sets relabelled(Sets sets, const Permutation& permutation) {
  for (auto& entry : sets) entry.set = permuted(permutation, entry.set);
  std::ranges::sort(sets);
  return sets;
}

SetSystemForm symmetries_of(const Question& question) {
  const RankModel model(question.problem);
  const RunControl control;
  const Intervals root = Propagator(model, control).root().value_or(Intervals());
  SetSystemForm form = find_symmetries(model, root, control);
  for (const Permutation& generator : form.symmetries.generators()) {
    CHECK(is_symmetry(model, root,
                      std::vector<int>(generator.begin(), generator.begin() + question.problem.size())));
  }
  return form;
}

TEST_SUITE("search") {
  TEST_CASE("set systems agree with trying every permutation") {
    Random random(34);
    std::map<std::vector<std::int64_t>, Sets> forms;
    std::set<Sets> classes;
    for (int round = 0; round < 200; ++round) {
      SetSystem system{std::vector<std::int64_t>(6), {}, {}};
      for (int i = random.below(7); i > 0; --i) {
        const std::vector<int> points = random.permutation(6);
        system.sets.push_back({singleton(points[0]) | singleton(points[1]), random.below(5) / 4});
      }
      const Sets own = relabelled(system.sets, identity_permutation());
      Sets least = own;
      int automorphisms = 0;
      Subset orbit = 0;
      Permutation permutation = identity_permutation();
      do {
        const Sets image = relabelled(own, permutation);
        least = std::min(least, image);
        automorphisms += image == own ? 1 : 0;
        if (image == own && permutation[0] == 0) orbit |= singleton(permutation[1]);
      } while (std::next_permutation(permutation.begin(), permutation.begin() + 6));

      const SetSystemForm form = canonical_form(system, {});
      REQUIRE(form.order.decimal() == std::to_string(automorphisms));
      REQUIRE(form.symmetries.stabiliser(0).orbit(1) == orbit);
      REQUIRE(forms.emplace(form.certificate, least).first->second == least);
      classes.insert(least);
    }
    CHECK(forms.size() == classes.size());
  }

  TEST_CASE("a problem's symmetry group is found") {
    // GL(3,2); its subgroup that keeps a line; and four swaps within pairs, with two swaps of pairs.
    CHECK(symmetries_of(ask_catalog("fano", 2)).order.decimal() == "168");
    CHECK(symmetries_of(ask_catalog("non-fano", 2)).order.decimal() == "24");
    CHECK(symmetries_of(ask_catalog("vamos", 2)).order.decimal() == "64");
    CHECK(symmetries_of(ask_catalog("cycle-5", 2, {.singletons = {1, 2}})).order.decimal() == "10");
    CHECK(symmetries_of(ask_catalog("combination-6-2", 2, {.dims = {1}})).order.decimal() == "1440");
    CHECK(symmetries_of(ask("variables: A B C D\nH(A,B) = H(C,D)", 2, {.singletons = {1, 2}}))
              .order.decimal() == "8");
    CHECK(symmetries_of(ask("variables: A B C D\nH(A,B) >= H(C,D)", 2, {.singletons = {1, 2}}))
              .order.decimal() == "4");
  }
}

}  // namespace
}  // namespace clrp::test
