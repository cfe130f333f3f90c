#include "search/methods/parts/annealer.h"

#include <cmath>
#include <numeric>

#include "core/algebra/coordinates.h"
#include "search/methods/parts/walkers.h"

namespace clrp::parts {
namespace {

constexpr int kWidestPart = 32;
constexpr int kMovesForEachRow = 60;
constexpr std::size_t kMostPartsOfRun = 8;
constexpr std::size_t kNoiseSamples = 4096;
/// In units. The lanes are spread over both ranges.
constexpr double kColdest = 0.1;
constexpr double kHottest = 0.6;
constexpr double kLightestPenalty = 0.7;
constexpr double kHeaviestPenalty = 12;

/// Exponentially distributed: a move that loses at most the temperature times this is taken.
const std::vector<float>& noise_samples() {
  static const std::vector<float> samples = [] {
    RandomStream random(0);
    std::vector<float> values(kNoiseSamples + simd::kCellBytes);
    for (float& value : values)
      value = -std::log(static_cast<float>(1 + random.below(1U << 20)) / (1U << 20));
    return values;
  }();
  return samples;
}

Dimensions random_dimensions(const PartShape& shape, int level, RandomStream& random) {
  const int most = std::min(2 + ((level + 1) / 2), random.one_in(4) ? 6 : 4);
  Dimensions dimensions{std::vector<int>(shape.messages), 1 + random.below(most), 0};
  const int common = 1 + random.below(most);
  const bool are_equal = shape.messages == 1 || (shape.messages * common <= kWidestPart && !random.one_in(3));
  for (int i = 0, first = random.below(std::max(shape.messages, 1)); i < shape.messages; ++i) {
    const int dim = are_equal || i == 0 ? common : random.below(common + 1);
    dimensions.messages[(first + i) % shape.messages] = std::min(dim, kWidestPart - dimensions.width);
    dimensions.width = std::min(dimensions.width + dim, kWidestPart);
  }
  if (shape.is_spanned_by_messages && shape.messages == 1) {
    dimensions.width = dimensions.messages[0] = 1 + random.below((2 + most) * dimensions.rows);
  } else if (!shape.is_spanned_by_messages) {
    dimensions.width += 1 + random.below((2 * dimensions.rows) + std::max(2, shape.size / 3));
  }
  dimensions.width = std::min(dimensions.width, kWidestPart);
  if (shape.messages == 1) dimensions.messages[0] = std::min(dimensions.messages[0], dimensions.width);
  return dimensions;
}

class Annealer {
 public:
  Annealer(const PartShape& shape, const Pricing& pricing)
      : shape_(shape),
        pricing_(pricing),
        field_(Field::of(pricing.field)),
        random_(pricing.seed),
        walkers_(shape, pricing.weights, field_, random_dimensions(shape, pricing.level, random_), random_),
        neighbours_(shape.size) {
    for (const Arrow& arrow : shape.arrows) {
      for (const int variable : arrow.from | arrow.to) {
        std::vector<int> others;
        for (const int other :
             (arrow.to.contains(variable) ? arrow.from : arrow.from | arrow.to).without(variable)) {
          if (walkers_.row_count(other) > 0) others.push_back(other);
        }
        if (!others.empty()) neighbours_[variable].push_back(std::move(others));
      }
    }
    const auto unit = static_cast<double>(pricing.unit);
    const auto between = [&](double low, double high) {
      return static_cast<float>(unit * low * std::pow(high / low, random_.below(1024) / 1024.0));
    };
    for (std::size_t lane = 0; lane < simd::kCellBytes; ++lane) {
      heats_[lane] = between(kColdest, kHottest);
      penalties_[lane] = between(kLightestPenalty, kHeaviestPenalty);
    }
    weights_.fill(static_cast<std::int32_t>(walkers_.first_weight()));
    deficits_.fill(static_cast<std::int32_t>(walkers_.first_deficit()));
  }

  Annealed run(const LimitCheck& check) {
    const int free_variables = shape_.size - shape_.messages;
    if (free_variables == 0) return {{}, 1e5};
    const std::int64_t moves = (std::int64_t{kMovesForEachRow} << pricing_.level) * free_variables *
                               walkers_.row_count(shape_.messages);
    for (std::int64_t move = 0; move < moves; ++move) {
      check(8);
      const int variable = shape_.messages + random_.below(free_variables);
      const int row = row_of(variable);
      const Walkers::Changes& changes = walkers_.propose(variable, row, random_move(variable, row));
      const float cooling = 1.05F - (static_cast<float>(move) / static_cast<float>(moves));
      walkers_.settle(variable, row,
                      walkers_.lanes() == simd::kCellBytes ? decide<simd::kCellBytes>(changes, cooling)
                                                           : decide<simd::kCellBytes / 2>(changes, cooling));
      keep_records();
    }
    const double cells = field_.order() <= 3 ? (2 * field_.order()) - 3 : 8;
    return {best_parts(), 5e4 + (static_cast<double>(walkers_.work()) * cells)};
  }

 private:
  int row_of(int variable) {
    return walkers_.first_row(variable) + random_.below(walkers_.row_count(variable));
  }

