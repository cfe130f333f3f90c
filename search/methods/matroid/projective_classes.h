// Representations up to projective equivalence, with the labels fixed. Each has one normal form, so they are
// the matrices that a MatrixFiller can finish, and those of a matroid are the choices of one for each piece.
#pragma once

#include "core/problem/result.h"
#include "search/methods/orbits/listing.h"

namespace clrp::matroid {

inline constexpr jobs::JobKind kProjectiveJob = 5;

/// On all threads, and as jobs if the control has a job runner.
[[nodiscard]] EnumerateResult count_projective(const Matroid& matroid, const Field& field,
                                               const RunControl& control);

/// In a fixed order, on one thread. `sink` returns false to end the list, which then has no count.
[[nodiscard]] EnumerateResult visit_projective(const Matroid& matroid, const Field& field,
                                               const RunControl& control,
                                               const std::function<bool(const ListedClass&)>& sink);

/// As a job, if the control has a job runner.
[[nodiscard]] EnumerateResult list_projective(const Matroid& matroid, const Field& field,
                                              const RunControl& control, const Listing& listing);

[[nodiscard]] std::unique_ptr<jobs::Worker> make_projective_worker(const jobs::WorkerContext& context,
                                                                   const RendererFactory& renderers);

}  // namespace clrp::matroid
