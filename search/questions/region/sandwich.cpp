#include "search/questions/region/sandwich.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "clrp/error.h"

#include "search/methods/parts/direct_sum.h"
#include "search/methods/parts/part_search.h"
#include "search/questions/region/cone.h"
#include "search/questions/region/outer_region.h"
#include "search/questions/region/region.h"
#include "search/questions/two_sided/flat_search.h"
#include "search/questions/two_sided/rounds.h"

namespace clrp {
namespace {

OuterBound compared(Rule strongest, Cone outer, const Cone& inner) {
  OuterBound bound{strongest, std::move(outer), {}};
  std::ranges::copy_if(bound.cone.rays, std::back_inserter(bound.open_rays),
                       [&](const IntegerVector& ray) { return !contains(inner, ray); });
  return bound;
}

/// A checkpoint's note holds for the disposal that it was made with. The plain name stands for all of it.
std::string note_name(const std::string& name, const Statement& statement) {
  const Disposal disposal = disposal_of(statement);
  const bool is_free =
      statement.messages() == 0 || (disposal.may_shrink | disposal.may_grow) == statement.all();
  return is_free ? name : name + encode(disposal.may_shrink, disposal.may_grow);
}

Cone remembered_outer_region(const Statement& statement, Rule strongest, const RunControl& control) {
  const std::string note = note_name("outer bound", statement);
  if (control.job_runner == nullptr) return outer_region(statement, strongest, control);
  if (const std::optional<Bytes> saved = control.job_runner->recall(note)) return decode<Cone>(*saved);
  Cone outer = outer_region(statement, strongest, control);
  control.job_runner->remember(note, encode(outer));
  control.job_runner->save();
  return outer;
}

using CodesByDims = std::map<std::vector<int>, Arrangement>;

class RaySearch {
 public:
  RaySearch(const Statement& statement, const Field& field, const Cone& outer, const RunControl& control,
            CodesByDims& codes)
      : statement_(statement),
        field_(field),
        control_(control),
        codes_(codes),
        disposal_(disposal_of(statement)),
        note_(note_name("ray search", statement), control),
        parts_note_("parts on rays", control),
        rate_search_(statement, control, statement.all() - disposal_.may_grow) {
    std::ranges::copy_if(outer.rays, std::back_inserter(open_),
                         [&](const IntegerVector& ray) { return disposal_.needs_code(ray); });
    if (const std::optional<Bytes> saved = note_.recall()) restore(*saved);
  }

  void run() {
    for (; !open_.empty(); ++round_) {
      const Heading heading(control_.progress, fmt::format("{} rays open", open_.size()));
      const double work = work_of_round(round_ + 2);
      search_flat(work);
      if (round_ > 1) search_parts(work);
      control_.throw_if_stopped();
    }
  }

 private:
  void add_code(const IntegerVector& ray, Arrangement code) {
    std::vector<int> dims = code.dims();
    codes_.emplace(std::move(dims), std::move(code));
    std::erase(open_, ray);
  }

  void search_parts(double work) {
    using Pools = std::map<IntegerVector, Bytes>;
    auto pools = decode<Pools>(parts_note_.recall().value_or(encode(Pools())));
    const std::vector<IntegerVector> rays = open_;
    for (const IntegerVector& ray : rays) {
      const auto [entry, is_new] = parts_.try_emplace(
          ray, parts::with_one_rate(statement_, ray, statement_.all() - disposal_.may_grow),
          std::vector{field_.order()}, control_);
      parts::PartSearch& search = entry->second;
      if (is_new && pools.contains(ray)) search.restore(pools[ray]);
      const double shortfall = search.approach({1}, 0, work / static_cast<double>(rays.size()));
      std::optional<parts::MixedCode> mixed =
          shortfall < 1e-4 ? search.best_code({1}, 1, control_) : std::nullopt;
      // A region has one field. An extension of a prime one gives a code over that, with more symbols.
      if (mixed && &mixed->code.field() != &field_ && field_.degree() == 1)
        mixed->code = parts::over_prime_field(mixed->code);
      if (mixed && &mixed->code.field() == &field_ && disposal_.reaches(mixed->code.dims(), ray)) {
        add_code(ray, restored_code(encode_code(mixed->code), statement_, control_.limit_check()));
        remember();
      }
      parts_note_.keep([&] {
        pools[ray] = search.saved();
        return encode(pools);
      });
    }
  }

