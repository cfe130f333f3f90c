#include "search/methods/orbits/level_work.h"

#include <fmt/format.h>

#include <array>

namespace clrp::orbits {
namespace {

constexpr std::size_t kCountersPerLevel = 6;
/// The first parents are the most degenerate, and say little about the rest.
constexpr double kLeastSample = 0.02;

/// In the order in which checkpoints hold them. Codes by distance look up no ranks, and count those that are
/// complete in that place.
std::array<std::uint64_t*, kCountersPerLevel> counters_of(LevelWork& work) {
  return {&work.stats.completed,       &work.stats.classes, &work.stats.rank_evaluations,
          &work.stats.canonical_forms, &work.parents,       &work.microseconds};
}

}  // namespace

std::uint32_t WorkTally::completed_counter(int level) {
  return static_cast<std::uint32_t>(level * kCountersPerLevel);
}

std::size_t WorkTally::levels() const {
  return (counters_.size() + kCountersPerLevel - 1) / kCountersPerLevel;
}

void WorkTally::add(int level, const LevelWork& work) {
  std::size_t place = level * kCountersPerLevel;
  counters_.resize(std::max(counters_.size(), place + kCountersPerLevel));
  LevelWork added = work;
  added.stats.rank_evaluations += added.stats.complete;
  for (const std::uint64_t* counter : counters_of(added)) counters_[place++] += *counter;
}

LevelWork WorkTally::at(std::size_t level) const {
  LevelWork work;
  std::size_t place = level * kCountersPerLevel;
  for (std::uint64_t* counter : counters_of(work))
    *counter = place < counters_.size() ? counters_[place++] : 0;
  return work;
}

void WorkTally::add_to(SearchStats& stats) const {
  stats.levels.resize(std::max(stats.levels.size(), levels()));
  for (std::size_t level = 0; level < levels(); ++level) {
    const LevelStats part = at(level).stats;
    LevelStats& total = stats.levels[level];
    total.classes += part.classes;
    (stats.growth ? total.complete : total.rank_evaluations) += part.rank_evaluations;
    total.canonical_forms += part.canonical_forms;
    total.completed += part.completed;
    stats.nodes += part.classes;
  }
}

// Takes the parents that are extended as a sample of their level, for both time and children.
std::optional<Status::Estimate> WorkTally::estimate(const Plan& plan) const {
  Status::Estimate estimate;
  double unborn = 0;
  for (int level = 1; level <= plan.last_level; ++level) {
    const LevelWork work = at(level);
    const LevelStats before = at(level - 1).stats;
    const std::uint64_t done = work.parents + (plan.growth ? before.rank_evaluations : 0);
    const double left = static_cast<double>(before.classes - std::min(done, before.classes)) + unborn;
    if (left > 0 && work.parents == 0) return std::nullopt;
    const double multiple = left > 0 ? left / static_cast<double>(work.parents) : 0;
    estimate.done += static_cast<double>(work.microseconds);
    estimate.left += multiple * static_cast<double>(work.microseconds);
    unborn =
        multiple * static_cast<double>(work.stats.classes - (plan.growth ? work.stats.rank_evaluations : 0));
  }
  return estimate.done >= kLeastSample * estimate.left ? std::optional(estimate) : std::nullopt;
}

Status WorkTally::status(const Plan& plan, int level) const {
  Status status{fmt::format("level {} of {}", level, plan.last_level)};
  if (plan.rank.low == plan.rank.high) status.stage = fmt::format("rank {}, {}", plan.rank.low, status.stage);
  // Under constraints, a search may work for hours and keep no class.
  status.unit = plan.pmaps ? "canonical forms" : plan.growth ? "classes" : "simple classes";
  for (std::size_t size = 0; size < levels(); ++size)
    status.count += plan.pmaps ? at(size).stats.canonical_forms : at(size).stats.classes;
  if (plan.settings.estimates_time) status.estimate = estimate(plan);
  return status;
}

}  // namespace clrp::orbits
