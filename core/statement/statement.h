#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/base/limits.h"
#include "core/statement/constraint.h"

namespace clrp {

enum class Kind : std::uint8_t { kNetwork, kSharing, kRankVector, kGeneral };

/// What a problem file says, in its author's terms: no field and no dimensions yet.
struct Statement {
  Kind kind = Kind::kGeneral;
  /// A network's sources come first, and so does the secret.
  std::vector<std::string> names;
  int sources = 0;
  /// The minimal sets of parties that recover the secret.
  std::vector<Subset> authorized;
  std::vector<Arrow> arrows;
  std::vector<Constraint> constraints;
  /// As Problem::ranks.
  std::vector<std::uint8_t> ranks;

  [[nodiscard]] int size() const { return static_cast<int>(names.size()); }
  /// How many leading variables are messages (sources or the secret), and not edges or shares.
  [[nodiscard]] int messages() const { return kind == Kind::kSharing ? 1 : sources; }
};

/// A network's arrows, by their part in it.
struct NetworkLayout {
  /// For each edge, the first arrow that can reach it, in an order in which they can be applied.
  std::vector<Arrow> encoders;
  /// All that remains of the arrows.
  std::vector<Arrow> decoders;
};

[[nodiscard]] NetworkLayout layout_of(const Statement& network);

/// Which codes count. Each part that is given narrows the class.
struct ClassOptions {
  /// One for each variable, or one for all.
  std::vector<int> dims;
  /// Edges and shares may be smaller than `dims`.
  bool at_most = false;
  std::vector<int> singletons;
  std::optional<Range> rank;
  std::optional<Range> simple_size;
};

/// A statement with variables 1 to `size` and no constraints.
[[nodiscard]] Statement numbered_statement(Kind kind, int size);

/// "A, B, C"
[[nodiscard]] std::string name_list(std::span<const std::string> names, Subset set);

}  // namespace clrp
