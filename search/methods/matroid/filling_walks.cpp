#include "search/methods/matroid/filling_walks.h"

#include "core/base/random_stream.h"
#include "search/machinery/walk/restarts.h"

namespace clrp::matroid {
namespace {

using walk::End;

constexpr Work kFillingWorkPerPoll = 1 << 15;
constexpr Work kShortestFilling = 1 << 16;

struct BoundedWalk {
  MatrixFiller& filler;
  Work most_work;
  std::uint64_t seed;
  int order;
  const LimitCheck& check;
  std::uint64_t nodes = 0;

  End fill(int entry) {
    if (!filler.has_entry(entry)) return End::kFound;
    if (filler.work() > most_work) return End::kAborted;
    check();
    Values values = filler.values_for(entry);
    int value = seed == 0 ? 0 : static_cast<int>(mix(seed + nodes) % order);
    for (; !values.empty(); values.erase(value)) {
      value = values.from(value);
      if (value == 256) value = values.from(0);
      ++nodes;
      filler.set(entry, value);
      if (const End end = fill(entry + 1); end != End::kExhausted) return end;
    }
    return End::kExhausted;
  }
};

class PieceSearcher final : public walk::Searcher {
 public:
  PieceSearcher(const Matroid& matroid, const Minor& piece, const Field& field,
                const DirectSettings& settings, const RunControl& control)
      : matroid_(matroid), piece_(piece), field_(field), seed_(settings.seed), check_(control.limit_check()) {
    filler_.begin(matroid, piece, field, {.sorts_clones = settings.clones}, check_);
    for (int order = field.characteristic(), degree = 1; degree < field.degree();
         order *= field.characteristic(), ++degree) {
      if (field.degree() % degree == 0) subfields_.push_back(&Field::of(order));
    }
  }

  walk::WalkResult walk(const walk::Task& task, const walk::Poll& poll) override {
    trail_.begin(task, 0);
    poll_ = &poll;
    walk::WalkResult result{fill(0)};
    if (result.end == End::kFound) result.code = Arrangement::of_columns(field_, filler_.representation());
    if (result.end == End::kExhausted) trail_.finish();
    return result;
  }

  std::unique_ptr<Method> make_restarts(walk::Referee& referee) override {
    return std::make_unique<walk::Restarts>(kShortestFilling, referee,
                                            [&](std::uint64_t number, Work budget) {
                                              restarts_ = number;
                                              restart(mix(seed_, number), budget, referee);
                                            });
  }

  walk::Trail& trail() override { return trail_; }
  [[nodiscard]] Stop gap() const override { return Stop::kNone; }
  [[nodiscard]] int depth() const override { return filler_.reached().size(); }
  [[nodiscard]] std::uint64_t nodes() const override { return nodes_; }
  [[nodiscard]] std::uint64_t restarts() const override { return restarts_; }

 private:
  void restart(std::uint64_t seed, Work budget, walk::Referee& referee) {
    const bool is_subfield = !subfields_.empty() && seed % 2 == 0;
    const Field& field = is_subfield ? *subfields_.front() : field_;
    Attempt tried = attempt(matroid_, repivoted(matroid_, piece_, seed), field, budget, {seed}, check_);
    nodes_ += tried.nodes;
    if (tried.end == End::kFound)
      referee.settle(
          {embedded_code(std::move(tried.columns), field), {}, is_subfield ? "a subfield" : "restarts"});
    if (tried.end != End::kExhausted) return;
    if (is_subfield) {
      subfields_.erase(subfields_.begin());
    } else {
      referee.settle({std::nullopt, {}, "restarts"});
    }
  }

  [[nodiscard]] Arrangement embedded_code(Matrix columns, const Field& subfield) const {
    for (Vector& column : columns) {
      for (Element& entry : column) entry = embedded(subfield, entry, field_);
    }
    return Arrangement::of_columns(field_, columns);
  }

