// The survey of a region's dimension vectors as a job (spread/job.h). A piece is a list of vectors. Each gets
// a short search on one thread. One that needs longer is put off, to be a job of its own.
#pragma once

#include "search/region/survey.h"
#include "search/spread/job.h"

namespace clrp {

struct SurveyFindings {
  /// Both are sorted.
  std::vector<Dims> achieved;
  std::vector<Dims> hard;
  std::uint64_t nodes = 0;
};

/// `candidates` is called only if the job is new. Throws Stopped if the work is cut short.
[[nodiscard]] SurveyFindings survey_as_job(const Problem& problem, const RunControl& control,
                                           const std::function<std::vector<Dims>()>& candidates);

[[nodiscard]] std::unique_ptr<spread::Crew> make_survey_crew(const spread::Workplace& place);

/// Some vectors take a million times as long as others, so there is no estimate.
[[nodiscard]] Status survey_status(std::uint64_t settled, std::uint64_t all);

}  // namespace clrp
