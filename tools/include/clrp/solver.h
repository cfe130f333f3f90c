// clrp::solver: the program's solve, enumerate and region, as functions. docs/commands.md explains the terms.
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

/// The flags of the command line. Set the members by name: later releases may add more.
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
enum class UpTo : std::uint8_t { kWeak, kStrong };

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

/// Immutable, and cheap to copy.
class CLRP_API Problem {
 public:
  /// The text of a problem file.
  static Problem parse(std::string_view text);
  static Problem from_catalog(std::string_view name);
  /// Variables 1 to `size`, with no constraints.
  static Problem unconstrained(int size);

  /// With its rank vector multiplied, as by --scale.
  [[nodiscard]] Problem scaled(int factor) const;

  [[nodiscard]] const std::vector<std::string>& variables() const;

  [[nodiscard]] Solution solve(const Options& options = {}) const;

  /// The number of classes, or nothing if the work was cut short. `visit`, if given, gets each class in a
  /// fixed order, from one thread at a time, and returns false to stop.
  [[nodiscard]] std::optional<std::uint64_t> enumerate(
      const Options& options, UpTo up_to = UpTo::kWeak,
      const std::function<bool(const CodeClass&)>& visit = {}) const;

  /// Nothing if the work was cut short.
  [[nodiscard]] std::optional<Region> region(const Options& options) const;

 private:
  struct State;
  explicit Problem(std::shared_ptr<const State> state);

  std::shared_ptr<const State> state_;
};

}  // namespace clrp::solver
