#include "search/methods/orbits/enumeration.h"

#include "search/machinery/run/arena.h"
#include "search/methods/orbits/distance/growers.h"
#include "search/methods/orbits/extension/completer.h"
#include "search/methods/orbits/task_graph.h"

namespace clrp::orbits {
namespace {

/// Simple codes with a p-map, and then their copies and loops.
template <class Rows>
class SimpleGrower final : public Grower {
 public:
  SimpleGrower(const Plan& plan, const Rows& ops, bool lists)
      : pmaps_(plan.pmaps ? std::make_unique<PMapSearch>(*plan.pmaps, plan.settings, plan.control) : nullptr),
        extender_(plan, ops, pmaps_.get()),
        completer_(plan, ops, lists, extender_, pmaps_.get()) {}

  std::uint64_t count_extensions(Path parent) override { return extender_.count_extensions(parent); }

  std::uint64_t extend(const Parents& batch, std::size_t parent, ClassTable* table,
                       Candidates& found) override {
    return extender_.extend(batch, parent, table, found);
  }

  void complete(const Parents& batch, const Candidates& found, ClassTable* strong_table, std::uint64_t ticket,
                ChunkResult& result) override {
    completer_.complete(batch, found, strong_table, ticket, result);
  }

 private:
  std::unique_ptr<PMapSearch> pmaps_;
  Extender<Rows> extender_;
  Completer<Rows> completer_;
};

std::unique_ptr<Grower> make_grower(const Plan& plan, bool lists) {
  if (plan.growth)
    return plan.growth->is_by_rows ? make_row_grower(plan, lists) : make_column_grower(plan, lists);
  return with_rows(*plan.problem.field, [&]<class Rows>(const Rows& ops) -> std::unique_ptr<Grower> {
    return std::make_unique<SimpleGrower<Rows>>(plan, ops, lists);
  });
}

class BatchedEnumeration final : public Enumeration {
 public:
  BatchedEnumeration(const Plan& plan, bool lists, EnumerationWatcher& watcher)
      : plan_(plan),
        lists_(lists),
        watcher_(watcher),
        threads_(plan.control.thread_count()),
        arena_(threads_),
        growers_(threads_),
        slots_(threads_ == 1 ? 1 : kSlotsPerThread * threads_) {}

  void run(Frontier& frontier) override {
    try {
      arena_.run([&] {
        while (frontier.has_batch() || begin_batch(frontier)) extend_batch(frontier);
      });
    } catch (const Stopped&) {
      // Of two threads' exceptions, only the first arrives.
      if (is_frontier_torn_) throw std::bad_alloc();
      throw;
    }
  }

 private:
  static constexpr std::size_t kSlotsPerThread = 16;
  static constexpr std::size_t kMostParentsPerChunk = 64;
  static constexpr std::uint64_t kFewestParentsPerBatch = 64;
  /// Bounds the children that wait at each level.
  static constexpr std::uint64_t kExtensionsPerBatch = std::uint64_t{1} << 24;
  /// A whole level cannot be shared among processes, so it must be quick.
  static constexpr double kMostWholeWork = 1 << 20;

  struct Slot {
    Frontier::Chunk chunk;
    std::uint64_t first_ticket = 0;
    Candidates candidates;
    ChunkResult result;
    Clock::duration time{};
  };

  Grower& grower() {
    std::unique_ptr<Grower>& own = growers_[Arena::thread_index()];
    if (!own) own = make_grower(plan_, lists_);
    return *own;
  }

  bool is_small(const Parents& parents) {
    if (parents.size() > plan_.settings.batch) return false;
    double work = 0;
    for (std::size_t i = 0; i < parents.size(); ++i)
      work += static_cast<double>(grower().count_extensions(parents[i]));
    // Each may have this many ways to add copies and loops.
    const int size = parents.level();
    for (int i = 0; i < size && !plan_.growth && plan_.simple_size.contains(size); ++i)
      work *= (plan_.problem.size() - i) / (i + 1.0);
    return work <= kMostWholeWork;
  }

