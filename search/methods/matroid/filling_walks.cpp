#include "search/methods/matroid/filling_walks.h"

#include "core/base/random_stream.h"

namespace clrp::matroid {
namespace {

using walk::End;

/// Below this, a look for clones costs more than it saves.
constexpr int kLeastElementsToSort = 10;
constexpr std::uint64_t kFillingTicksPerPoll = 256;
constexpr std::uint64_t kFillingRestartTicks = 512;
constexpr std::uint64_t kLongFillingTicks = std::uint64_t{1} << 16;

struct BoundedWalk {
  MatrixFiller& filler;
  std::uint64_t most_work;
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
  PieceSearcher(const Matroid& matroid, const Minor& piece, const Field& field, std::uint64_t seed,
                const RunControl& control, bool restarts)
      : matroid_(matroid),
        piece_(piece),
        field_(field),
        seed_(seed),
        check_(control.limit_check()),
        has_restarts_(restarts) {
    filler_.begin(matroid, piece, field, {.sorts_clones = true}, check_);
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

  std::optional<walk::Verdict> search_aside(std::uint64_t ticks, const walk::SidePoll& poll) override {
    for (credit_ += ticks; has_restarts_;) {
      const std::uint64_t budget = kFillingRestartTicks * walk::luby(restarts_ + 1);
      if (credit_ < budget || !poll(budget >= kLongFillingTicks)) break;
      credit_ -= budget;
      const std::uint64_t seed = mix(seed_, ++restarts_);
      const bool is_subfield = !subfields_.empty() && seed % 2 == 0;
      const Field& field = is_subfield ? *subfields_.front() : field_;
      Attempt tried =
          attempt(matroid_, repivoted(matroid_, piece_, seed), field, budget * kWorkPerTick, seed, check_);
      nodes_ += tried.nodes;
      if (tried.end == End::kFound)
        return walk::Verdict{
            embedded_code(std::move(tried.columns), field), {}, is_subfield ? "a subfield" : "restarts"};
      if (tried.end == End::kAborted) continue;
      if (!is_subfield) return walk::Verdict{std::nullopt, {}, "restarts"};
      subfields_.erase(subfields_.begin());
    }
    return std::nullopt;
  }

  walk::Trail& trail() override { return trail_; }
  [[nodiscard]] Stop gap() const override { return Stop::kNone; }
  [[nodiscard]] int depth() const override { return filler_.reached().size(); }
  [[nodiscard]] std::uint64_t nodes() const override { return nodes_; }
  [[nodiscard]] std::uint64_t restarts() const override { return restarts_; }

 private:
  [[nodiscard]] Arrangement embedded_code(Matrix columns, const Field& subfield) const {
    for (Vector& column : columns) {
      for (Element& entry : column) entry = embedded(subfield, entry, field_);
    }
    return Arrangement::of_columns(field_, columns);
  }

  End fill(int entry) {
    if (!filler_.has_entry(entry)) return End::kFound;
    if (const std::uint64_t ticks = (filler_.work() - polled_work_) / kWorkPerTick;
        ticks >= kFillingTicksPerPoll) {
      polled_work_ = filler_.work();
      if (!(*poll_)(ticks)) return End::kAborted;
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
  bool has_restarts_;
  /// Those that are not refuted yet, from the smallest.
  std::vector<const Field*> subfields_;
  MatrixFiller filler_;
  walk::Trail trail_;
  const walk::Poll* poll_ = nullptr;
  std::uint64_t polled_work_ = 0;
  std::uint64_t credit_ = 0;
  std::uint64_t nodes_ = 0;
  std::uint64_t restarts_ = 0;
};

}  // namespace

Attempt attempt(const Matroid& matroid, const Minor& minor, const Field& field, std::uint64_t work,
                std::uint64_t seed, const LimitCheck& check) {
  // A census makes an attempt for each line, and must not allocate for it.
  thread_local MatrixFiller filler;
  filler.begin(matroid, minor, field, {seed, seed == 0 && minor.elements.size() >= kLeastElementsToSort},
               check);
  BoundedWalk bounded{filler, work, seed, field.order(), check};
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
                                               std::uint64_t seed, const RunControl& control, bool restarts) {
  return std::make_unique<PieceSearcher>(matroid, piece, field, seed, control, restarts);
}

}  // namespace clrp::matroid
