#pragma once

#include "core/statement/statement.h"
#include "io/text/text.h"

namespace clrp::io {

enum class Key : std::uint8_t {
  kSources,
  kEdges,
  kCapacity,
  kParties,
  kAuthorized,
  kRanks,
  kVariables,
  kRates,
  kObjective,
  kClaim,
  kMarkov,
  kIndependent,
  kRelation,
  // These are keywords only in a file that has none of those above.
  kElements,
  kRank,
  kBasis,
  kNonBasis,
  kCircuit,
  kFlat,
  kMatrix,
  kRow,
  kGraph,
};

constexpr bool is_of_matroids(Key key) { return key >= Key::kElements; }

/// The spelling that the docs use.
[[nodiscard]] std::string_view keyword_text(Key key);
/// The kind of problem that a line with this keyword shows a file to be.
[[nodiscard]] std::optional<Kind> kind_shown_by(Key key);

/// A keyword, with any number and the colon.
struct Heading {
  Key key = Key::kRelation;
  /// As in "flat 2:".
  std::optional<std::int64_t> number;
  /// What follows it on the line.
  std::string_view rest;
  /// It was written as in a program: ranks = [...].
  bool is_assignment = false;
};

[[nodiscard]] std::optional<Heading> heading_of(std::string_view line);

}  // namespace clrp::io
