#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "search/methods/orbits/extension/frontier.h"
#include "search/methods/orbits/extension/growth_plan.h"
#include "search/methods/orbits/forms/class_table.h"
#include "search/methods/orbits/pmaps/pmap.h"

namespace clrp::orbits {

/// What one enumeration looks for. Shared by all threads.
struct Plan {
  Plan(const Problem& plan_problem, const OrbitSettings& plan_settings, const RunControl& plan_control);

  const Problem& problem;
  const OrbitSettings& settings;
  const RunControl& control;
  /// Null when any labelling of any code will do.
  std::unique_ptr<PMapProblem> pmaps;
  /// Only for a problem by distance, whose dimensions and ranks it has in place of those below.
  std::optional<GrowthPlan> growth;
  /// The constraints alone leave no code.
  bool is_refuted = false;

  /// The dimensions that some variable may have.
  DimSet dims;
  Range rank;
  Range simple_size;
  int last_level = 0;
  /// Codes of higher rank than `rank.high`, which is the limit, are not ruled out.
  bool is_clipped = false;

  /// As Parents has it.
  [[nodiscard]] int path_length() const { return growth && growth->is_by_rows ? growth->size : 0; }

 private:
  void plan_by_distance();
};

/// An extension that is a new class if its claim holds.
struct Candidate {
  /// Its place in the batch.
  std::size_t parent = 0;
  Step step;
  std::uint8_t rank = 0;
  /// For a problem by distance: it is a finished class; no subspace of its span extends it.
  bool finishes = false;
  bool is_complete = false;
  /// Its least p-map, if the extension found that, as a place among those of the chunk from 1.
  std::uint32_t pmap_number = 0;
  ClassTable::Claim claim;
};

}  // namespace clrp::orbits
