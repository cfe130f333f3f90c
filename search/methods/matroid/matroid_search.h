// The direct search in its model for matroids: piece by piece, on the entries of [I|A].
#pragma once

#include "core/problem/result.h"
#include "search/machinery/jobs/job.h"
#include "search/machinery/walk/settings.h"

namespace clrp::matroid {

inline constexpr jobs::JobKind kPieceJob = 4;

/// A code is verified, and in its standard basis. A no has an impossible minor if the search met one, and
/// `shrinks_minor` makes that as small as is cheap.
[[nodiscard]] SolveResult represent(const Matroid& matroid, const Field& field, const RunControl& control,
                                    const DirectSettings& settings = {}, bool shrinks_minor = false);

[[nodiscard]] std::unique_ptr<jobs::Worker> make_piece_worker(const jobs::WorkerContext& context);

}  // namespace clrp::matroid