  Walkers::Combination random_move(int variable, int row) {
    Walkers::Combination move;
    const auto add = [&](int source) {
      move.rows[move.size] = source;
      move.factors[move.size++] = static_cast<Element>(1 + random_.below(field_.order() - 1));
    };
    const auto add_random = [&](bool is_in_messages) {
      add(walkers_.random_row(is_in_messages && shape_.messages > 0, random_.below(Walkers::kRandomRows)));
    };
    const std::vector<std::vector<int>>& lists = neighbours_[variable];
    const std::vector<int>* near =
        lists.empty() || random_.one_in(3) ? nullptr : &lists[random_.below(lists.size())];
    const auto add_others = [&](int count) {
      for (; count > 0; --count) {
        add(row_of(near != nullptr ? (*near)[random_.below(near->size())]
                                   : shape_.messages + random_.below(shape_.size - shape_.messages)));
      }
    };
    switch (random_.below(8)) {
      case 0:
        break;
      case 1:
        add_random(false);
        break;
      case 2:
        add_others(1);
        break;
      case 3:
      case 4:
        add_others(1 + random_.below(random_.one_in(4) ? 4 : 2));
        if (!shape_.is_spanned_by_messages && shape_.messages > 0) add_random(true);
        break;
      case 5:
        add(row);
        add_random(true);
        break;
      case 6:
        add(row);
        add_others(1);
        break;
      default:
        add_others(2 + random_.below(3));
    }
    return move;
  }

  template <std::size_t kLanes>
  ByLane<std::uint8_t> decide(const Walkers::Changes& changes, float cooling) {
    std::array<float, kLanes> noise;
    std::copy_n(&noise_[random_.below(kNoiseSamples)], kLanes, noise.begin());
    const Walkers::Changes own = changes;
    std::array<std::int32_t, kLanes> masks;
    for (std::size_t i = 0; i < kLanes; ++i) {
      const float gain =
          static_cast<float>(own.weight[i]) - (penalties_[i] * static_cast<float>(own.deficit[i]));
      masks[i] = gain + (heats_[i] * cooling * noise[i]) >= 0 ? -1 : 0;
      weights_[i] += own.weight[i] & masks[i];
      deficits_[i] += own.deficit[i] & masks[i];
    }
    std::int32_t has_record = 0;
    for (std::size_t i = 0; i < kLanes; ++i)
      has_record |= (weights_[i] > records_[i] ? 1 : 0) & (deficits_[i] == 0 ? 1 : 0);
    has_record_ = has_record != 0;
    ByLane<std::uint8_t> is_taken{};
    for (std::size_t i = 0; i < kLanes; ++i) is_taken[i] = static_cast<std::uint8_t>(masks[i]);
    return is_taken;
  }

  void keep_records() {
    if (!has_record_) return;
    ByLane<std::uint8_t> is_record{};
    for (std::size_t lane = 0; lane < simd::kCellBytes; ++lane) {
      if (weights_[lane] <= records_[lane] || deficits_[lane] != 0) continue;
      records_[lane] = weights_[lane];
      is_record[lane] = 0xFF;
    }
    walkers_.keep(is_record);
  }

  [[nodiscard]] std::vector<Arrangement> best_parts() const {
    std::map<std::int32_t, std::size_t, std::greater<>> lanes;
    for (std::size_t lane = 0; lane < walkers_.lanes(); ++lane) lanes.emplace(records_[lane], lane);
    std::vector<Arrangement> parts;
    for (const auto& [record, lane] : lanes) {
      if (record > 0 && parts.size() < kMostPartsOfRun)
        parts.push_back(in_standard_basis(walkers_.kept(lane)));
    }
    return parts;
  }

  const PartShape& shape_;
  const Pricing& pricing_;
  const Field& field_;
  const std::vector<float>& noise_ = noise_samples();
  RandomStream random_;
  Walkers walkers_;
  /// For each variable, the others of each of its arrows.
  std::vector<std::vector<std::vector<int>>> neighbours_;
  ByLane<float> heats_{};
  ByLane<float> penalties_{};
  ByLane<std::int32_t> weights_{};
  ByLane<std::int32_t> deficits_{};
  ByLane<std::int32_t> records_{};
  bool has_record_ = false;
};

}  // namespace

Pricing pricing_of(const PartShape& shape, const std::map<VariableSet, double>& weights, double unit) {
  constexpr double kLargestChange = 30000;
  std::vector<double> changes(shape.size);
  for (const auto& [set, weight] : weights) {
    for (const int variable : set - VariableSet::first(shape.messages)) changes[variable] += std::abs(weight);
  }
  const double scale = kLargestChange / std::max(std::ranges::max(changes), 1e-9);
  Pricing pricing{.unit = std::max<std::int64_t>(1, std::llround(unit * scale))};
  for (const auto& [set, weight] : weights) pricing.weights.push_back({set, std::llround(weight * scale)});
  // A dimension that does no good should go.
  for (int variable = shape.messages; variable < shape.size; ++variable)
    pricing.weights.push_back({VariableSet::of(variable), -1});
  simplify(pricing.weights);
  return pricing;
}

Annealed anneal(const PartShape& shape, const Pricing& pricing, const LimitCheck& check) {
  return Annealer(shape, pricing).run(check);
}

}  // namespace clrp::parts
