// Grows a code a subspace at a time, as extender.h does, but with no labels and no list of subsets. Both
// constraints hold for every part of a code that meets them, so nothing is lost on the way.
//
// The subspace that a code owes its place in the tree to is one whose deletion loses the least rank, then has
// the least dimension, then the highest score and colour. So a code gains its whole rank first.
#include "search/methods/orbits/distance/allowed_subspaces.h"
#include "search/methods/orbits/distance/finisher.h"
#include "search/methods/orbits/distance/growers.h"
#include "search/methods/orbits/distance/multiset_forms.h"
#include "search/methods/orbits/distance/plane_arc.h"
#include "search/methods/orbits/distance/rank_drops.h"

namespace clrp::orbits {
namespace {

/// As Step::variable: the code up to this step has no automorphism, which saves its canonical form.
constexpr std::uint8_t kRigid = 1;

template <class Rows>
class ColumnGrower final : public Grower {
 public:
  ColumnGrower(const Plan& plan, const Rows& ops, bool lists)
      : plan_(plan),
        growth_(*plan.growth),
        ops_(ops),
        forms_(ops, growth_, plan.control),
        allowed_(ops, growth_, forms_.hyperplanes(), plan.control),
        drops_(ops, growth_.has_points()),
        finisher_(plan, growth_, lists) {}

  std::uint64_t count_extensions(Path parent) override {
    load(parent);
    std::uint64_t count = 0;
    for_each_shape([&](Step step) { count += allowed_.index_limit(code_.rank(), step.inside); });
    return count;
  }

  std::uint64_t extend(const Parents& batch, std::size_t parent, ClassTable* table,
                       Candidates& found) override {
    if (batch.level() == 0) {
      found.list.push_back({.finishes = growth_.pads && growth_.rank.contains(0)});
      return 0;
    }
    plan_.control.throw_if_stopped();
    const Path path = batch[parent];
    load(path);
    Job job{table, found.list, parent, std::uint64_t{parent} << 32};
    has_group_ = path.empty() || path.back().variable == kRigid;
    group_order_ = 1;
    automorphisms_.clear();
    drops_.load(code_.packed());
    if (is_plane_arc()) {
      extend_arc(job);
      return job.forms;
    }
    const std::size_t first = found.list.size();
    for_each_shape([&](Step step) { extend_by(step, job); });
    for (Candidate& candidate : std::span(found.list).subspan(first)) describe(candidate);
    return job.forms;
  }

  void complete(const Parents& batch, const Candidates& found, ClassTable* strong_table, std::uint64_t ticket,
                ChunkResult& result) override {
    const auto level = static_cast<std::size_t>(batch.level());
    const bool needs_codes = finisher_.needs_codes();
    std::array<Step, kMaxVariables> steps;
    const Path path = Path(steps).first(level);
    for (const Candidate& candidate : found.list) {
      if (!candidate.claim.holds()) continue;
      ++result.stats.classes;
      result.stats.complete += candidate.is_complete ? 1 : 0;
      result.stats.completed += candidate.finishes && !needs_codes ? 1 : 0;
      // A complete code of the greatest rank has no child.
      const bool is_parent =
          batch.level() < growth_.size && (!candidate.is_complete || candidate.rank != growth_.rank.high);
      if (!is_parent && !(candidate.finishes && needs_codes)) continue;
      *std::ranges::copy(batch[candidate.parent], steps.begin()).out = candidate.step;
      if (is_parent) result.children.push(path);
      if (!candidate.finishes || !needs_codes) continue;
      plan_.control.throw_if_stopped();
      load(path);
      const auto group = [&] {
        if (path.empty() || path.back().variable == kRigid) return GroupOrder();
        ++result.stats.canonical_forms;
        forms_.load(code_);
        return forms_.search().group_order();
      };
      finisher_.finish(code_.packed().arrangement(ops_), group, batch.level(), strong_table, ticket, result);
    }
  }

 private:
  using Row = typename Rows::Row;
  using Basis = std::array<Row, Rows::kMaxColumns>;

  struct Job {
    ClassTable* table;
    std::vector<Candidate>& found;
    std::size_t parent = 0;
    std::uint64_t ticket = 0;
    std::uint64_t forms = 0;
  };

  void push(const Step& step) {
    Basis rows;
    allowed_.basis_at(code_.rank(), step.inside, step.index, rows.data());
    steps_[code_.size()] = step;
    code_.push({rows.data(), step.inside}, step.outside);
  }
  void pop() { code_.truncate(code_.size() - 1); }