  void search_flat(double work) {
    std::vector<RateTarget> targets;
    std::map<RateTarget, IntegerVector> rays;
    for (int multiple = 1; multiple <= std::min(round_, kMaxRank); ++multiple) {
      for (const IntegerVector& ray : open_) {
        RateTarget target{field_.order(), {}};
        for (const std::int64_t rate : ray)
          target.dims.push_back(static_cast<int>(std::min<std::int64_t>(rate, kMaxRank + 1)) * multiple);
        if (!rate_search_.is_open(target)) continue;
        rays[target] = ray;
        targets.push_back(std::move(target));
      }
    }
    rate_search_.try_some(
        std::move(targets), work,
        {[&](const RateTarget& target) { return std::ranges::count(open_, rays[target]) > 0; },
         [&](const RateTarget& target, Arrangement code) { add_code(rays[target], std::move(code)); },
         [&] { remember(); }});
  }

  // The format has a set of the targets that were tried in the round, which is not needed.
  void remember() const {
    note_.keep([&] {
      std::vector<Bytes> codes;
      codes.reserve(codes_.size());
      for (const auto& [dims, code] : codes_) codes.push_back(encode_code(code));
      return encode(round_, std::set<RateTarget>(), open_, rate_search_.saved(), codes);
    });
  }

  void restore(std::string_view saved) {
    std::set<RateTarget> unused;
    Bytes rate_search;
    std::vector<Bytes> codes;
    open_.clear();
    Decoder(saved).get(round_, unused, open_, rate_search, codes);
    rate_search_.restore(rate_search);
    for (const Bytes& bytes : codes) {
      const Arrangement code = restored_code(bytes, statement_, control_.limit_check());
      codes_.emplace(code.dims(), code);
    }
  }

  const Statement& statement_;
  const Field& field_;
  const RunControl& control_;
  CodesByDims& codes_;
  Disposal disposal_;
  Note note_;
  Note parts_note_;
  RateSearch rate_search_;
  std::vector<IntegerVector> open_;
  int round_ = 1;
  std::map<IntegerVector, parts::PartSearch> parts_;
};

}  // namespace

RegionResult compare_with_outer(const Question& question, Rule strongest, const RunControl& control,
                                Engine engine) {
  const Clock::time_point start = Clock::now();
  RegionResult result;
  const Stop stop = run_until_stopped([&] {
    Cone outer = remembered_outer_region(question.statement, strongest, control);
    result = rate_region(question.problem, disposal_of(question.statement), control, engine);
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
  Stop stop = run_until_stopped([&] {
    outer = remembered_outer_region(statement, strongest, control);
    RaySearch(statement, field, *outer, control, codes).run();
  });
  if (outer) {
    std::vector<std::vector<int>> dims;
    dims.reserve(codes.size());
    for (const auto& [vector, code] : codes) dims.push_back(vector);
    // This much is done even if the time is up.
    const Stop late = run_until_stopped([&] {
      result =
          region_of_codes(std::move(dims), statement.size(), disposal_of(statement), control.with_grace(),
                          [&](const std::vector<int>& wanted) { return codes.at(wanted); });
      result.outer = compared(strongest, std::move(*outer), result.cone);
    });
    if (stop == Stop::kNone) stop = late;
  }
  result.stop = result.outer && result.outer->open_rays.empty() ? Stop::kNone : stop;
  result.stats = {"direct", seconds_since(start)};
  return result;
}

}  // namespace clrp
