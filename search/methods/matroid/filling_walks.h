// Depth-first walks over the entries that a MatrixFiller offers.
#pragma once

#include "search/machinery/run/control.h"
#include "search/machinery/walk/searcher.h"
#include "search/machinery/walk/settings.h"
#include "search/methods/matroid/matrix_filler.h"

namespace clrp::matroid {

struct Attempt {
  walk::End end = walk::End::kAborted;
  /// If one was found: as MatrixFiller::representation(), and not verified yet.
  Matrix columns;
  /// If it was exhausted: the elements of a minor on the same basis that has no representation either.
  VariableSet reached;
  std::uint64_t nodes = 0;
  Work work = 0;
};

/// One walk on this thread, which gives up after `work`, or when the matrix has too many minors. A seed other
/// than 0 tries the values in a random order.
[[nodiscard]] Attempt attempt(const Matroid& matroid, const Minor& minor, const Field& field, Work work,
                              MatrixFiller::Settings settings = {0, true}, const LimitCheck& check = {});

/// The same minor after pivots that leave more zeros in its matrix, and so fewer entries to fill.
[[nodiscard]] Minor on_sparser_basis(const Matroid& matroid, Minor minor);

/// The same minor on another basis of it, chosen at random.
[[nodiscard]] Minor repivoted(const Matroid& matroid, Minor minor, std::uint64_t seed);

/// As a walk::SearcherFactory: the complete walk, with attempts on other bases and over subfields beside it.
/// The matroid must outlive it.
[[nodiscard]] std::unique_ptr<walk::Searcher> piece_searcher(const Matroid& matroid, const Minor& piece,
                                                             const Field& field,
                                                             const DirectSettings& settings,
                                                             const RunControl& control, Scheduler& sides,
                                                             walk::Referee& referee);

}  // namespace clrp::matroid
