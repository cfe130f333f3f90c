#include "search/methods/bounds/converse.h"

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "core/encoding/encoded_types.h"
#include "search/machinery/lp/exact_solution.h"

namespace clrp::bounds {
namespace {

constexpr std::size_t kMostColumns = 24'000;
constexpr std::size_t kMostFactsForSymmetry = 100'000;
/// A program with so few columns is solved whole at once.
constexpr int kFewColumns = 300;
/// Shallow sets are tried first only if they are this many times fewer than all.
constexpr int kLeastSaving = 5;
constexpr int kMostVariablesWithoutWindows = 14;
constexpr int kWindowSize = 7;
constexpr std::size_t kMostFavourites = 16;
constexpr double kLeastGain = 1e-5;

/// The first variable, and those that arrows join most closely to `centre`.
VariableSet window_around(int centre, std::span<const Arrow> arrows) {
  VariableSet window = VariableSet::of(centre).with(0);
  for (VariableSet before; before != window;) {
    before = window;
    for (const Arrow& arrow : arrows) {
      if (arrow.from.meets(before) && (window | arrow.from).size() <= kWindowSize) window |= arrow.from;
    }
  }
  return window;
}

}  // namespace

Symmetries symmetries_of(const trusted::Premises& premises, const RunControl& control) {
  if (premises.facts().size() + premises.arrows().size() + premises.ranks().size() > kMostFactsForSymmetry)
    return {};
  std::vector<Arrow> arrows = premises.arrows();
  for (Arrow& arrow : arrows) arrow.to = premises.closed(arrow.from | arrow.to);
  std::vector<Inequality> facts;
  for (const Inequality& fact : premises.facts()) {
    // The arrows say which sets learn nothing.
    if (!premises.is_secrecy(fact)) facts.push_back(premises.with_closed_sets(fact));
  }
  for (Subset set = 1; set < premises.ranks().size(); ++set)
    facts.push_back({{{set, 1}}, -1, premises.ranks()[set]});
  Symmetries found = clrp::symmetries_of(premises.size(), arrows, facts, control);
  std::erase_if(found, [&](const std::vector<int>& image) { return !premises.is_kept_by(image); });
  return found;
}

Converse::Converse(const trusted::Premises& premises, Settings settings, const RunControl& control)
    : premises_(&premises), settings_(settings), control_(&control) {
  columns_.emplace_back(premises, VariableSet::first(premises.size()),
                        settings.uses_symmetry ? symmetries_of(premises, control) : Symmetries(),
                        Auxiliaries(), control);
  if (premises.is_sharing() && premises.size() > kMostVariablesWithoutWindows) plan_windows();
}

void Converse::plan_windows() {
  std::set<VariableSet> windows;
  VariableSet seen;
  for (const int party : VariableSet::first(premises_->size()).without(0)) {
    if (seen.contains(party)) continue;
    walk_orbit(
        party, columns_[0].symmetries(),
        [](int variable, const std::vector<int>& image) { return image[variable]; },
        [&](int variable) { return !std::exchange(seen, seen.with(variable)).contains(variable); });
    const VariableSet window = window_around(party, premises_->arrows());
    if (window.size() < 3 || !windows.insert(window).second) continue;
    RankColumns& columns = columns_.emplace_back(*premises_, window, Symmetries(), Auxiliaries(), *control_);
    columns.complete(kMostColumns);
    stages_.push_back({&columns, columns.depth()});
  }
}

bool Converse::plan_next_depth() {
  RankColumns& columns = columns_[0];
  const auto listed = [&] { return columns.count(columns.depth()); };
  const int before = planned_depth_ <= columns.depth() ? columns.count(planned_depth_) : 0;
  int depth = planned_depth_ + 1;
  for (;; ++depth) {
    while (columns.depth() < depth && columns.deepen(kMostColumns)) continue;
    if (depth >= columns.depth() && (columns.is_complete() || columns.depth() < depth)) break;
    if (2 * columns.count(depth) >= 3 * before) break;
  }
  depth = std::min(depth, columns.depth());
  const int enough = std::max(kFewColumns, kLeastSaving * columns.count(depth));
  while (listed() <= enough && columns.deepen(kMostColumns)) continue;
  if (columns.is_complete() && listed() <= enough) depth = columns.depth();
  if (depth <= planned_depth_ &&
      (!columns.is_complete() || std::ranges::count(stages_, &columns, &Stage::columns) > 0))
    return false;
  planned_depth_ = depth;
  stages_.push_back({&columns, depth});
  return true;
}

std::optional<Proof> Converse::solve(Attempt& attempt, Stage& stage, Work& credit) {
  const int count = stage.columns->count(stage.depth);
  if (control_->progress != nullptr)
    control_->progress->post(
        {fmt::format("linear program of {} columns", count), "programs", programs_solved_++});
  if (!stage.program) {
    stage.program =
        std::make_unique<RankProgram>(*stage.columns, stage.depth, settings_.goal, settings_.claimed);
    credit -= 400.0 * stage.program->program().rows();
    if (stage.program->is_whole() && stage.columns == &columns_.front()) {
      for (Cut& cut : std::exchange(restored_, {})) stage.program->learn(std::move(cut));
    }
  }
  RankProgram& main = *stage.program;
  main.aim_at(attempt.rates_);
  attempt.proving_stage_ = attempt.stage_;
  // Beside a large coefficient, a small one is below what the interior point can tell from zero.
  std::optional<lp::Multipliers> multipliers;
  lp::Optimum optimum;
  if (main.scale() > 1) multipliers = lp::minimise_exactly(main.program(), *control_, optimum);
  if (!multipliers) optimum = lp::minimise(main.program(), *control_);
  credit -= optimum.work;
  attempt.was_whole_ = optimum.is_found && main.is_whole() && stage.columns == &columns_.front();
  if (attempt.was_whole_) {
    attempt.value_ = optimum.value;
    attempt.separator_.emplace(main, optimum.point, settings_.strongest, *control_, favourites_);
  } else {
    ++attempt.stage_;
  }
  const double value = optimum.value / static_cast<double>(main.scale());
  if (!optimum.is_found || value < attempt.to_beat_ + kLeastGain) return std::nullopt;
  if (!multipliers) multipliers = exact_multipliers(main.program(), optimum, *control_);
  if (!multipliers) return std::nullopt;
  // A claim needs the last bit of its bound, however small that gain is.
  if (settings_.goal != Goal::kClaim) attempt.to_beat_ = value;
  return main.proof(*multipliers);
}

void Converse::separate(Attempt& attempt, Separator& separator, Work& credit) {
  stages_[attempt.stage_].program->aim_at(attempt.rates_);
  const bool has_cut = separator.step(attempt.value_);
  credit -= separator.take_work();
  attempt.is_exhausted_ = !has_cut && separator.is_exhausted();
  if (!has_cut) return;
  for (const Auxiliaries& success : separator.successes()) {
    std::erase(favourites_, success);
    favourites_.insert(favourites_.begin(), success);
  }
  favourites_.resize(std::min(favourites_.size(), kMostFavourites));
  attempt.separator_.reset();
}

std::optional<Proof> Converse::improve(Attempt& attempt, Work& credit) {
  while (!attempt.is_exhausted_ && credit > 0) {
    control_->throw_if_stopped();
    if (attempt.separator_) {
      if (attempt.separator_->expected_work() > 4 * credit) break;
      separate(attempt, *attempt.separator_, credit);
    } else if (attempt.stage_ == stages_.size()) {
      attempt.is_exhausted_ = !plan_next_depth();
      const Work listed = columns_[0].work();
      credit -= listed - std::exchange(listing_work_, listed);
    } else {
      Stage& stage = stages_[attempt.stage_];
      const int count = stage.columns->count(stage.depth);
      if (count > kFewColumns && expected_work_on(count) > 2 * credit) break;
      if (std::optional<Proof> proof = solve(attempt, stage, credit)) return proof;
    }
  }
  return std::nullopt;
}

Bytes Converse::saved() const {
  std::vector<std::pair<Inequality, std::vector<ProofStep>>> cuts;
  const auto add = [&](const std::vector<Cut>& learnt) {
    for (const auto& [inequality, steps] : learnt) {
      std::vector<ProofStep>& plain = cuts.emplace_back(inequality, std::vector<ProofStep>()).second;
      for (const WeightedStep& step : steps)
        plain.emplace_back(step.step).multiplier = step.multiplier.get_str();
    }
  };
  add(restored_);
  for (const Stage& stage : stages_) {
    if (stage.program) add(stage.program->learnt());
  }
  return encode(favourites_, cuts);
}

void Converse::restore(std::string_view saved) {
  std::vector<std::pair<Inequality, std::vector<ProofStep>>> cuts;
  Decoder(saved).get(favourites_, cuts);
  for (auto& [inequality, steps] : cuts) {
    Cut& cut = restored_.emplace_back(Cut{std::move(inequality)});
    for (ProofStep& step : steps) {
      const mpq_class multiplier(std::exchange(step.multiplier, "1"));
      cut.steps.push_back({std::move(step), multiplier});
    }
  }
}

}  // namespace clrp::bounds
