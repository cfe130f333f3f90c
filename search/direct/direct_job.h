// The direct search as a job (spread/job.h). A piece is a path in its tree (trail.h).
#pragma once

#include "search/direct/walk_team.h"
#include "search/spread/job.h"

namespace clrp::direct {

[[nodiscard]] spread::Job job_of(const Problem& problem, const DirectSettings& settings);

/// Runs the whole tree as a job of the control's campaign. Of the settings, the switches of the pruning rules
/// do not reach the crews.
[[nodiscard]] TeamState run_as_job(const Problem& problem, const RunControl& control,
                                   const DirectSettings& settings);

[[nodiscard]] std::unique_ptr<spread::Crew> make_crew(const spread::Workplace& place);

/// The tree is too uneven for an honest estimate of what remains.
[[nodiscard]] Status status_of(const Problem& problem, std::uint64_t depth, std::uint64_t nodes);

}  // namespace clrp::direct
