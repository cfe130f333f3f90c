// Classifications by distance on one thread, with no start-up on either side.
#include <fmt/format.h>

#include <memory>

#include "bench/contest.h"
#include "bench/specialists.h"
#include "core/problem/problem.h"
#include "search/methods/orbits/orbits.h"

namespace clrp::bench {
namespace {

void enter_count(const std::string& contest, const std::string& name,
                 const std::function<std::uint64_t()>& count) {
  enter(contest, name, [=] {
    auto classes = std::make_shared<std::uint64_t>();
    return Contender{
        [=] { *classes = count(); }, [=] { return Result{*classes}; }, 1,
        [=] { return std::map<std::string, double>{{"classes", static_cast<double>(*classes)}}; }};
  });
}

void enter_classification(const std::string& contest, int size, int order, const ClassOptions& options) {
  enter_count(contest, "clrp", [=] {
    const Problem problem = make_problem(numbered_statement(Kind::kGeneral, size), Field::of(order), options);
    return enumerate(problem, {.threads = 1}).count.value_or(0);
  });
}

}  // namespace

void enter_distance_contests() {
  for (const std::pair<int, int>& arcs : {std::pair(13, 8), {13, 14}, {17, 10}, {19, 9}, {19, 12}, {23, 8}}) {
    const std::string contest = fmt::format("distance {}-arcs in PG(2,{})", arcs.second, arcs.first);
    enter_classification(contest, arcs.second, arcs.first,
                         {.singletons = {1}, .rank = Range{3, 3}, .distances = {.dual = 4}});
    enter_count(contest, "specialist", [=] { return specialist_arcs(arcs.first, arcs.second); });
  }
  struct Parameters {
    int n, k, d;
  };
  for (const Parameters code : {Parameters{14, 7, 4}, {16, 4, 8}, {20, 10, 6}, {24, 12, 8}}) {
    const std::string contest = fmt::format("distance [{},{},{}]", code.n, code.k, code.d);
    enter_classification(contest, code.n, 2,
                         {.singletons = {0, 1}, .rank = Range{code.k, code.k}, .distances = {code.d}});
#ifdef CLRP_HAS_NAUTY
    enter_count(contest, "specialist", [=] { return specialist_codes(code.n, code.k, code.d); });
#endif
  }
}

}  // namespace clrp::bench
