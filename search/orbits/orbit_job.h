// The orbit search as a job (spread/job.h). A piece is a frontier (frontier.h). A weak class has one place in
// the tree, so crews never meet. A strong class may have several, so its canonical form is a finding's key.
#pragma once

#include "search/orbits/level_work.h"
#include "search/spread/campaign.h"

namespace clrp::orbits {

/// What becomes of the finished classes.
enum class Product : std::uint8_t {
  kCount,
  kListing,
  kFirstCode,  // the ledger's verdict
  kDims,       // the ledger's keys, as in labellings.h
};

/// Of the settings, the switches of the pruning rules do not reach the crews.
[[nodiscard]] spread::Job job_of(const Problem& problem, const OrbitSettings& settings, Product product,
                                 const Bytes& style = {});

/// The ledger's tally holds the counters of a WorkTally.
[[nodiscard]] spread::Campaign::Outcome run_as_job(const Plan& plan, Product product,
                                                   const spread::Listing& listing = {});

[[nodiscard]] std::unique_ptr<spread::Crew> make_crew(const spread::Workplace& place);

}  // namespace clrp::orbits
