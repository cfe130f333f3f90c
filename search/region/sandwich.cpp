#include "search/region/sandwich.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "clrp/error.h"
#include "core/verify.h"
#include "search/ratio/ladder.h"
#include "search/region/cone.h"
#include "search/region/outer_region.h"
#include "search/region/region.h"
#include "search/spread/campaign.h"

namespace clrp {
namespace {

OuterBound compared(Rule strongest, Cone outer, const Cone& inner) {
  OuterBound bound{strongest, std::move(outer), {}};
  std::ranges::copy_if(bound.cone.rays, std::back_inserter(bound.open_rays),
                       [&](const IntegerVector& ray) { return !contains(inner, ray); });
  return bound;
}

Cone remembered_outer_region(const Statement& statement, Rule strongest, const RunControl& control) {
  const std::string note = "outer bound";
  if (control.campaign == nullptr) return outer_region(statement, strongest, control);
  if (const std::optional<Bytes> saved = control.campaign->recall(note)) return decode<Cone>(*saved);
  Cone outer = outer_region(statement, strongest, control);
  control.campaign->remember(note, encode(outer));
  control.campaign->save();
  return outer;
}

using CodesByDims = std::map<std::vector<int>, Arrangement>;

class RaySearch {
 public:
  RaySearch(const Statement& statement, const Field& field, const Cone& outer, const RunControl& control,
            CodesByDims& codes)
      : statement_(statement), field_(field), control_(control), codes_(codes), ladder_(statement, control) {
    const int messages = statement.messages();
    std::ranges::copy_if(outer.rays, std::back_inserter(open_), [&](const IntegerVector& ray) {
      return std::count(ray.begin(), ray.begin() + messages, 0) < messages;
    });
    if (control.campaign == nullptr) return;
    if (const std::optional<Bytes> saved = control.campaign->recall(kNote)) restore(*saved);
  }

  void run() {
    for (; !open_.empty(); ++round_, tried_.clear()) climb_round();
  }

 private:
  static constexpr const char* kNote = "ray search";

  void climb_round() {
    std::vector<Rung> rungs;
    std::map<Rung, IntegerVector> rays;
    for (int multiple = 1; multiple <= std::min(round_, kMaxRank); ++multiple) {
      for (const IntegerVector& ray : open_) {
        Rung rung{field_.order(), {}};
        for (const std::int64_t rate : ray)
          rung.dims.push_back(static_cast<int>(std::min<std::int64_t>(rate, kMaxRank + 1)) * multiple);
        if (!ladder_.is_open(rung)) continue;
        rays[rung] = ray;
        rungs.push_back(std::move(rung));
      }
    }
    if (rungs.empty() && round_ >= kMaxRank) throw Stopped{Stop::kRankLimit};

    const Heading heading(control_.progress, fmt::format("{} rays open", open_.size()));
    Ladder::Listener listener;
    listener.is_wanted = [&](const Rung& rung) {
      return !tried_.contains(rung) && std::ranges::count(open_, rays[rung]) > 0;
    };
    listener.found = [&](const Rung& rung, Arrangement code) {
      std::vector<int> dims = code.dims();
      codes_.emplace(std::move(dims), std::move(code));
      std::erase(open_, rays[rung]);
    };
    listener.tried = [&](const Rung& rung) {
      tried_.insert(rung);
      remember();
    };
    ladder_.climb(rungs, listener);
  }

  void remember() const {
    if (control_.campaign == nullptr) return;
    std::vector<Bytes> codes;
    codes.reserve(codes_.size());
    for (const auto& [dims, code] : codes_) codes.push_back(encode_code(code));
    control_.campaign->remember(kNote, encode(round_, tried_, open_, ladder_.saved(), codes));
    if (control_.campaign->is_save_due()) control_.campaign->save();
  }

  void restore(std::string_view saved) {
    Bytes ladder;
    std::vector<Bytes> codes;
    open_.clear();
    Decoder(saved).get(round_, tried_, open_, ladder, codes);
    ladder_.restore(ladder);
    for (const Bytes& bytes : codes) {
      const Arrangement code = decode_code(bytes);
      const Problem problem = make_problem(statement_, field_, {.dims = code.dims()});
      codes_.emplace(code.dims(), verified_standard_form(problem, code));
    }
  }

  const Statement& statement_;
  const Field& field_;
  const RunControl& control_;
  CodesByDims& codes_;
  Ladder ladder_;
  std::vector<IntegerVector> open_;
  int round_ = 1;
  /// In this round.
  std::set<Rung> tried_;
};

}  // namespace

RegionResult compare_with_outer(const Question& question, Rule strongest, const RunControl& control,
                                Engine engine) {
  const Clock::time_point start = Clock::now();
  RegionResult result;
  const Stop stop = run_until_stopped([&] {
    Cone outer = remembered_outer_region(question.statement, strongest, control);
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
  CodesByDims codes;
  const Stop stop = run_until_stopped([&] {
    outer = remembered_outer_region(statement, strongest, control);
    RaySearch(statement, field, *outer, control, codes).run();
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
