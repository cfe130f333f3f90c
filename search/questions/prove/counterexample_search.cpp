#include "search/questions/prove/counterexample_search.h"

#include <fmt/format.h>

#include <cmath>

#include "core/algebra/coordinates.h"
#include "core/encoding/encoded_types.h"
#include "core/trusted/code_checker.h"
#include "search/methods/direct/direct.h"
#include "search/methods/parts/pricing_job.h"

namespace clrp {

/// The classes of one field and largest dimension, by growing rank.
struct Sweep {
  /// There is no counterexample of smaller rank.
  int rank = 0;
  int tries = 0;
  std::uint64_t work = 0;
};

template <>
inline constexpr auto kFields<Sweep> = std::tuple(&Sweep::rank, &Sweep::tries, &Sweep::work);

namespace {

class SweepOfClasses final : public CounterexampleSearch {
 public:
  SweepOfClasses(const Statement& statement, const std::vector<int>& fields, const RunControl& control)
      : statement_(statement), fields_(fields), control_(control) {}

  /// The sweep that has had the least work goes next.
  std::optional<Arrangement> search(const Inequality& claim, int round, Work credit, Work& spent) override {
    control_.announce("searching for a counterexample");
    Sweeps& sweeps = sweeps_[claim];
    for (const int field : fields_) sweeps.try_emplace({std::min(1 + (round / 2), max_rank(field)), field});
    for (const Work end = spent + credit; spent < end;) {
      Sweeps::value_type* next = nullptr;
      for (Sweeps::value_type& entry : sweeps) {
        const auto [dim, field] = entry.first;
        const bool is_open = entry.second.rank <= std::min(dim * statement_.size(), max_rank(field));
        if (is_open && (next == nullptr || entry.second.work < next->second.work)) next = &entry;
      }
      if (next == nullptr) break;
      if (std::optional<Arrangement> code =
              try_class(claim, next->first.second, next->first.first, next->second, spent))
        return code;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::vector<std::string> tried(const Inequality& claim) const override {
    std::vector<std::string> classes;
    for (const auto& [key, sweep] : sweeps_.at(claim)) {
      const auto [dim, field] = key;
      if (sweep.rank <= dim + 1) continue;
      classes.push_back(fmt::format(
          "all subspaces over GF({}) of dimension up to {}{}", field, dim,
          sweep.rank > dim * statement_.size() ? "" : fmt::format(", in rank up to {}", sweep.rank - 1)));
    }
    return classes;
  }

  [[nodiscard]] Bytes saved() const override { return encode(sweeps_); }
  void restore(std::string_view saved) override { Decoder(saved).get(sweeps_); }

 private:
  /// By dimension and field.
  using Sweeps = std::map<std::pair<int, int>, Sweep>;

  std::optional<Arrangement> try_class(const Inequality& claim, int field, int dim, Sweep& sweep,
                                       Work& spent) const {
    constexpr Work kFirstBudget = 8e5;
    constexpr Work kWorkToSetUp = 1e5;
    Statement broken = statement_;
    broken.constraints.push_back({claim.terms, -Constraint::kUnbounded, claim.bound - 1});
    ClassOptions options{.rank = Range{sweep.rank, sweep.rank}};
    for (int size = 0; size <= dim; ++size) options.singletons.push_back(size);
    WorkMeter meter(nullptr, std::ldexp(kFirstBudget, sweep.tries));
    const SolveResult result =
        solve_direct(make_problem(broken, Field::of(field), options, control_.limit_check()),
                     control_.aside().metered(meter),
                     {.seed = static_cast<std::uint64_t>(sweep.tries), .helps_dense = true});
    control_.throw_if_stopped();
    spent += kWorkToSetUp + meter.total();
    sweep.work += static_cast<std::uint64_t>(kWorkToSetUp + meter.total());
    sweep.rank += result.answer == Answer::kNo ? 1 : 0;
    sweep.tries += result.answer == Answer::kUnknown ? 1 : 0;
    return result.code ? std::optional(in_standard_basis(*result.code)) : std::nullopt;
  }

  const Statement& statement_;
  const std::vector<int>& fields_;
  const RunControl& control_;
  std::map<Inequality, Sweeps> sweeps_;
};

class AnnealingSearch final : public CounterexampleSearch {
 public:
  AnnealingSearch(const Statement& statement, const std::vector<int>& fields, const RunControl& control)
      : statement_(statement),
        fields_(fields),
        control_(control),
        shape_(parts::part_model(statement, control.limit_check()).shape) {}

  std::optional<Arrangement> search(const Inequality& claim, int round, Work credit, Work& spent) override {
    std::map<VariableSet, double> weights;
    for (const Term& term : claim.terms) weights[term.set] = -static_cast<double>(term.coefficient);
    std::int64_t least = INT64_MAX;
    for (const Term& term : claim.terms) least = std::min(least, std::abs(term.coefficient));
    std::vector<parts::Pricing> runs(4, parts::pricing_of(shape_, weights, static_cast<double>(least)));
    for (const Work end = spent + credit; spent < end && !claim.terms.empty();) {
      control_.show([&] { return Status{"annealing", "runs", runs_}; });
      for (parts::Pricing& run : runs) {
        run.seed = ++runs_;
        run.field = fields_[runs_ % fields_.size()];
        run.level = std::min(round / 2, 6);
      }
      parts::Annealed annealed = parts::anneal_each(shape_, runs, control_);
      spent += annealed.work;
      std::ranges::stable_sort(annealed.parts, {}, &Arrangement::ambient);
      for (Arrangement& part : annealed.parts) {
        if (is_counterexample(statement_, part, control_.limit_check())) return std::move(part);
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] std::vector<std::string> tried(const Inequality& /*claim*/) const override {
    if (runs_ == 0) return {};
    return {fmt::format("{} runs of local search among larger subspaces", runs_)};
  }

  [[nodiscard]] Bytes saved() const override { return encode(runs_); }
  void restore(std::string_view saved) override { Decoder(saved).get(runs_); }

 private:
  const Statement& statement_;
  const std::vector<int>& fields_;
  const RunControl& control_;
  parts::PartShape shape_;
  std::uint64_t runs_ = 0;
};

}  // namespace

std::unique_ptr<CounterexampleSearch> sweep_of_classes(const Statement& statement,
                                                       const std::vector<int>& fields,
                                                       const RunControl& control) {
  return std::make_unique<SweepOfClasses>(statement, fields, control);
}

std::unique_ptr<CounterexampleSearch> annealing_search(const Statement& statement,
                                                       const std::vector<int>& fields,
                                                       const RunControl& control) {
  return std::make_unique<AnnealingSearch>(statement, fields, control);
}

bool is_counterexample(const Statement& statement, const Arrangement& code, const LimitCheck& check) {
  const trusted::Code plain(code.field().order(), trusted::written(code.bases()));
  return !trusted::fault_in_counterexample(plain, statement, check);
}

}  // namespace clrp
