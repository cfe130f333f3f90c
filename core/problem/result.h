#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/algebra/subspace.h"
#include "core/base/group_order.h"
#include "core/base/stop.h"
#include "core/base/work.h"
#include "core/problem/problem.h"
#include "core/statement/matroid.h"
#include "core/statement/proof.h"

namespace clrp {

enum class Engine : std::uint8_t { kAuto, kDirect, kOrbits, kGroebner, kBounds };
/// By Engine, as flags and results name them.
inline constexpr std::array<std::string_view, 5> kEngineKeys{"auto", "direct", "orbits", "groebner",
                                                             "bounds"};
[[nodiscard]] inline std::string_view engine_name(Engine engine) {
  return kEngineKeys[static_cast<std::size_t>(engine)];
}

/// What the direct search keeps ranks for.
enum class Model : std::uint8_t {
  kAuto,
  kDense,   // every subset
  kSparse,  // the sets that the constraints name
};

/// What a level of the orbit search adds to a code by distance, or to its dual. Checkpoints hold these
/// numbers.
enum class Growth : std::uint8_t { kAuto, kColumns, kRows, kDualColumns, kDualRows };
/// By Growth, as flags and results name them.
inline constexpr std::array<std::string_view, 5> kGrowthKeys{"auto", "columns", "rows", "dual-columns",
                                                             "dual-rows"};
/// As SearchStats::settled_by.
inline constexpr std::string_view kSingletonBound = "Singleton's bound";

enum class Answer : std::uint8_t { kYes, kNo, kUnknown };

enum class Scope : std::uint8_t {
  kThisField,   // linear codes over the field that was searched
  kEveryField,  // linear codes over every field
  kAllCodes,    // any random variables
};

/// The orbit search's work on codes of one size, as in the paper's figures.
struct LevelStats {
  /// Weak classes of simple codes that have a p-map.
  std::uint64_t classes = 0;
  /// Ranks that the p-map search looked up.
  std::uint64_t rank_evaluations = 0;
  std::uint64_t canonical_forms = 0;
  /// Finished classes whose simple part has this size.
  std::uint64_t completed = 0;
  /// For a problem by distance: those of `classes` to which no subspace of their span can be added.
  std::uint64_t complete = 0;

  friend bool operator==(const LevelStats&, const LevelStats&) = default;
};

struct SearchStats {
  std::string_view engine;
  double seconds = 0;
  /// Partial codes visited.
  std::uint64_t nodes = 0;
  std::uint64_t restarts = 0;
  /// Of the direct search: "dense", "sparse" or "matroid".
  std::string_view model;
  /// The step of the presolve, or the side search, that settled the question, if one did.
  std::string_view settled_by;
  /// By size, from 0. Empty for the direct search.
  std::vector<LevelStats> levels;
  /// For a problem by distance: how its codes were built up. With rows, the levels go by dimension.
  std::optional<Growth> growth;
  WorkByMethod work{};
};

struct SolveResult {
  Answer answer = Answer::kUnknown;
  /// With a yes: the code, already verified.
  std::optional<Arrangement> code;
  /// With an unknown: the cause.
  Stop stop = Stop::kNone;
  /// With a no: which codes it rules out.
  Scope scope = Scope::kThisField;
  /// With a no: variables whose constraints are already impossible, if some were found. Else empty.
  VariableSet core;
  /// With a no that the bounds gave: a proof for every field, already checked.
  std::optional<Proof> proof;
  SearchStats stats;
  /// With a no for a matroid: a proper minor that has no representation, if one was found.
  std::optional<Minor> minor;
  /// With Stop::kHelperFailed: what the program said.
  std::string helper_message;
};

enum class Isomorphism : std::uint8_t {
  kWeak,        // orbits of the projective semilinear group on multisets of subspaces
  kStrong,      // rank functions, up to relabelling
  kProjective,  // orbits of the projective linear group, with the labels fixed
};

/// One class of an enumeration.
struct ListedClass {
  /// Verified, in its standard basis, and labelled so that it satisfies the constraints.
  Arrangement code;
  /// The variable of each subspace, in the order in which they were generated: the least such p-map.
  std::vector<int> pmap;
  /// Of the stabiliser of the multiset in the projective semilinear group.
  GroupOrder automorphisms;
  /// For a strong class: of the group of relabellings that keep the rank function.
  std::optional<GroupOrder> rank_automorphisms;
};

/// A class of simple codes that the orbit search kept.
struct TreeNode {
  /// Its parent's subspaces, and then the new one.
  Arrangement code;
  /// Among the nodes with one subspace less.
  std::size_t parent = 0;
  /// Empty if there are no constraints.
  std::vector<int> pmap;
  /// It is the simple part of a finished class.
  bool is_finished = false;
};

struct EnumerateResult {
  /// Only if the enumeration is complete.
  std::optional<std::uint64_t> count;
  Stop stop = Stop::kNone;
  SearchStats stats;
};

/// A set of characteristics: finitely many primes, or 0 and all but finitely many.
struct Characteristics {
  bool has_zero = false;
  /// In increasing order: the members, or with zero those that are missing.
  std::vector<std::int64_t> primes;

  [[nodiscard]] bool contains(std::int64_t p) const {
    return std::ranges::binary_search(primes, p) != has_zero;
  }
  [[nodiscard]] bool is_empty() const { return !has_zero && primes.empty(); }

