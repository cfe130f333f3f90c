// Grows a long code of small dimension a row at a time, where a table of its cosets would be far too large.
//
// Projecting from one of the code's points gives a subcode, with no smaller distance. A code's parent is its
// projection from a point with the most copies, then the highest score and colour. If that has m copies, the
// points of the next dimensions have at least m/q, m/q^2 and so on, which bounds the length as Griesmer did.
//
// A path here is the whole code: the number of each point, and then zeros.
#include "core/base/key_table.h"
#include "search/methods/orbits/distance/finisher.h"
#include "search/methods/orbits/distance/growers.h"
#include "search/methods/orbits/distance/lifts.h"
#include "search/methods/orbits/distance/multiset_forms.h"

namespace clrp::orbits {
namespace {

template <class Rows>
class RowGrower final : public Grower {
 public:
  RowGrower(const Plan& plan, const Rows& ops, bool lists)
      : plan_(plan),
        growth_(*plan.growth),
        ops_(ops),
        numbering_(ops),
        forms_(ops, growth_, plan.control),
        finisher_(plan, growth_, lists) {}

  std::uint64_t count_extensions(Path /*parent*/) override { return UINT32_MAX; }

  std::uint64_t extend(const Parents& batch, std::size_t parent, ClassTable* /*table*/,
                       Candidates& found) override {
    forms_made_ = 0;
    if (batch.level() == 0) {
      numbers_.clear();
      keep(parent, 0, found);
      return 0;
    }
    const int rank = batch.level();
    std::vector<std::uint32_t> old;
    std::vector<Lifts::Point> points;
    int length = 0;
    for (const Step& step : batch[parent]) {
      if (step.index == 0) break;
      if (old.empty() || old.back() != step.index) {
        old.push_back(step.index);
        Vector& entries = points.emplace_back().vector;
        for (int i = 0; i + 1 < rank; ++i) entries.push_back(Rows::get(numbering_.vector_of(step.index), i));
      }
      ++points.back().copies;
      ++length;
    }
    Lifts lifts(ops_.field(), rank - 1, std::move(points), plan_.control);
    const bool wants_one = plan_.settings.wants_one && !finisher_.may_refuse() && rank >= growth_.rank.low;
    for (int copies = 1; can_finish(length, copies, rank); ++copies) {
      if (rank == growth_.rank.high && !growth_.pads && length + copies < growth_.size) continue;
      siblings_.clear();
      const bool goes_on = lifts.for_each(length + copies - growth_.distance, copies,
                                          [&](std::span<const std::uint8_t> shares) {
                                            if (!is_new_child(old, shares, copies, rank)) return true;
                                            keep(parent, rank, found);
                                            return !(wants_one && found.list.back().finishes);
                                          });
      if (!goes_on) break;
    }
    return forms_made_;
  }

  void complete(const Parents& batch, const Candidates& found, ClassTable* strong_table, std::uint64_t ticket,
                ChunkResult& result) override {
    for (std::size_t start = 0; const Candidate& candidate : found.list) {
      const Path path = Path(found.steps).subspan(std::exchange(start, start + growth_.size), growth_.size);
      ++result.stats.classes;
      if (batch.level() < growth_.rank.high) result.children.push(path);
      if (!candidate.finishes) continue;
      if (!finisher_.needs_codes()) {
        ++result.stats.completed;
        continue;
      }
      plan_.control.throw_if_stopped();
      numbers_.clear();
      for (const Step& step : path) {
        if (step.index != 0) numbers_.push_back(step.index);
      }
      load(batch.level(), numbers_.size());
      const auto group = [&] {
        if (numbers_.empty()) return GroupOrder();
        ++result.stats.canonical_forms;
        forms_.load(code_);
        return forms_.search().group_order();
      };
      finisher_.finish(code_.packed().arrangement(ops_), group, batch.level(), strong_table, ticket, result);
    }
  }

 private:
  using Row = typename Rows::Row;

