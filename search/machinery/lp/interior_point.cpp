#include "search/machinery/lp/interior_point.h"

#include <cmath>
#include <numeric>

#include "core/base/hash.h"
#include "search/machinery/lp/envelope_matrix.h"
#include "search/machinery/run/memory.h"

namespace clrp::lp {
namespace {

constexpr int kMostIterations = 80;
constexpr std::size_t kMostMatrixBytes = std::size_t{4} << 30;
constexpr double kLeastError = 2e-8;
constexpr double kStepShare = 0.995;

using Numbers = std::vector<double>;

double dot(const Numbers& a, const Numbers& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

double largest_magnitude(const Numbers& numbers) {
  double largest = 0;
  for (const double number : numbers) largest = std::max(largest, std::abs(number));
  return largest;
}

/// Each column's place in the matrix. One that meets most others goes last, where it fills only its own row.
std::vector<int> places_of_columns(const Program& program) {
  std::vector<std::size_t> degrees(program.columns());
  for (int row = 0; row < program.rows(); ++row) {
    for (const Entry& entry : program.row(row)) ++degrees[entry.column];
  }
  const std::size_t dense = 6 * std::reduce(degrees.begin(), degrees.end()) / degrees.size();
  std::vector<int> places(degrees.size());
  int next = 0;
  for (const bool takes_dense : {false, true}) {
    for (std::size_t column = 0; column < places.size(); ++column) {
      if ((degrees[column] > dense) == takes_dense) places[column] = next++;
    }
  }
  return places;
}

/// The rows in floating point, with coefficients up to 1, and the columns in their places.
struct ScaledRows {
  std::vector<std::size_t> starts{0};
  std::vector<int> columns;
  Numbers values;
  Numbers scales;

  ScaledRows(const Program& program, std::span<const int> places) {
    SparseRow placed;
    for (int row = 0; row < program.rows(); ++row) {
      placed.assign(program.row(row).begin(), program.row(row).end());
      for (Entry& entry : placed) entry.column = places[entry.column];
      std::ranges::sort(placed, {}, &Entry::column);
      scales.push_back(1 / largest_coefficient(placed));
      for (const Entry& entry : placed) {
        columns.push_back(entry.column);
        values.push_back(static_cast<double>(entry.coefficient) * scales.back());
      }
      starts.push_back(columns.size());
    }
  }

  [[nodiscard]] double times(std::size_t row, const Numbers& x) const {
    double sum = 0;
    for (std::size_t at = starts[row]; at < starts[row + 1]; ++at) sum += values[at] * x[columns[at]];
    return sum;
  }

  void add_to(Numbers& sum, std::size_t row, double factor) const {
    for (std::size_t at = starts[row]; at < starts[row + 1]; ++at) sum[columns[at]] += values[at] * factor;
  }

  [[nodiscard]] std::vector<int> envelope(int column_count) const {
    std::vector<int> first(column_count);
    std::iota(first.begin(), first.end(), 0);
    for (std::size_t row = 0; row < scales.size(); ++row) {
      for (std::size_t at = starts[row]; at < starts[row + 1]; ++at)
        first[columns[at]] = std::min(first[columns[at]], columns[starts[row]]);
    }
    return first;
  }
};

/// In the usual notation: it minimises c.x where A x - s = b and s >= 0, and y are the multipliers.
class InteriorPoint {
 public:
  InteriorPoint(const Program& program, const RunControl& control, const InteriorSettings& settings)
      : program_(program),
        control_(control),
        settings_(settings),
        places_(places_of_columns(program)),
        a_(program, places_),
        matrix_(a_.envelope(program.columns())),
        rows_(program.rows()),
        relaxation_(settings.relaxation.value_or(usual_relaxation(program))),
        objective_scale_(largest_coefficient(program.objective())),
        corrections_(static_cast<int>(
            std::min(4.0, std::log2(1 + (matrix_.products() / (3000.0 * program.rows())))))) {
    const std::size_t limit = control.memory_limit;
    if (matrix_.bytes() > kMostMatrixBytes) throw Stopped{Stop::kProgramTooLarge};
    if (limit > 0 && resident_bytes() + matrix_.bytes() > limit) throw Stopped{Stop::kOutOfMemory};
    for (Numbers* by_column : {&c_, &x_, &dx_, &dual_residual_}) by_column->resize(matrix_.padded_size());
    for (Numbers* by_row : {&b_, &ds_, &dy_, &primal_residual_, &weights_, &targets_}) by_row->resize(rows_);
    for (const Entry& entry : program.objective())
      c_[places_[entry.column]] = static_cast<double>(entry.coefficient) / objective_scale_;
    for (std::size_t row = 0; row < rows_; ++row) {
      const double share = 1 + (static_cast<double>(mix(settings.seed, row) % 4096) / 4096);
      b_[row] = (program.bound(static_cast<int>(row)) * a_.scales[row]) - (relaxation_ * share);
    }
    for (int column = 0; column < program.columns(); ++column)
      row_starts_.push_back(matrix_.row_start(column));
  }

  Optimum run() {
    const double size = std::max(1.0, largest_magnitude(b_));
    s_.assign(rows_, size);
    y_.assign(rows_, std::min(1.0, 20 / std::sqrt(static_cast<double>(rows_) + 1)));
    Optimum best;
    double least_error = 1e-4;
    int iteration = 0;
    for (int stalls = 0; iteration < kMostIterations && stalls < 4; ++iteration) {
      find_residuals();
      const double infeasibility = largest_magnitude(primal_residual_);
      if (infeasibility < relaxation_ && dot(c_, x_) * objective_scale_ < settings_.cutoff) {
        best = {};
        break;
      }
      const double error =
          std::max({dot(s_, y_) / size, infeasibility / size, largest_magnitude(dual_residual_)});

      if (!(error < 1e14)) break;
      stalls = best.is_found && error > 0.9 * least_error ? stalls + 1 : 0;
      if (error < least_error) std::tie(least_error, best) = std::pair(error, optimum());
      if (error < kLeastError) break;
      control_.throw_if_stopped();
      step();
    }

    double squares = 0;
    for (std::size_t row = 0; row < rows_; ++row) squares += std::pow(a_.starts[row + 1] - a_.starts[row], 2);
    best.work =
        iteration * ((matrix_.products() / 30) + (squares / 2) + (8 * static_cast<double>(a_.values.size())));
    return best;
  }

 private:
  [[nodiscard]] Optimum optimum() const {
    Optimum found{.is_found = true};
    for (const int place : places_) found.point.push_back(x_[place]);
    for (std::size_t row = 0; row < rows_; ++row) {
      found.multipliers.push_back(y_[row] * a_.scales[row] * objective_scale_);
      found.value += found.multipliers.back() * program_.bound(static_cast<int>(row));
    }
    return found;
  }

  void find_residuals() {
    dual_residual_ = c_;
    for (std::size_t row = 0; row < rows_; ++row) {
      primal_residual_[row] = b_[row] + s_[row] - a_.times(row, x_);
      a_.add_to(dual_residual_, row, -y_[row]);
    }
  }

  void factor() {
    matrix_.clear();
    double* const entries = matrix_.entries();
    for (std::size_t row = 0; row < rows_; ++row) {
      weights_[row] = y_[row] / s_[row];
      for (std::size_t i = a_.starts[row]; i < a_.starts[row + 1]; ++i) {
        const std::ptrdiff_t start = row_starts_[a_.columns[i]];
        const double weighted = weights_[row] * a_.values[i];
        for (std::size_t j = a_.starts[row]; j <= i; ++j)
          entries[start + (a_.columns[j] * std::ptrdiff_t{simd::kTile})] += weighted * a_.values[j];
      }
    }
    matrix_.factor(control_);
  }

  /// Newton's direction, in which each product y s changes by y times its target. Returns the longest steps
  /// that keep s and y positive.
  std::pair<double, double> find_direction() {
    std::ranges::transform(dual_residual_, dx_.begin(), std::negate());
    for (std::size_t row = 0; row < rows_; ++row)
      a_.add_to(dx_, row, weights_[row] * (targets_[row] + primal_residual_[row]));
    matrix_.solve(dx_);
    double primal = 1e-30;
    double dual = 1e-30;
    for (std::size_t row = 0; row < rows_; ++row) {
      ds_[row] = a_.times(row, dx_) - primal_residual_[row];
      dy_[row] = weights_[row] * (targets_[row] - ds_[row]);
      primal = std::max(primal, -ds_[row] / s_[row]);
      dual = std::max(dual, -dy_[row] / y_[row]);
    }
    return {std::min(1.0, kStepShare / primal), std::min(1.0, kStepShare / dual)};
  }

  /// Gondzio's correction: it aims at a longer step, and pulls the products that would then be far from the
  /// centre back. Returns whether that gave a longer step, and otherwise keeps the direction.
  bool correct_centrality(double centre, double& primal, double& dual) {
    std::array before{dx_, ds_, dy_};
    const double primal_aim = std::min(1.0, (1.3 * primal) + 0.2);
    const double dual_aim = std::min(1.0, (1.3 * dual) + 0.2);
    for (std::size_t row = 0; row < rows_; ++row) {
      const double product = (s_[row] + (primal_aim * ds_[row])) * (y_[row] + (dual_aim * dy_[row]));
      targets_[row] +=
          std::max(std::clamp(product, 0.1 * centre, 10 * centre) - product, -10 * centre) / y_[row];
    }
    const auto [new_primal, new_dual] = find_direction();
    if (new_primal + new_dual < 1.01 * (primal + dual)) {
      std::tie(dx_, ds_, dy_) = std::tie(before[0], before[1], before[2]);
      return false;
    }
    std::tie(primal, dual) = std::pair(new_primal, new_dual);
    return true;
  }

  void step() {
    factor();
    std::ranges::transform(s_, targets_.begin(), std::negate());
    const auto [primal_trial, dual_trial] = find_direction();
    const double gap = dot(s_, y_);
    double predicted = 0;
    for (std::size_t row = 0; row < rows_; ++row)
      predicted += (s_[row] + (primal_trial * ds_[row])) * (y_[row] + (dual_trial * dy_[row]));
    const double centre = std::pow(predicted / gap, 3) * gap / static_cast<double>(rows_);
    for (std::size_t row = 0; row < rows_; ++row) targets_[row] += (centre - (ds_[row] * dy_[row])) / y_[row];
    auto [primal, dual] = find_direction();
    for (int count = 0; count < corrections_ && std::min(primal, dual) < 0.9; ++count) {
      if (!correct_centrality(centre, primal, dual)) break;
    }
    for (std::size_t column = 0; column < x_.size(); ++column) x_[column] += primal * dx_[column];
    for (std::size_t row = 0; row < rows_; ++row) {
      s_[row] += primal * ds_[row];
      y_[row] += dual * dy_[row];
    }
  }

  const Program& program_;
  const RunControl& control_;
  const InteriorSettings& settings_;
  std::vector<int> places_;
  ScaledRows a_;
  EnvelopeMatrix matrix_;
  std::size_t rows_;
  double relaxation_;
  double objective_scale_;
  /// They pay where a factorisation costs far more than a solve.
  int corrections_;
  std::vector<std::ptrdiff_t> row_starts_;
  Numbers c_, x_, dx_, dual_residual_;
  Numbers b_, s_, y_, ds_, dy_, primal_residual_, weights_, targets_;
};

}  // namespace

double usual_relaxation(const Program& program) { return std::clamp(program.rows() * 3e-10, 1e-6, 1e-5); }

Optimum minimise(const Program& program, const RunControl& control, const InteriorSettings& settings) {
  return InteriorPoint(program, control, settings).run();
}

}  // namespace clrp::lp
