// A stage is all that follows from the *ranks* of the placed variables: their flats, the tightened
// intervals, and what those demand of each unplaced variable. A long search meets few rank functions and
// meets them very often, so stages are cached, and the inner loops are left with linear algebra alone.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "core/base/key_table.h"
#include "search/machinery/ranks/propagator.h"
#include "search/methods/direct/dense/context.h"

namespace clrp::direct {

/// One shape for a new subspace. Its dimensions outside the span so far become new unit vectors, which
/// loses no generality, so only their number is a choice.
struct Option {
  std::uint8_t dim = 0;
  std::uint8_t outside = 0;

  [[nodiscard]] int inside() const { return dim - outside; }
};

/// For each flat, how much a variable may add to its rank. Padded with 0 and 255.
struct GainBounds {
  const std::uint8_t* least = nullptr;
  const std::uint8_t* most = nullptr;
  std::size_t flats = 0;
};

struct UnplacedVariable {
  int variable = 0;
  std::uint32_t first_option = 0;
  std::uint32_t option_count = 0;
  /// The flats that the variable must stay clear of, wholly or in part.
  std::uint32_t avoided = 0;
};

struct Flat {
  /// The placed variables that lie in it.
  Subset members = 0;
  int rank = 0;
};

struct Stage {
  static constexpr std::uint32_t kUncached = UINT32_MAX;

  std::uint32_t id = kUncached;
  bool alive = true;
  /// Some option was left out because it passes the rank limit.
  bool clipped = false;
  Subset placed = 0;
  int rank = 0;
  int simple_size = 0;
  std::array<std::uint8_t, kMaxDenseVariables> dims{};

  /// The distinct spans of sets of placed variables. The parent's come first, and keep their places.
  std::vector<Flat> flats;
  /// For each later flat, the parent's flat whose sum with the new subspace it is.
  std::vector<std::uint32_t> origins;
  /// Empty when the problem gives every rank.
  Intervals intervals;

  std::vector<UnplacedVariable> unplaced;
  std::vector<Option> options;
  std::vector<std::uint8_t> gains;

  [[nodiscard]] std::span<const Option> options_of(const UnplacedVariable& candidate) const {
    return std::span(options).subspan(candidate.first_option, candidate.option_count);
  }

  [[nodiscard]] GainBounds bounds_of(const UnplacedVariable& candidate) const {
    const std::size_t stride = simd::padded_lanes(flats.size());
    const std::uint8_t* least = &gains[2 * stride * static_cast<std::size_t>(&candidate - unplaced.data())];
    return {least, least + stride, flats.size()};
  }
};

/// One for each thread.
class StageCache {
 public:
  explicit StageCache(const Context& context);

  [[nodiscard]] const Stage& root() const { return stages_.front(); }

  /// The stage after placing a variable that adds `gained[f]` to the rank of each flat f. If the cache is
  /// full it is built in `spare`.
  const Stage& child(const Stage& parent, int variable, const std::uint8_t* gained, Stage& spare);

 private:
  void build(const Stage& parent, int variable, const std::uint8_t* gained, Stage& stage);
  bool infer_ranks(const Stage& parent, int variable, const std::uint8_t* gained, Stage& stage);
  void extend_flats(const Stage& parent, int variable, const std::uint8_t* gained, Stage& stage) const;
  void list_unplaced(Stage& stage) const;
  void list_options(Stage& stage, UnplacedVariable& candidate) const;

  [[nodiscard]] Interval interval(const Stage& stage, Subset set) const {
    return (stage.intervals.empty() ? context_->root : stage.intervals)[context_->model.sets().id(set)];
  }

  const Context* context_;
  Propagator propagator_;
  std::deque<Stage> stages_;
  KeyTable<std::uint8_t> keys_;
  std::vector<std::uint8_t> key_;
  std::size_t bytes_ = 0;
};

}  // namespace clrp::direct