  End fill(int entry) {
    if (!filler_.has_entry(entry)) return End::kFound;
    if (const Work work = filler_.work() - polled_work_; work >= kFillingWorkPerPoll) {
      polled_work_ = filler_.work();
      if (!(*poll_)(work)) return End::kAborted;
    }
    const Values values = filler_.values_for(entry);
    const int count = values.size();
    if (count == 0) return End::kExhausted;
    trail_.open(count);
    for (int branch = 0, value = values.from(0); !trail_.is_finished();
         ++branch, value = values.from(value + 1)) {
      if (trail_.claim(branch)) {
        ++nodes_;
        filler_.set(entry, value);
        if (const End end = fill(entry + 1); end != End::kExhausted) return end;
      }
      trail_.pass(branch);
    }
    trail_.close();
    return End::kExhausted;
  }

  const Matroid& matroid_;
  Minor piece_;
  const Field& field_;
  std::uint64_t seed_;
  LimitCheck check_;
  /// Those that are not refuted yet, from the smallest.
  std::vector<const Field*> subfields_;
  MatrixFiller filler_;
  walk::Trail trail_;
  const walk::Poll* poll_ = nullptr;
  Work polled_work_ = 0;
  std::uint64_t nodes_ = 0;
  std::uint64_t restarts_ = 0;
};

}  // namespace

Attempt attempt(const Matroid& matroid, const Minor& minor, const Field& field, Work work,
                MatrixFiller::Settings settings, const LimitCheck& check) {
  // Below this, a look for clones costs more than it saves.
  constexpr int kLeastElementsToSort = 10;
  // A census makes an attempt for each line, and must not allocate for it.
  thread_local MatrixFiller filler;
  settings.sorts_clones = settings.sorts_clones && minor.elements.size() >= kLeastElementsToSort;
  filler.begin(matroid, minor, field, settings, check);
  BoundedWalk bounded{filler, work, settings.seed, field.order(), check};
  Attempt result;
  try {
    result.end = bounded.fill(0);
  } catch (const Stopped& stopped) {
    if (stopped.reason != Stop::kTooManyCandidates) throw;
  }
  if (result.end == End::kFound) result.columns = filler.representation();
  result.reached = filler.reached();
  result.nodes = bounded.nodes;
  result.work = filler.work();
  return result;
}

Minor on_sparser_basis(const Matroid& matroid, Minor minor) {
  const auto entries_of = [&](VariableSet basis) {
    int entries = 0;
    for (const int row : minor.elements& basis)
      entries += matroid.completions(basis.without(row), minor.elements - basis).size();
    return entries;
  };
  int fewest = entries_of(minor.basis);
  for (VariableSet before; before != minor.basis;) {
    before = minor.basis;
    for (const int row : minor.elements& before) {
      for (const int column : matroid.completions(before.without(row), minor.elements - before)) {
        const VariableSet basis = before.without(row).with(column);
        if (const int entries = entries_of(basis); entries < fewest)
          std::tie(fewest, minor.basis) = std::pair(entries, basis);
      }
    }
  }
  return minor;
}

Minor repivoted(const Matroid& matroid, Minor minor, std::uint64_t seed) {
  RandomStream random(seed);
  const auto any_member = [&](VariableSet set) {
    for (int skipped = random.below(set.size()); skipped > 0; --skipped) ++set;
    return *set;
  };
  for (int pivots = 2 * minor.rows().size(); pivots > 0; --pivots) {
    const VariableSet kept = minor.basis.without(any_member(minor.rows()));
    minor.basis = kept.with(any_member(matroid.completions(kept, minor.elements - kept)));
  }
  return minor;
}

std::unique_ptr<walk::Searcher> piece_searcher(const Matroid& matroid, const Minor& piece, const Field& field,
                                               const DirectSettings& settings, const RunControl& control,
                                               Scheduler& sides, walk::Referee& referee) {
  auto searcher = std::make_unique<PieceSearcher>(matroid, piece, field, settings, control);
  if (settings.side_searches && settings.restarts)
    sides.add(shares::kMatroidRestarts,
              [&referee, &walk = *searcher] { return walk.make_restarts(referee); });
  return searcher;
}

}  // namespace clrp::matroid
