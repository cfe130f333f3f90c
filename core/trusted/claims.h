// Holds each claim of a result against the evidence that comes with it.
#pragma once

#include "core/statement/proof.h"
#include "core/trusted/code_checker.h"

namespace clrp::trusted {

/// One line of a result, as docs/json.md has it. Any part may be missing.
struct Claims {
  using Rates = std::vector<std::int64_t>;
  struct RayCode {
    Rates ray;
    std::vector<int> dims;
    WrittenCode code;
  };
  struct OuterSide {
    std::vector<std::pair<Rates, Proof>> proofs;
    std::vector<Rates> inequalities;
    std::vector<Rates> rays;
    std::vector<Rates> equalities;
    std::vector<Rates> open_rays;
    std::optional<std::string> strongest;
    std::optional<std::string> holds_for;
    bool is_tight = false;
    bool is_complete = false;
  };
  struct Region {
    std::vector<Rates> rays;
    std::vector<Rates> inequalities;
    std::vector<Rates> equalities;
    std::vector<RayCode> codes;
    /// Only if it has proofs.
    std::optional<OuterSide> outer;
  };

  struct Mixture {
    struct Part {
      int multiplicity = 0;
      WrittenCode code;
    };

    int field = 2;
    int leak = 0;
    std::vector<Part> parts;
  };

  struct Witness {
    int field = 0;
    WrittenCode code;
  };
  struct Characteristics {
    bool has_zero = false;
    std::vector<std::int64_t> primes;
  };

  struct Curve {
    using Fractions = std::vector<std::string>;
    struct Edge {
      Fractions coefficients;
      std::string at_least;
      Proof proof;
    };
    struct CornerCode {
      Fractions corner;
      int field = 2;
      std::int64_t scale = 0;
      WrittenCode code;
      std::optional<std::vector<int>> dims;
      std::optional<Mixture> mixture;
    };

    std::vector<std::string> rates;
    std::vector<Fractions> outer;
    std::vector<Fractions> inner;
    bool is_tight = false;
    std::vector<Edge> edges;
    std::vector<CornerCode> codes;
    /// From below and from above.
    std::optional<std::pair<std::string, std::string>> objective;
  };

  std::optional<int> field;
  std::vector<std::string> variables;
  ClassOptions options;
  std::optional<std::string> answer;
  std::optional<std::string> reason;
  std::optional<std::string> holds_for;
  std::optional<WrittenCode> code;
  std::optional<std::vector<int>> dims;
  std::optional<Mixture> mixture;
  std::optional<int> rank;
  std::optional<std::vector<int>> rank_vector;
  std::optional<std::vector<std::vector<std::int64_t>>> generator_matrix;
  std::optional<std::vector<std::string>> weight_enumerator;
  std::optional<Proof> proof;
  /// For each claim of `prove` after the first.
  std::vector<Proof> further_proofs;
  std::optional<Curve> curve;
  std::optional<std::string> quantity;
  std::optional<std::string> lower;
  std::optional<std::string> upper;
  std::optional<Region> region;
  std::optional<Characteristics> characteristics;
  std::vector<Witness> witnesses;
  /// Those that claim something for which a result has no evidence.
  std::vector<std::string> other_keys;
};

struct Verdict {
  enum class Shown : std::uint8_t {
    kNothing,
    kCode,
    kNoCode,
    kBounds,
    kRays,
    kRaysAndBound,
    kWitnesses,
    kClaim,
    kCounterexample,
    kCurve
  };

  /// The first claim that is false, or lacks the evidence that it should have.
  std::optional<std::string> fault;
  Shown shown = Shown::kNothing;
  /// With a proof: also for codes that are not linear.
  bool holds_for_all = false;
  /// The claims that no evidence could show.
  std::vector<std::string> unchecked;
};

/// Throws InputError if the field or the class makes no sense for the statement.
[[nodiscard]] Verdict check_claims(const Statement& statement, const Claims& claims,
                                   const LimitCheck& check = {});

}  // namespace clrp::trusted