  void load(Path path) {
    int kept = 0;
    while (kept < code_.size() && std::cmp_less(kept, path.size()) &&
           steps_[kept].is_same_subspace(path[kept]))
      ++kept;
    code_.truncate(kept);
    for (const Step& step : path.subspan(kept)) push(step);
  }

  /// No later step brings more dimensions than this one.
  template <class Visit>
  void for_each_shape(const Visit& visit) const {
    const int steps = growth_.size - code_.size();
    for (int dim = 1, largest = extent(growth_.dims).high; dim <= largest; ++dim) {
      const int most = growth_.dims[dim] ? std::min(dim, growth_.rank.high - code_.rank()) : -1;
      for (int outside = std::max(0, dim - code_.rank()); outside <= most; ++outside) {
        if (code_.rank() + (steps * outside) >= growth_.rank.low)
          visit(Step{0, static_cast<std::uint8_t>(dim - outside), static_cast<std::uint8_t>(outside)});
      }
    }
  }

  /// Of the parent, and only once a candidate needs it.
  void find_group(Job& job) {
    if (std::exchange(has_group_, true)) return;
    forms_.load(code_);
    const Canonicaliser<Rows>& searched = forms_.search();
    ++job.forms;
    automorphisms_ = searched.automorphisms();
    group_order_ = searched.group_order().approximately();
  }

  [[nodiscard]] bool is_visited(std::uint32_t index) const { return !visited_.empty() && visited_[index]; }

  /// Returns its size.
  std::size_t visit_orbit(const Step& step, Job& job) {
    find_group(job);
    if (automorphisms_.empty()) return 1;
    if (visited_.empty()) visited_.resize(allowed_.index_limit(code_.rank(), step.inside));
    visited_[step.index] = true;
    orbit_.assign(1, step.index);
    Basis rows;
    Basis images;
    for (std::size_t next = 0; next < orbit_.size(); ++next) {
      if (next % 4096 == 4095) plan_.control.throw_if_stopped();
      allowed_.basis_at(code_.rank(), step.inside, orbit_[next], rows.data());
      for (const SemilinearMap<Rows>& map : automorphisms_) {
        for (int i = 0; i < step.inside; ++i) images[i] = map.apply(ops_, rows[i]);
        const std::uint32_t reached = allowed_.index_of(code_.rank(), {images.data(), step.inside});
        if (visited_[reached]) continue;
        visited_[reached] = true;
        orbit_.push_back(reached);
      }
    }
    return orbit_.size();
  }

  /// The older subspaces that are as good to delete, before any score. Nothing if one is better.
  [[nodiscard]] std::optional<VariableSet> rivals_of(std::span<const Row> inside, int outside) const {
    const std::pair own(outside, static_cast<int>(inside.size()) + outside);
    VariableSet rivals = VariableSet::first(code_.size());
    for (const int i : growth_.dims.count() == 1 && outside == 0 ? drops_.positive() : rivals) {
      const std::pair theirs(drops_.after(i, inside), code_.packed().dim(i));
      if (theirs < own) return std::nullopt;
      if (theirs != own) rivals.erase(i);
    }
    for (const int i : growth_.independent < 2 && outside == 0 ? rivals : VariableSet()) {
      if (std::ranges::equal(code_.basis(i), inside)) rivals.erase(i);
    }
    return rivals;
  }

  [[nodiscard]] std::optional<VariableSet> ties_of(const Step& step) {
    Basis rows;
    allowed_.basis_at(code_.rank(), step.inside, step.index, rows.data());
    const std::span<const Row> inside(rows.data(), step.inside);
    const std::optional<VariableSet> rivals = rivals_of(inside, step.outside);
    if (!rivals) return std::nullopt;
    Hyperplanes<Rows>& hyperplanes = forms_.hyperplanes();
    const bool may_overfill = code_.size() >= allowed_.most_held();
    if (step.outside > 0) {
      if (!may_overfill) return rivals;
      push(step);
      hyperplanes.load(code_);
      pop();
      return hyperplanes.most_held() <= allowed_.most_held() ? rivals : std::nullopt;
    }
    const bool is_unchecked = may_overfill && step.inside > 1;
    if (!is_unchecked && (rivals->empty() || !forms_.uses_hyperplanes(code_.rank()))) return rivals;
    hyperplanes.load(code_);
    return hyperplanes.ties_of(inside, *rivals, is_unchecked ? allowed_.most_held() : kMaxVariables);
  }

