#include "search/orbits/orbits.h"

#include <set>

#include "core/rank_oracle.h"
#include "search/arena.h"
#include "search/orbits/completer.h"
#include "search/orbits/task_graph.h"

namespace clrp {
namespace orbits {
namespace {

void accumulate(const LevelStats& part, LevelStats& total) {
  total.classes += part.classes;
  total.rank_evaluations += part.rank_evaluations;
  total.canonical_forms += part.canonical_forms;
  total.completed += part.completed;
}

template <class Rows>
class Enumeration {
 public:
  Enumeration(const Plan& plan, const Rows& ops, const ClassSink& sink, std::vector<LevelStats>& stats)
      : plan_(plan),
        ops_(ops),
        sink_(sink),
        stats_(stats),
        threads_(plan.control.thread_count()),
        workers_(threads_),
        slots_(kSlotsPerThread * threads_) {}

  void run() {
    Arena(threads_).run([&] {
      do {
        grow_level();
      } while (!levels_.back().nodes.empty());
    });
  }

 private:
  static constexpr std::size_t kSlotsPerThread = 16;
  static constexpr std::size_t kMostParentsPerChunk = 64;

  struct Worker {
    Worker(const Plan& plan, const Rows& ops, bool lists)
        : extender(plan, ops), completer(plan, ops, lists, extender) {}

    Extender<Rows> extender;
    Completer<Rows> completer;
  };

  struct Slot {
    std::vector<Candidate> candidates;
    Harvest harvest;
  };

  Worker& worker() {
    std::unique_ptr<Worker>& own = workers_[Arena::thread_index()];
    if (!own) own = std::make_unique<Worker>(plan_, ops_, sink_ != nullptr);
    return *own;
  }

  void grow_level() {
    const std::size_t parents = levels_.empty() ? 1 : levels_.back().nodes.size();
    if (parents > UINT32_MAX) throw Stopped{Stop::kTooManyCandidates};
    // A listing holds every class of a chunk until it is printed, so its chunks stay small.
    const std::size_t per_chunk =
        std::clamp<std::size_t>(parents / (8 * slots_.size()), 1, sink_ ? 4 : kMostParentsPerChunk);
    ClassTable weak_table;
    ClassTable strong_table;
    Level level;
    stats_.resize(std::max(stats_.size(), levels_.size() + 1));

    LevelStages stages;
    stages.extend = [&](std::size_t chunk, std::size_t slot) {
      auto& [candidates, harvest] = slots_[slot];
      candidates.assign(levels_.empty() ? 1 : 0, Candidate{});
      harvest = {};
      const std::size_t end = levels_.empty() ? 0 : std::min(parents, (chunk + 1) * per_chunk);
      for (std::size_t parent = chunk * per_chunk; parent < end; ++parent) {
        harvest.stats.canonical_forms +=
            worker().extender.extend(levels_, static_cast<std::uint32_t>(parent), weak_table, candidates);
      }
    };
    stages.complete = [&](std::size_t chunk, std::size_t slot) {
      Completer<Rows>& completer = worker().completer;
      std::uint64_t ticket = chunk << 32;
      for (const Candidate& candidate : slots_[slot].candidates) {
        if (candidate.claim.holds())
          completer.complete(levels_, candidate, strong_table, ticket, slots_[slot].harvest);
      }
    };
    stages.collect = [&](std::size_t /*chunk*/, std::size_t slot) { collect(slots_[slot].harvest, level); };
    run_level((parents + per_chunk - 1) / per_chunk, slots_.size(), stages);
    levels_.push_back(std::move(level));
  }

  void collect(const Harvest& harvest, Level& level) {
    LevelStats& stats = stats_[levels_.size()];
    accumulate(harvest.stats, stats);
    level.nodes.insert(level.nodes.end(), harvest.nodes.begin(), harvest.nodes.end());
    level.pmaps.insert(level.pmaps.end(), harvest.pmaps.begin(), harvest.pmaps.end());
    for (const TreeNode& node : harvest.tree) plan_.settings.on_tree_node(node);
    for (const Family& family : harvest.families) {
      for (const Family::Member& member : family.members) {
        if (!member.claim.holds()) continue;
        ++stats.completed;
        plan_.control.throw_if_stopped();
        if (sink_ && !sink_(family.listed(member, plan_.problem))) throw Stopped{Stop::kInterrupted};
      }
    }
  }