  /// With so many copies of the point that takes a code of that length to `rank`.
  [[nodiscard]] bool can_finish(int length, int copies, int rank) const {
    if (growth_.independent > 1 && std::cmp_greater(copies, numbering_.vectors(growth_.rank.high - rank)))
      return false;
    const auto order = static_cast<int>(ops_.order());
    for (length += copies; rank < growth_.rank.low; ++rank) {
      copies = (copies + order - 1) / order;
      length += copies;
    }
    return length <= growth_.size;
  }

  /// The first so many of `numbers_`.
  void load(int rank, std::size_t count) {
    std::size_t kept = 0;
    if (code_.rank() != rank) code_.start_in(rank);
    while (std::cmp_less(kept, code_.size()) && kept < count && loaded_[kept] == numbers_[kept]) ++kept;
    code_.truncate(static_cast<int>(kept));
    for (; kept < count; ++kept) {
      const Row point = numbering_.point_at(loaded_[kept] = numbers_[kept]);
      code_.push({&point, 1}, 0);
    }
  }

  /// It leaves the child in `numbers_`, with the new point last.
  bool is_new_child(std::span<const std::uint32_t> old, std::span<const std::uint8_t> shares, int copies,
                    int rank) {
    numbers_.clear();
    VariableSet rivals;
    for (std::size_t i = 0; i < shares.size(); ++i) {
      if (shares[i] == 0) continue;
      Row lifted = numbering_.vector_of(old[i / ops_.order()]);
      Rows::set(lifted, rank - 1, static_cast<Element>(i % ops_.order()));
      if (shares[i] == copies) rivals.insert(static_cast<int>(numbers_.size()));
      numbers_.insert(numbers_.end(), shares[i], numbering_.point_of(lifted, rank));
    }
    numbers_.insert(numbers_.end(), copies, static_cast<std::uint32_t>(numbering_.vectors(rank - 1)));

    std::optional<VariableSet> ties = rivals;
    if (!rivals.empty() && forms_.uses_hyperplanes(rank)) {
      load(rank, numbers_.size() - 1);
      const Row added = Rows::unit(rank - 1);
      forms_.hyperplanes().load(code_);
      ties = forms_.hyperplanes().ties_of({&added, 1}, rivals);
      if (!ties) return false;
    }
    load(rank, numbers_.size());
    forms_.load(code_);
    ties = forms_.ties_of_last(*ties);
    if (!ties) return false;
    const std::span<const std::uint8_t> form = forms_.search().form();
    ++forms_made_;
    const std::size_t known = siblings_.size();
    return forms_.is_last_canonical(*ties) && siblings_.insert(form) == known;
  }

  [[nodiscard]] bool finishes(int rank) const {
    if (!growth_.rank.contains(rank) || (!growth_.pads && std::ssize(numbers_) != growth_.size)) return false;

    if (growth_.independent < 2 || rank == 0) return true;

    return BlockCode::of_subspaces(ops_.field().order(), code_.packed().arrangement(ops_).bases())
        .meets({.dual = growth_.independent + 1}, plan_.control.limit_check());
  }

  void keep(std::size_t parent, int rank, Candidates& found) {
    found.list.push_back(
        {.parent = parent, .rank = static_cast<std::uint8_t>(rank), .finishes = finishes(rank)});
    const std::size_t start = found.steps.size();
    found.steps.resize(start + growth_.size);
    for (std::size_t i = 0; i < numbers_.size(); ++i) found.steps[start + i].index = numbers_[i];
  }

  const Plan& plan_;
  const GrowthPlan& growth_;
  Rows ops_;
  Numbering<Rows> numbering_;
  MultisetForms<Rows> forms_;
  Finisher finisher_;

  /// Of the points of the code in hand, with equal ones together.
  std::vector<std::uint32_t> numbers_;
  Multiset<Rows> code_;
  std::array<std::uint32_t, kMaxVariables> loaded_{};
  /// The forms of the children with one number of copies.
  KeyTable<std::uint8_t> siblings_;
  std::uint64_t forms_made_ = 0;
};

}  // namespace

std::unique_ptr<Grower> make_row_grower(const Plan& plan, bool lists) {
  return with_rows(*plan.problem.field, [&]<class Rows>(const Rows& ops) -> std::unique_ptr<Grower> {
    return std::make_unique<RowGrower<Rows>>(plan, ops, lists);
  });
}

}  // namespace clrp::orbits