  bool begin_batch(Frontier& frontier) {
    const std::uint64_t full = plan_.settings.batch;
    const Parents* parents = frontier.next_parents(full);
    if (parents == nullptr) return false;
    if (frontier.is_whole() && !plan_.settings.on_tree_node && !is_small(*parents))
      frontier.give_up_wholeness();
    std::size_t count = parents->size();
    if (!frontier.is_whole() && parents->level() < plan_.last_level) {
      const std::uint64_t extensions = 1 + grower().count_extensions((*parents)[0]);
      count = std::min(std::max(kExtensionsPerBatch / extensions, kFewestParentsPerBatch), full);
    }
    frontier.begin_batch(parents->level(), count);
    return true;
  }

  void extend_batch(Frontier& frontier) {
    const Parents& batch = frontier.batch();
    const std::unique_ptr<ClassTable> table = frontier.is_whole() ? std::make_unique<ClassTable>() : nullptr;
    for (std::size_t parent = 0; table && parent < frontier.finished(); ++parent) {
      Candidates known;
      grower().extend(batch, parent, table.get(), known);
    }
    std::unique_ptr<ClassTable>& strong_table = strong_tables_[batch.level()];
    if (!strong_table && plan_.settings.up_to == Isomorphism::kStrong)
      strong_table = std::make_unique<ClassTable>();
    // A listing holds every class of a chunk until it is printed, so its chunks stay small.
    const std::size_t per_chunk = std::clamp<std::size_t>(batch.size() / (8 * kSlotsPerThread * threads_), 1,
                                                          lists_ ? 4 : kMostParentsPerChunk);

    BatchStages stages;
    stages.start = [&](std::size_t slot) {
      if (strong_table && chunks_started_ > UINT32_MAX) throw Stopped{Stop::kOverflow};
      const Frontier::Chunk chunk = slots_[slot].chunk = frontier.start_chunk(per_chunk);
      slots_[slot].first_ticket = chunks_started_++ << 32;
      return chunk.begin < chunk.end;
    };
    stages.extend = [&](std::size_t slot) { extend(slots_[slot], batch, table.get()); };
    stages.complete = [&](std::size_t slot) { complete(slots_[slot], batch, strong_table.get()); };
    stages.collect = [&](std::size_t slot) { collect(slots_[slot], frontier); };
    run_batch(slots_.size(), stages);
  }

  void extend(Slot& slot, const Parents& batch, ClassTable* table) {
    const Clock::time_point start = Clock::now();
    slot.candidates.clear();
    slot.result = {Parents(batch.level() + 1, plan_.path_length())};
    for (std::size_t parent = slot.chunk.begin; parent < slot.chunk.end; ++parent)
      slot.result.stats.canonical_forms += grower().extend(batch, parent, table, slot.candidates);
    slot.time = Clock::now() - start;
  }

  void complete(Slot& slot, const Parents& batch, ClassTable* strong_table) {
    const Clock::time_point start = Clock::now();
    grower().complete(batch, slot.candidates, strong_table, slot.first_ticket, slot.result);
    slot.time += Clock::now() - start;
  }

  void collect(const Slot& slot, Frontier& frontier) {
    const Clock::time_point start = Clock::now();
    for (const TreeNode& node : slot.result.tree) plan_.settings.on_tree_node(node);
    for (const Family& family : slot.result.families) {
      for (const Family::Member& member : family.members) {
        plan_.control.throw_if_stopped();
        if (member.claim.holds()) watcher_.found(family, member);
      }
    }
    is_frontier_torn_ = true;
    frontier.finish_chunk(slot.chunk, slot.result.children);
    const std::chrono::nanoseconds time = slot.time + (Clock::now() - start);
    watcher_.finished_chunk(frontier.batch().level(), {slot.result.stats, slot.chunk.end - slot.chunk.begin,
                                                       static_cast<std::uint64_t>(time.count() / 1000)});
    is_frontier_torn_ = false;
  }

  const Plan& plan_;
  bool lists_;
  EnumerationWatcher& watcher_;
  int threads_;
  Arena arena_;
  std::vector<std::unique_ptr<Grower>> growers_;
  std::vector<Slot> slots_;
  /// By level.
  std::array<std::unique_ptr<ClassTable>, kMaxVariables + 1> strong_tables_;
  std::uint64_t chunks_started_ = 0;
  bool is_frontier_torn_ = false;
};

}  // namespace

std::unique_ptr<Enumeration> Enumeration::make(const Plan& plan, bool lists, EnumerationWatcher& watcher) {
  return std::make_unique<BatchedEnumeration>(plan, lists, watcher);
}

}  // namespace clrp::orbits
