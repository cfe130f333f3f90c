#include "search/methods/orbits/orbits.h"

#include "core/encoding/encoded_types.h"
#include "search/methods/orbits/enumeration.h"
#include "search/methods/orbits/labellings.h"
#include "search/methods/orbits/orbit_job.h"

namespace clrp {
namespace orbits {
namespace {

/// The search of one process on its own, with nothing saved.
class SinkWatcher final : public EnumerationWatcher {
 public:
  SinkWatcher(const Plan& plan, const ClassSink& sink, WorkTally& tally)
      : plan_(plan), sink_(sink), tally_(tally) {}

  void found(const Family& family, const Family::Member& member) override {
    tally_.add(family.level, {{.completed = 1}});
    if (sink_ && !sink_(family.listed(member, plan_))) throw Stopped{Stop::kInterrupted};
  }

  void finished_chunk(int level, const LevelWork& work) override {
    tally_.add(level, work);
    plan_.control.show([&] { return tally_.status(plan_, level); });
  }

 private:
  const Plan& plan_;
  const ClassSink& sink_;
  WorkTally& tally_;
};

/// What to do with the classes, in a job runner and without one.
struct Use {
  Product product = Product::kCount;
  Listing listing;
  std::function<void(const jobs::JobState&)> read_job_state;
  ClassSink sink;
};

void walk(const Plan& plan, const Use& use, WorkTally& tally) {
  if (plan.control.job_runner == nullptr) {
    SinkWatcher watcher(plan, use.sink, tally);
    Frontier frontier(std::span<const Bytes>(), plan.path_length());
    return Enumeration::make(plan, use.sink != nullptr, watcher)->run(frontier);
  }
  const auto [job_state, stop] = run_as_job(plan, use.product, use.listing);
  tally = WorkTally(job_state.tally);
  if (stop != Stop::kNone) throw Stopped{stop};
  if (use.read_job_state) use.read_job_state(job_state);
}

/// Adds to the statistics, and returns what cut the work short.
Stop run(const Problem& problem, const RunControl& control, const Use& use, const OrbitSettings& settings,
         SearchStats& stats) {
  const Clock::time_point start = Clock::now();
  WorkTally tally;
  const Stop stop = run_until_stopped([&] {
    control.throw_if_stopped();
    control.announce("rank intervals and symmetries");
    const Plan plan(problem, settings, control);
    if (plan.is_refuted && problem.is_by_distance()) stats.settled_by = kSingletonBound;
    if (plan.is_refuted) return;
    if (plan.growth) stats.growth = plan.growth->kind();
    control.show([&] { return tally.status(plan, 0); });
    walk(plan, use, tally);
    if (plan.is_clipped) throw Stopped{Stop::kRankLimit};
  });
  stats.engine = "orbits";
  stats.seconds += seconds_since(start);
  tally.add_to(stats);
  return stop;
}

EnumerateResult count_classes(const Problem& problem, const RunControl& control, const Use& use,
                              const OrbitSettings& settings) {
  EnumerateResult result;
  result.stop = run(problem, control, use, settings, result.stats);
  std::uint64_t count = 0;
  for (const LevelStats& level : result.stats.levels) count += level.completed;
  if (result.stop == Stop::kNone) result.count = count;
  return result;
}

}  // namespace
}  // namespace orbits

EnumerateResult enumerate(const Problem& problem, const RunControl& control, const ClassSink& sink,
                          const OrbitSettings& settings) {
  RunControl own = control;
  if (sink || settings.on_tree_node) own.job_runner = nullptr;
  return orbits::count_classes(problem, own, {.sink = sink}, settings);
}

EnumerateResult list_classes(const Problem& problem, const RunControl& control, const Listing& listing,
                             const OrbitSettings& settings) {
  std::uint64_t number = 0;
  const ClassSink write = [&](const ListedClass& listed) {
    listing.sink(listing.render(listed), ++number);
    return true;
  };
  return orbits::count_classes(problem, control, {orbits::Product::kListing, listing, {}, write}, settings);
}

SolveResult solve_by_orbits(const Problem& problem, const RunControl& control,
                            const OrbitSettings& settings) {
  SolveResult result;
  result.stats.engine = "orbits";
  orbits::Use keep_first{orbits::Product::kFirstCode};
  keep_first.read_job_state = [&](const jobs::JobState& job_state) {
    if (job_state.verdict) result.code = decode_code(*job_state.verdict);
  };
  keep_first.sink = [&](const ListedClass& found) {
    result.code = found.code;
    return false;
  };
  // Low ranks have far fewer classes, and mostly have a code if any rank does.
  Problem one_rank = problem;
  OrbitSettings own_settings = settings;
  own_settings.wants_one = true;
  const Range ranks =
      problem.is_by_distance() ? orbits::ranks_within_singleton(problem) : problem.code_class.rank;
  for (int rank = ranks.low; rank <= ranks.high && result.stop == Stop::kNone && !result.code; ++rank) {
    if (rank > max_rank(problem.field->order()) && !problem.is_by_distance()) {
      result.stop = Stop::kRankLimit;
      break;
    }
    one_rank.code_class.rank = {rank, rank};
    own_settings.estimates_time = rank == ranks.high;
    result.stop = orbits::run(one_rank, control, keep_first, own_settings, result.stats);
  }
  if (result.code) result.stop = Stop::kNone;
  if (result.stop == Stop::kNone) result.answer = result.code ? Answer::kYes : Answer::kNo;
  return result;
}

std::vector<std::vector<int>> dims_of_all_labellings(const Problem& problem, const RunControl& control,
                                                     SearchStats& stats) {
  orbits::LabellingDims labellings(problem, control);
  std::set<std::vector<int>> found;
  orbits::Use collect{orbits::Product::kDims};
  collect.read_job_state = [&](const jobs::JobState& job_state) {
    for (const Bytes& key : job_state.keys) found.insert(decode<std::vector<int>>(key));
  };
  collect.sink = [&](const ListedClass& listed) {
    for (std::vector<int>& dims : labellings.add(listed.code)) found.insert(std::move(dims));
    return true;
  };
  if (const Stop stop = orbits::run(problem, control, collect, {}, stats); stop != Stop::kNone)
    throw Stopped{stop};
  return {found.begin(), found.end()};
}

}  // namespace clrp
