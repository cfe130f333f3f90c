// clrp::solver: the program's commands, as functions. docs/commands.md explains the terms.
//
// Bad input throws clrp::InputError. Nothing is printed. Any number of calls may run at once.
#pragma once

#include <clrp/error.h>

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace clrp::solver {

/// For each variable, the rows of a basis. Field elements are as in rank.h.
using Code = std::vector<std::vector<std::vector<std::uint8_t>>>;

/// Both ends are included.
struct Range {
  int low = 0;
  int high = 0;
};

/// The field, the class of codes and the limits, as the flags of those names. Settings has the other flags.
/// Set the members by name.
struct Options {
  int field = 2;
  std::vector<int> dims{};
  bool at_most = false;
  std::vector<int> singletons{};
  std::optional<Range> rank{};
  std::optional<Range> simple_size{};

  /// Zero means one for each core.
  int threads = 0;
  std::optional<double> time_limit_seconds{};
  /// Set it from any thread to stop the call.
  const std::atomic<bool>* interrupt = nullptr;
};

enum class Answer : std::uint8_t { kYes, kNo, kUnknown };
enum class UpTo : std::uint8_t { kWeak, kStrong, kProjective };

/// kParts is only for ratio() and tradeoff(), which do not take kOrbits or kGroebner.
enum class Engine : std::uint8_t { kAuto, kDirect, kOrbits, kGroebner, kBounds, kParts };
enum class Model : std::uint8_t { kAuto, kDense, kSparse };
enum class Growth : std::uint8_t { kAuto, kColumns, kRows, kDualColumns, kDualRows };

struct Progress {
  std::string stage{};
  /// What `count` counts, in the plural. Empty if there is nothing to count.
  std::string unit{};
  std::uint64_t count = 0;
};

/// How a problem is worked on, for Problem::with(). A call ignores those that its command has no flag for.
/// Set the members by name.
struct Settings {
  Engine engine = Engine::kAuto;
  Model model = Model::kAuto;
  Growth growth = Growth::kAuto;
  std::uint64_t seed = 0;
  /// On the resident memory of the whole process. Zero means none.
  std::size_t memory_limit_bytes = 0;
  /// A file that saves the search. The same call resumes it, and so does the program. A path or a file that
  /// will not do throws InputError, and a save that fails std::system_error.
  std::string checkpoint{};
  /// Called four times a second, from a thread of its own. It must not throw.
  std::function<void(const Progress&)> on_progress{};
};

struct Solution {
  Answer answer = Answer::kUnknown;
  /// With a yes. It has been verified.
  Code code{};
};

struct CodeClass {
  Code code{};
  /// The order of the stabiliser in the projective semilinear group, in decimal.
  std::string automorphisms{};
};

struct Region {
  /// The region is the x with a.x >= 0 for each inequality and a.x = 0 for each equality.
  std::vector<std::vector<std::int64_t>> inequalities{};
  std::vector<std::vector<std::int64_t>> equalities{};
  std::vector<std::vector<std::int64_t>> rays{};
  std::vector<std::vector<int>> dim_vectors{};
};

/// The rules that a proof may use. docs/bounds.md describes them.
enum class Rule : std::uint8_t { kShannon, kIngleton, kCommonInformation, kCopy };

/// Which codes a no or a bound covers.
enum class HoldsFor : std::uint8_t { kThisField, kLinearCodes, kAllCodes };

/// For the questions that are answered from both sides. Set the members by name.
struct BoundOptions {
  /// In which to look for codes. This and the rule default as on the command line.
  std::vector<int> fields{};
  std::optional<Rule> strongest{};
  /// As --engine bounds, for ratio() and tradeoff().
  bool is_converse_only = false;

  int threads = 0;
  /// The two sides may never meet, so there is a limit unless it is reset.
  std::optional<double> time_limit_seconds = 60;
  const std::atomic<bool>* interrupt = nullptr;
};

/// What the program would print. Both forms hold any proof, and Problem::verify() takes the JSON.
struct Report {
  std::string text{};
  std::string json{};
  /// Why the work was cut short, as docs/json.md names it. Empty if it is complete.
  std::string stopped_by{};
};

/// A verified code.
struct Witness {
  int field = 2;
  Code code{};
};

struct Explanation {
  Answer answer = Answer::kUnknown;
  Code code{};
  /// These three go with a no. The reason is "search", or else as in docs/json.md.
  std::string reason{};
  HoldsFor holds_for = HoldsFor::kThisField;
  bool has_proof = false;
  Report report{};
};

/// Just these primes, or with `is_cofinite` zero and all other primes.
struct CharacteristicSet {
  bool is_cofinite = false;
  std::vector<std::int64_t> primes{};
};

struct Fields {
  /// They differ only if the work was cut short.
  CharacteristicSet at_least{};
  CharacteristicSet at_most{};
  std::vector<Witness> witnesses{};
  Report report{};
};

/// The information ratio of an access structure, or the capacity of a network.
struct Ratio {
  /// Fractions such as "3/2", or "inf".
  std::string lower{};
  std::string upper{};
  std::optional<Witness> best{};
  /// Of the bound that is proved.
  HoldsFor holds_for = HoldsFor::kLinearCodes;
  Report report{};
};

struct Judgement {
  /// Yes if the claim is proved, and no if it is refuted.
  Answer answer = Answer::kUnknown;
  /// With a yes.
  HoldsFor holds_for = HoldsFor::kLinearCodes;
  std::optional<Witness> counterexample{};
  Report report{};
};

struct Curve {
  std::vector<std::string> rates{};
  /// A corner has a fraction for each rate. The sides meet if each outer corner is an inner one.
  std::vector<std::vector<std::string>> outer{};
  std::vector<std::vector<std::string>> inner{};
  /// One for each inner corner.
  std::vector<Witness> codes{};
  /// Of the outer side.
  HoldsFor holds_for = HoldsFor::kLinearCodes;
  Report report{};
};

/// A rate region from both sides.
struct BoundedRegion {
  /// Of the codes. If the report names a stop, these two are as far as the work got.
  Region inner{};
  /// It has no dimension vectors.
  Region outer{};
  bool is_tight = false;
  /// Of the outer side.
  HoldsFor holds_for = HoldsFor::kLinearCodes;
  Report report{};
};

struct CatalogEntry {
  std::string name{};
  std::string description{};
};

struct Verdict {
  bool is_valid = false;
  /// The first claim that is false, or lacks its evidence.
  std::string fault{};
  /// The claims that can have no evidence, such as a no by search.
  std::vector<std::string> unchecked{};
};

/// Immutable, and cheap to copy.
class CLRP_API Problem {
 public:
  /// The text of a problem file.
  static Problem parse(std::string_view text);
  static Problem from_catalog(std::string_view name);
  static std::vector<CatalogEntry> catalog();
  /// Variables 1 to `size`, with no constraints.
  static Problem unconstrained(int size);

  /// With its rank vector multiplied, as by --scale.
  [[nodiscard]] Problem scaled(int factor) const;
  /// As by --distance and --dual-distance, where zero asks for nothing.
  [[nodiscard]] Problem with_distances(int distance, int dual_distance = 0) const;
  /// Every call on the result uses these settings.
  [[nodiscard]] Problem with(Settings settings) const;

  [[nodiscard]] const std::vector<std::string>& variables() const;
  /// As it was read, as the text of a plain problem file.
  [[nodiscard]] std::string show() const;

  [[nodiscard]] Solution solve(const Options& options = {}) const;
  /// As solve(), with the reason and any proof.
  [[nodiscard]] Explanation explain(const Options& options = {}, std::optional<Rule> strongest = {}) const;

  /// The number of classes, or nothing if the work was cut short. `visit`, if given, gets each class in a
  /// fixed order, from one thread at a time, and returns false to stop. It does not go with a checkpoint.
  [[nodiscard]] std::optional<std::uint64_t> enumerate(
      const Options& options, UpTo up_to = UpTo::kWeak,
      const std::function<bool(const CodeClass&)>& visit = {}) const;

  /// Nothing if the work was cut short.
  [[nodiscard]] std::optional<Region> region(const Options& options) const;
  /// As --outer. For a network or an access structure with no class in the options, it looks for codes until
  /// they meet the bound, for 60 s if no limit is given.
  [[nodiscard]] BoundedRegion bounded_region(Rule outer, const Options& options = {}) const;

  /// It ignores `options.field`.
  [[nodiscard]] Fields fields(const Options& options = {}) const;
  [[nodiscard]] Ratio ratio(const BoundOptions& options = {}) const;
  /// For a problem with a line "prove:".
  [[nodiscard]] Judgement prove(const BoundOptions& options = {}) const;
  [[nodiscard]] Curve tradeoff(const BoundOptions& options = {}) const;

  /// Checks each result in the text. It throws if none has a code or a proof.
  [[nodiscard]] Verdict verify(std::string_view json) const;

  /// In Graphviz's DOT, with the code if one is given.
  [[nodiscard]] std::string draw(const std::optional<Witness>& witness = {}) const;
  /// As --emit, for "gap", "sage", "oscar" or "macaulay2".
  [[nodiscard]] std::string script(const Witness& witness, std::string_view language) const;

 private:
  struct State;
  explicit Problem(std::shared_ptr<const State> state);

  std::shared_ptr<const State> state_;
};

struct InspectOptions {
  /// Counts the patterns of so many erasures that lose information.
  std::optional<int> erasures{};
  /// As --exhaustive.
  bool is_exhaustive = false;
  int threads = 0;
  std::optional<double> time_limit_seconds{};
  const std::atomic<bool>* interrupt = nullptr;
};

/// Whatever is out of reach, or was cut short, is empty. Counts are in decimal, and columns are from 0.
struct CodeInspection {
  int length = 0;
  int dimension = 0;
  std::optional<int> distance{};
  std::vector<std::string> weight_enumerator{};
  std::optional<std::string> code_automorphisms{};
  std::optional<std::string> unrepairable{};
  std::optional<std::vector<int>> example{};
  Report report{};
};

struct CodeComparison {
  Answer are_equivalent = Answer::kUnknown;
  /// Its JSON has the map.
  Report report{};
};

/// As `clrp inspect`, for the text of a matrix that names its field.
[[nodiscard]] CLRP_API CodeInspection inspect_code(std::string_view matrix,
                                                   const InspectOptions& options = {},
                                                   const Settings& settings = {});
/// It uses only the limits among the options.
[[nodiscard]] CLRP_API CodeComparison compare_codes(std::string_view first, std::string_view second,
                                                    const InspectOptions& options = {},
                                                    const Settings& settings = {});

}  // namespace clrp::solver
