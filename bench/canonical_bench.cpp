#include <fmt/format.h>

#include <cmath>

#include "bench/samples.h"
#include "bench/word_graph.h"
#include "core/problem/problem.h"
#include "search/methods/orbits/distance/multiset_forms.h"
#include "search/methods/orbits/forms/canonicaliser.h"
#include "search/methods/orbits/orbits.h"
#include "tests/support/nauty_graph.h"

namespace clrp::bench {
namespace {

struct Family {
  int order;
  int size;
  int dim;
  int rank;
  int distance = 0;
};

/// Evenly spaced classes from a whole enumeration of simple codes.
std::vector<Arrangement> sample_codes(Family family) {
  constexpr std::uint64_t kSamples = 200;
  const Problem problem =
      make_problem(numbered_statement(Kind::kGeneral, family.size), Field::of(family.order),
                   {.singletons = {family.dim},
                    .rank = Range{family.rank, family.rank},
                    .simple_size = Range{family.size, family.size},
                    .distances = {family.distance}});
  const std::uint64_t spacing =
      std::max<std::uint64_t>(1, enumerate(problem, {}).count.value_or(0) / kSamples);
  std::vector<Arrangement> codes;
  std::uint64_t seen = 0;
  std::ignore = enumerate(problem, {}, [&](const ListedClass& listed) {
    if (seen++ % spacing == 0) codes.push_back(listed.code);
    return true;
  });
  return codes;
}

/// The forms differ between the two programs, so the group orders are what is compared.
template <class OrderOf>
Contender group_orders(std::size_t count, const OrderOf& order_of) {
  auto orders = std::make_shared<std::vector<GroupOrder>>(count);
  const auto run = [=] {
    for (std::size_t i = 0; i < count; ++i) (*orders)[i] = order_of(i);
  };
  const auto result = [=] {
    Result values;
    for (const GroupOrder& order : *orders) values.push_back(std::stoull(order.decimal()));
    return values;
  };
  return {run, result, static_cast<double>(count)};
}

Contender our_forms(Family family) {
  return with_rows(Field::of(family.order), [&]<class Rows>(const Rows& ops) -> Contender {
    static const RunControl control;
    auto packed = std::make_shared<std::vector<orbits::PackedCode<Rows>>>();
    for (const Arrangement& code : sample_codes(family)) packed->emplace_back().assign(code);
    if (family.distance == 0) {
      auto canonicaliser = std::make_shared<orbits::Canonicaliser<Rows>>(ops, control);
      return group_orders(packed->size(), [=](std::size_t i) {
        canonicaliser->load((*packed)[i]);
        canonicaliser->search();
        return canonicaliser->group_order();
      });
    }
    // This time includes finding the lightest words.
    static const orbits::GrowthPlan kDistinctPoints{.dims = dims_between(1, 1), .independent = 2};
    auto forms = std::make_shared<orbits::MultisetForms<Rows>>(ops, kDistinctPoints, control);
    auto code = std::make_shared<orbits::Multiset<Rows>>();
    return group_orders(packed->size(), [=](std::size_t i) {
      code->start_in(family.rank);
      for (int j = 0; j < family.size; ++j) code->push((*packed)[i].basis(j), 0);
      forms->load(*code);
      return forms->search().group_order();
    });
  });
}

#ifdef CLRP_HAS_NAUTY
Contender nauty_word_forms(Family family) {
  std::vector<WordGraph> graphs;
  for (const Arrangement& code : sample_codes(family)) graphs.emplace_back(code);
  auto orders = std::make_shared<Result>(graphs.size());
  const auto run = [=] {
    for (std::size_t i = 0; i < graphs.size(); ++i)
      (*orders)[i] = std::llround(graphs[i].canonical_group_order());
  };
  return {run, [=] { return *orders; }, static_cast<double>(graphs.size())};
}

Contender nauty_forms(Family family) {
  auto graph = std::make_shared<test::NautyGraph>(Field::of(family.order), family.rank);
  std::vector<std::vector<std::vector<int>>> codes;
  for (const Arrangement& code : sample_codes(family)) codes.push_back(graph->points_of(code));
  auto orders = std::make_shared<Result>(codes.size());
  const auto run = [=] {
    for (std::size_t i = 0; i < codes.size(); ++i)
      (*orders)[i] = std::llround(graph->canonical_form(codes[i]).group_order);
  };
  return {run, [=] { return *orders; }, static_cast<double>(codes.size())};
}
#endif

}  // namespace

void enter_canonical_contests() {
  for (const Family family : {Family{2, 15, 1, 7},
                              {2, 7, 2, 5},
                              {2, 7, 2, 6},
                              {2, 5, 3, 6},
                              {3, 11, 1, 5},
                              {3, 7, 2, 4},
                              {4, 10, 1, 4},
                              {2, 20, 1, 10, 6},
                              {2, 24, 1, 7, 10},
                              {2, 24, 1, 12, 8},
                              {3, 12, 1, 6, 6}}) {
    const std::string contest = fmt::format(
        "canonical form GF({})^{} {} subspaces of dimension {}{}", family.order, family.rank, family.size,
        family.dim, family.distance == 0 ? "" : fmt::format(", distance {}", family.distance));
    enter(contest, "clrp", [=] { return our_forms(family); });
#ifdef CLRP_HAS_NAUTY
    if (std::pow(family.order, family.dim) <= 4 && family.order < 4) {
      enter(contest, "nauty, lightest words", [=] { return nauty_word_forms(family); });
    } else {
      enter(contest, "nauty, incidence graph", [=] { return nauty_forms(family); });
    }
#endif
  }
}

}  // namespace clrp::bench