  const Plan& plan_;
  Rows ops_;
  const ClassSink& sink_;
  std::vector<LevelStats>& stats_;
  int threads_;
  std::vector<std::unique_ptr<Worker>> workers_;
  std::vector<Slot> slots_;
  std::vector<Level> levels_;
};

/// Adds to the statistics, and returns what cut the work short.
Stop run(const Problem& problem, const RunControl& control, const ClassSink& sink,
         const OrbitSettings& settings, SearchStats& stats) {
  const Clock::time_point start = Clock::now();
  const Stop stop = run_until_stopped([&] {
    control.throw_if_stopped();
    const Plan plan(problem, settings, control);
    if (plan.is_refuted) return;
    with_rows(*problem.field, [&](const auto& ops) { Enumeration(plan, ops, sink, stats.levels).run(); });
    if (plan.is_clipped) throw Stopped{Stop::kRankLimit};
  });
  stats.engine = "orbits";
  stats.seconds += seconds_since(start);
  stats.nodes = 0;
  for (const LevelStats& level : stats.levels) stats.nodes += level.classes;
  return stop;
}

}  // namespace
}  // namespace orbits

EnumerateResult enumerate(const Problem& problem, const RunControl& control, const ClassSink& sink,
                          const OrbitSettings& settings) {
  EnumerateResult result;
  result.stop = orbits::run(problem, control, sink, settings, result.stats);
  std::uint64_t count = 0;
  for (const LevelStats& level : result.stats.levels) count += level.completed;
  if (result.stop == Stop::kNone) result.count = count;
  return result;
}

SolveResult solve_by_orbits(const Problem& problem, const RunControl& control,
                            const OrbitSettings& settings) {
  SolveResult result;
  result.stats.engine = "orbits";
  const ClassSink keep_first = [&](const ListedClass& found) {
    result.code = found.code;
    return false;
  };
  // Low ranks have far fewer classes, and mostly have a code if any rank does.
  Problem one_rank = problem;
  const Range ranks = problem.code_class.rank;
  for (int rank = ranks.low; rank <= ranks.high && result.stop == Stop::kNone; ++rank) {
    if (rank > max_rank(problem.field->order())) {
      result.stop = Stop::kRankLimit;
      break;
    }
    one_rank.code_class.rank = {rank, rank};
    result.stop = orbits::run(one_rank, control, keep_first, settings, result.stats);
  }
  if (result.code) result.stop = Stop::kNone;
  if (result.stop == Stop::kNone) result.answer = result.code ? Answer::kYes : Answer::kNo;
  return result;
}

std::vector<std::vector<int>> dims_of_all_labellings(const Problem& problem, const RunControl& control,
                                                     SearchStats& stats) {
  const OrbitSettings settings{.problem_symmetry = false};
  const orbits::Plan plan(problem, settings, control);
  std::unique_ptr<orbits::PMapSearch> pmaps;
  if (plan.pmaps && !plan.is_refuted)
    pmaps = std::make_unique<orbits::PMapSearch>(*plan.pmaps, settings, control);

  std::set<std::vector<int>> found;
  const ClassSink add_labellings = [&](const ListedClass& listed) {
    std::vector<int> dims = listed.code.dims();
    if (!pmaps) {
      std::ranges::sort(dims);
      for (bool more = !found.contains(dims); more; more = std::ranges::next_permutation(dims).found)
        found.insert(dims);
      return true;
    }
    const std::vector<std::uint8_t> ranks = RankOracle(listed.code).rank_vector();
    const PermutationGroup none;
    pmaps->for_each({problem.size(), ranks, &none, {}}, [&](const orbits::PMap& map) {
      for (int i = 0; i < problem.size(); ++i) dims[map[i]] = listed.code[i].dim();
      found.insert(dims);
    });
    return true;
  };
  if (const Stop stop = orbits::run(problem, control, add_labellings, {}, stats); stop != Stop::kNone)
    throw Stopped{stop};
  return {found.begin(), found.end()};
}

}  // namespace clrp
