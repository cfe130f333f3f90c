#include "search/questions/prove/counterexample_search.h"

#include <fmt/format.h>

#include "core/algebra/coordinates.h"
#include "core/trusted/code_checker.h"
#include "search/methods/direct/direct.h"
#include "search/methods/parts/pricing_job.h"

namespace clrp {
namespace {

constexpr std::int64_t kFirstLooksAtClass = 16;
constexpr double kWorkOfLook = 5e4;

}  // namespace

CounterexampleSearch::CounterexampleSearch(const Statement& statement, const std::vector<int>& fields,
                                           const RunControl& control)
    : statement_(&statement),
      fields_(&fields),
      control_(&control),
      shape_(parts::part_model(statement, control.limit_check()).shape) {}

bool CounterexampleSearch::is_counterexample(const Arrangement& code) const {
  const trusted::Code plain(code.field().order(), trusted::written(code.bases()));
  return !trusted::fault_in_counterexample(plain, *statement_, control_->limit_check());
}

std::optional<Arrangement> CounterexampleSearch::search_directly(const Inequality& claim, int field, int dim,
                                                                 Sweep& sweep) const {
  Statement broken = *statement_;
  broken.constraints.push_back({claim.terms, -Constraint::kUnbounded, claim.bound - 1});
  ClassOptions options{.rank = Range{sweep.rank, sweep.rank}};
  for (int size = 0; size <= dim; ++size) options.singletons.push_back(size);
  const std::int64_t allowed = kFirstLooksAtClass << std::min(sweep.tries, 40);
  std::int64_t looks = allowed;
  RunControl slice = control_->aside();
  slice.looks_left = &looks;
  SolveResult result =
      solve_direct(make_problem(broken, Field::of(field), options, control_->limit_check()), slice,
                   {.seed = static_cast<std::uint64_t>(sweep.tries), .helps_dense = true});
  control_->throw_if_stopped();
  sweep.work += kWorkOfLook * static_cast<double>(2 + allowed - looks);
  sweep.rank += result.answer == Answer::kNo ? 1 : 0;
  sweep.tries += result.answer == Answer::kUnknown ? 1 : 0;
  if (!result.code) return std::nullopt;
  Arrangement code = in_standard_basis(*result.code);
  if (!is_counterexample(code)) throw std::logic_error("a search returned a wrong counterexample");
  return code;
}

std::optional<Arrangement> CounterexampleSearch::search_by_annealing(const Inequality& claim, int round,
                                                                     double work) {
  std::map<VariableSet, double> weights;
  for (const Term& term : claim.terms) weights[term.set] = -static_cast<double>(term.coefficient);
  std::int64_t least = INT64_MAX;
  for (const Term& term : claim.terms) least = std::min(least, std::abs(term.coefficient));
  std::vector<parts::Pricing> runs(4, parts::pricing_of(shape_, weights, static_cast<double>(least)));
  while (work > 0 && !claim.terms.empty()) {
    for (parts::Pricing& run : runs) {
      run.seed = ++runs_;
      run.field = (*fields_)[runs_ % fields_->size()];
      run.level = std::min(round / 2, 6);
    }
    parts::Annealed annealed = parts::anneal_each(shape_, runs, *control_);
    work -= annealed.work;
    std::ranges::stable_sort(annealed.parts, {}, &Arrangement::ambient);
    for (Arrangement& part : annealed.parts) {
      if (is_counterexample(part)) return std::move(part);
    }
  }
  return std::nullopt;
}

std::optional<Arrangement> CounterexampleSearch::search(const Inequality& claim, int round, double work) {
  control_->announce("searching for a counterexample");
  Sweeps& sweeps = sweeps_[claim];
  for (const int field : *fields_) sweeps.try_emplace({std::min(1 + (round / 2), max_rank(field)), field});
  const auto is_open = [&](const Sweeps::value_type& entry) {
    const auto [dim, field] = entry.first;
    return entry.second.rank <= std::min(dim * statement_->size(), max_rank(field));
  };
  for (double left = work / 2; left > 0;) {
    Sweeps::value_type* next = nullptr;
    for (Sweeps::value_type& entry : sweeps) {
      if (is_open(entry) && (next == nullptr || entry.second.work < next->second.work)) next = &entry;
    }
    if (next == nullptr) break;
    left += next->second.work;
    if (std::optional<Arrangement> code =
            search_directly(claim, next->first.second, next->first.first, next->second))
      return code;
    left -= next->second.work;
  }
  // The direct search finds the smallest, so it goes first.
  return round < 2 ? std::nullopt : search_by_annealing(claim, round, work / 2);
}

std::vector<std::string> CounterexampleSearch::classes_ruled_out(const Inequality& claim) const {
  std::vector<std::string> classes;
  const auto sweeps = sweeps_.find(claim);
  if (sweeps == sweeps_.end()) return classes;
  for (const auto& [key, sweep] : sweeps->second) {
    const auto [dim, field] = key;
    if (sweep.rank <= dim + 1) continue;
    classes.push_back(fmt::format(
        "all subspaces over GF({}) of dimension up to {}{}", field, dim,
        sweep.rank > dim * statement_->size() ? "" : fmt::format(", in rank up to {}", sweep.rank - 1)));
  }
  if (runs_ > 0) classes.push_back(fmt::format("{} runs of local search among larger subspaces", runs_));
  return classes;
}

}  // namespace clrp
