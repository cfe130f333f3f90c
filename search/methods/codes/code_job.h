// Counts over all the sets or all the words of a given code, as jobs (jobs/job.h). An item is one part of
// them. Each function throws Stopped if it is cut short.
#pragma once

#include "core/oracle/linear_code.h"
#include "search/machinery/jobs/job.h"

namespace clrp::codes {

inline constexpr jobs::JobKind kCodeJob = 8;

/// By part, as oracle::SetQuery has them: the sets of `size` columns of the check matrix that are dependent.
[[nodiscard]] std::vector<std::uint64_t> count_unrepairable(const oracle::LinearCode& code, int size,
                                                            const RunControl& control);

/// The most zeros that a word has, if that is the dimension or more, and else one less than the dimension.
/// Those zeros hold a dependent set of as many columns as the dimension, which spans their hyperplane.
[[nodiscard]] int most_zeros_of_a_word(const oracle::LinearCode& code, const RunControl& control);

/// By weight. The field has up to 256 elements, and the code up to 2^62 words.
[[nodiscard]] std::vector<std::uint64_t> count_words(const oracle::LinearCode& code,
                                                     const RunControl& control);

[[nodiscard]] std::unique_ptr<jobs::Worker> make_code_worker(const jobs::WorkerContext& context);

}  // namespace clrp::codes
