#include "search/region/sandwich.h"

#include <algorithm>
#include <map>

#include "clrp/error.h"
#include "search/ratio/ladder.h"
#include "search/region/cone.h"
#include "search/region/outer_region.h"
#include "search/region/region.h"

namespace clrp {
namespace {

OuterBound compared(Rule strongest, Cone outer, const Cone& inner) {
  OuterBound bound{strongest, std::move(outer), {}};
  std::ranges::copy_if(bound.cone.rays, std::back_inserter(bound.open_rays),
                       [&](const IntegerVector& ray) { return !contains(inner, ray); });
  return bound;
}

void search_rays(const Statement& statement, const Field& field, const Cone& outer, const RunControl& control,
                 std::map<std::vector<int>, Arrangement>& codes) {
  std::vector<IntegerVector> open = outer.rays;
  const auto sends_nothing = [&](const IntegerVector& ray) {
    return std::ranges::count(ray.begin(), ray.begin() + statement.messages(), 0) == statement.messages();
  };
  std::erase_if(open, sends_nothing);
  Ladder ladder(statement, control);
  for (int round = 1; !open.empty(); ++round) {
    std::vector<Rung> rungs;
    std::map<Rung, IntegerVector> rays;
    for (int multiple = 1; multiple <= std::min(round, kMaxRank); ++multiple) {
      for (const IntegerVector& ray : open) {
        Rung rung{field.order(), {}};
        for (const std::int64_t rate : ray)
          rung.dims.push_back(static_cast<int>(std::min<std::int64_t>(rate, kMaxRank + 1)) * multiple);
        if (!ladder.is_open(rung)) continue;
        rays[rung] = ray;
        rungs.push_back(std::move(rung));
      }
    }
    if (rungs.empty() && round >= kMaxRank) throw Stopped{Stop::kRankLimit};
    ladder.climb(rungs, {[&](const Rung& rung) { return std::ranges::count(open, rays[rung]) > 0; },
                         [&](const Rung& rung, Arrangement code) {
                           std::erase(open, rays[rung]);
                           std::vector<int> dims = code.dims();
                           codes.emplace(std::move(dims), std::move(code));
                         }});
  }
}

}  // namespace

RegionResult compare_with_outer(const Question& question, Rule strongest, const RunControl& control,
                                Engine engine) {
  const Clock::time_point start = Clock::now();
  RegionResult result;
  const Stop stop = run_until_stopped([&] {
    Cone outer = outer_region(question.statement, strongest, control);
    result = rate_region(question.problem, question.statement.messages(), control, engine);
    if (result.stop == Stop::kNone) result.outer = compared(strongest, std::move(outer), result.cone);
  });
  if (stop != Stop::kNone) result.stop = stop;
  result.stats.seconds = seconds_since(start);
  return result;
}

RegionResult close_region(const Statement& statement, const Field& field, Rule strongest,
                          const RunControl& control) {
  if (statement.messages() == 0)
    throw InputError("only a network or an access structure can do without --max-dim");
  const Clock::time_point start = Clock::now();
  RegionResult result;
  std::optional<Cone> outer;
  std::map<std::vector<int>, Arrangement> codes;
  const Stop stop = run_until_stopped([&] {
    outer = outer_region(statement, strongest, control);
    search_rays(statement, field, *outer, control, codes);
  });
  if (outer) {
    std::vector<std::vector<int>> dims;
    dims.reserve(codes.size());
    for (const auto& [vector, code] : codes) dims.push_back(vector);
    // This much is done even if the time is up.
    result = region_of_codes(std::move(dims), statement.size(), statement.messages(), {},
                             [&](const std::vector<int>& wanted) { return codes.at(wanted); });
    result.outer = compared(strongest, std::move(*outer), result.cone);
  }
  result.stop = result.outer && result.outer->open_rays.empty() ? Stop::kNone : stop;
  result.stats = {"direct", seconds_since(start)};
  return result;
}

}  // namespace clrp