  friend bool operator==(const Characteristics&, const Characteristics&) = default;
};

struct FieldsResult {
  /// The characteristics that are shown to have a code, and those that are not shown to have none.
  Characteristics at_least;
  Characteristics at_most{true};
  /// Verified, each over the smallest field of its characteristic that was settled.
  std::vector<Arrangement> witnesses;
  /// Checked: there is no code in any characteristic.
  std::optional<Proof> proof;
  /// What the answer rests on beside its witnesses and proof, as docs/json.md names them.
  std::vector<std::string_view> methods;
  /// Why the two sets differ, or a witness is missing.
  Stop stop = Stop::kNone;
  SearchStats stats;
  /// With Stop::kHelperFailed: what Singular said.
  std::string helper_message;

  [[nodiscard]] bool is_exact() const { return at_least == at_most; }
};

using IntegerVector = std::vector<std::int64_t>;

/// A polyhedral cone with no line in it. Every vector has coprime entries, and each list is sorted.
struct Cone {
  /// The a with a.x = 0 on the whole cone.
  std::vector<IntegerVector> equalities;
  /// The a with a.x >= 0.
  std::vector<IntegerVector> facets;
  std::vector<IntegerVector> rays;
};

struct OuterBound {
  Rule strongest = Rule::kShannon;
  Cone cone;
  /// Those of its extreme rays that the codes do not reach. With none, the region is exact.
  std::vector<IntegerVector> open_rays;
  /// It is the whole projection of the bound, and not only what a stopped run has proved.
  bool is_complete = false;
  /// Checked. With the orthant, these inequalities give the cone.
  std::vector<std::pair<IntegerVector, Proof>> proofs;

  [[nodiscard]] bool holds_for_all() const {
    return std::ranges::all_of(proofs, [](const auto& entry) { return entry.second.holds_for_all(); });
  }
};

struct RegionResult {
  /// After a stop, it is that of the codes so far.
  bool has_region = false;
  Stop stop = Stop::kNone;
  std::optional<OuterBound> outer;
  /// The dimensions of every labelling of every code, sorted.
  std::vector<std::vector<int>> dim_vectors;
  Cone cone;
  /// For each ray: a code that achieves it, unless the ray sends no message.
  std::vector<std::optional<Arrangement>> ray_codes;
  SearchStats stats;
};

/// How a code is made of small, imperfect ones. docs/parts.md has the construction.
struct Mixture {
  struct Part {
    /// In its standard basis.
    Arrangement code;
    int multiplicity = 0;
  };

  /// Empty for a code that was found whole.
  std::vector<Part> parts;
  /// For a secret: the dimensions that are given up, since sets that should learn nothing learn so many.
  int leak = 0;
};

struct RatioResult {
  /// Fractions such as "3/2", or "inf". They are information ratios, or for a network capacities.
  std::string proved;
  std::string achieved;
  /// Checked. There is none for a bound of 0 on the ratio.
  std::optional<Proof> proof;
  /// Verified. Without it, what is achieved comes from counting (core/trusted/ratio_bounds.h).
  std::optional<Arrangement> code;
  /// Why the two do not meet.
  Stop stop = Stop::kNone;
  SearchStats stats;
  /// Of the code.
  Mixture mixture;
};

struct ProveResult {
  /// Checked: one for each claim, if they are all proved.
  std::vector<Proof> proofs;
  /// Verified: it meets the premises, and breaks a claim.
  std::optional<Arrangement> counterexample;
  /// With neither: why, and what was tried without success, as phrases.
  Stop stop = Stop::kNone;
  std::vector<std::string> tried;
  /// With proofs for linear codes only: what cut short the search for one that holds for all, if anything
  /// did.
  Stop scope_stop = Stop::kNone;
  SearchStats stats;

  [[nodiscard]] std::string_view answer() const {
    if (counterexample) return "refuted";
    return proofs.empty() ? "unknown" : "proved";
  }
  [[nodiscard]] bool holds_for_all() const { return std::ranges::all_of(proofs, &Proof::holds_for_all); }
};

struct TradeoffResult {
  /// A fraction such as "3/8" for each rate.
  using Corner = std::vector<std::string>;
  /// The rates, each times its coefficient, add up to at least `bound`. The proof is checked.
  struct Edge {
    IntegerVector coefficients;
    std::int64_t bound = 0;
    Proof proof;
  };
  /// Verified, with `scale` symbols to the unit.
  struct CornerCode {
    Corner corner;
    std::int64_t scale = 1;
    Arrangement code;
    Mixture mixture;
  };

  /// Both are sorted.
  std::vector<Corner> outer;
  std::vector<CornerCode> inner;
  std::vector<Edge> edges;
  /// The outer corners that have no code.
  std::vector<Corner> open;
  /// If the rates have an objective: its least value on each side, or "inf".
  std::optional<std::pair<std::string, std::string>> objective;
  /// Why the sides do not meet.
  Stop stop = Stop::kNone;
  SearchStats stats;

  [[nodiscard]] bool holds_for_all() const {
    return std::ranges::all_of(edges, [](const Edge& edge) { return edge.proof.holds_for_all(); });
  }
};

}  // namespace clrp