  void extend_by(Step step, Job& job) {
    // New dimensions must not be worth more than an older subspace's.
    if (step.outside > 0 && drops_.positive() != VariableSet::first(code_.size())) return;
    visited_.clear();
    allowed_.for_each(code_, step.inside, step.outside == 0, [&](std::uint32_t index) {
      if (++visits_ % 256 == 0) plan_.control.throw_if_stopped();
      if (is_visited(index)) return true;
      step.index = index;
      const std::optional<VariableSet> ties = ties_of(step);
      // An orbit costs less than the scores of its members, once the group is known.
      const std::size_t orbit_size = ties || has_group_ ? visit_orbit(step, job) : 0;
      if (ties) settle(step, *ties, orbit_size, job);
      return true;
    });
  }

  [[nodiscard]] bool is_plane_arc() const {
    return PlaneArc::takes(ops_.field()) && growth_.has_points() && growth_.independent == 3 &&
           growth_.distance == 1 && code_.rank() == 3 && growth_.rank.high == 3 &&
           code_.size() <= PlaneArc::kMostPoints;
  }

  void extend_arc(Job& job) {
    if constexpr (std::is_same_v<Rows, ByteRows>) {
      if (!arc_) arc_ = std::make_unique<PlaneArc>(ops_.field());
      arc_->load(code_);
      visited_.clear();
      for (std::size_t i = 0; i < arc_->candidates(); ++i) {
        const std::optional<VariableSet> ties = arc_->ties_of(i);
        if (!ties) continue;
        const Step step{arc_->number_of(i), 1, 0};
        if (is_visited(step.index) || !settle(step, *ties, visit_orbit(step, job), job)) continue;
        job.found.back().finishes = growth_.pads || code_.size() + 1 == growth_.size;
        job.found.back().is_complete = arc_->completes(i);
      }
    }
  }

  /// Returns whether it is kept.
  bool settle(Step step, VariableSet rivals, std::size_t orbit_size, Job& job) {
    Candidate candidate{job.parent, step, static_cast<std::uint8_t>(code_.rank() + step.outside)};
    // If the new subspace is singled out, the child's group is its stabiliser in the parent's.
    bool is_rigid = step.outside == 0 && static_cast<double>(orbit_size) == group_order_;
    bool is_kept = true;
    if (!rivals.empty()) {
      push(step);
      forms_.load(code_);
      const std::optional<VariableSet> ties = forms_.ties_of_last(rivals);
      is_kept = ties.has_value();
      if (ties && !ties->empty()) {
        const Canonicaliser<Rows>& searched = forms_.search();
        ++job.forms;
        is_rigid = searched.automorphisms().empty();
        if (job.table != nullptr)
          candidate.claim = job.table->offer(std::as_bytes(searched.form()), job.ticket++);
        is_kept = job.table != nullptr || forms_.is_last_canonical(*ties);
      }
      pop();
    }
    candidate.step.variable = is_rigid ? kRigid : 0;
    if (is_kept) job.found.push_back(candidate);
    return is_kept;
  }

  [[nodiscard]] bool has_distance() {
    if (growth_.distance == 1) return true;
    if (growth_.distance == 2) {
      drops_.load(code_.packed());
      return drops_.positive().empty();
    }
    forms_.hyperplanes().load(code_);
    return forms_.hyperplanes().most_held() + growth_.distance <= code_.size();
  }

  void describe(Candidate& candidate) {
    if (candidate.rank < growth_.rank.low || !candidate.claim.holds()) return;
    if (++visits_ % 256 == 0) plan_.control.throw_if_stopped();
    push(candidate.step);
    candidate.finishes = (growth_.pads || code_.size() == growth_.size) && has_distance();
    candidate.is_complete = !allowed_.has_any(code_);
    pop();
  }

  const Plan& plan_;
  const GrowthPlan& growth_;
  Rows ops_;
  MultisetForms<Rows> forms_;
  AllowedSubspaces<Rows> allowed_;
  RankDrops<Rows> drops_;
  Finisher finisher_;
  std::unique_ptr<PlaneArc> arc_;

  /// Neighbouring parents share most steps, so the code is kept, with the step of each of its subspaces.
  Multiset<Rows> code_;
  std::array<Step, kMaxVariables> steps_{};
  bool has_group_ = false;
  double group_order_ = 1;
  std::vector<SemilinearMap<Rows>> automorphisms_;
  /// Empty until an orbit has been visited.
  std::vector<bool> visited_;
  std::vector<std::uint32_t> orbit_;
  std::uint64_t visits_ = 0;
};

}  // namespace

std::unique_ptr<Grower> make_column_grower(const Plan& plan, bool lists) {
  return with_rows(*plan.problem.field, [&]<class Rows>(const Rows& ops) -> std::unique_ptr<Grower> {
    return std::make_unique<ColumnGrower<Rows>>(plan, ops, lists);
  });
}

}  // namespace clrp::orbits
