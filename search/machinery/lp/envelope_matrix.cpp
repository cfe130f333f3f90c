#include "search/machinery/lp/envelope_matrix.h"

#include <oneapi/tbb/parallel_for.h>

#include <cmath>

#include "search/machinery/run/arena.h"

namespace clrp::lp {
namespace {

using simd::kTile;

constexpr double kLeastRelativePivot = 1e-15;
constexpr double kLeastProductsToShare = 2e7;

}  // namespace

EnvelopeMatrix::EnvelopeMatrix(std::span<const int> first)
    : kernels_(simd::tile_kernels(simd::active_target())) {
  for (std::size_t start = 0; start < first.size(); start += kTile) {
    const std::size_t from =
        std::ranges::min(first.subspan(start, std::min(kTile, first.size() - start))) / kTile;
    first_tiles_.push_back(from);
    origins_.push_back(static_cast<std::ptrdiff_t>(entry_count_ - (from * kTile * kTile)));
    entry_count_ += (first_tiles_.size() - from) * kTile * kTile;
  }
}

double EnvelopeMatrix::products() const {
  std::size_t tiles = 0;
  for (std::size_t row = 0; row < first_tiles_.size(); ++row) {
    for (std::size_t column = first_tiles_[row]; column <= row; ++column)
      tiles += 1 + column - std::max(first_tiles_[row], first_tiles_[column]);
  }
  return static_cast<double>(tiles * kTile * kTile * kTile);
}

void EnvelopeMatrix::clear() {
  constexpr std::size_t kLine = 64 / sizeof(double);
  storage_.assign(entry_count_ + kLine, 0);
  padding_ = (kLine - (reinterpret_cast<std::uintptr_t>(storage_.data()) / sizeof(double) % kLine)) % kLine;
}

void EnvelopeMatrix::subtract_earlier(std::size_t row, std::size_t column) {
  const std::size_t from = std::max(first_tiles_[row], first_tiles_[column]);
  kernels_.subtract_product(tile(row, from), tile(column, from), (column - from) * kTile, tile(row, column));
}

void EnvelopeMatrix::factor_diagonal(std::size_t index) {
  double* const square = tile(index, index);
  std::array<double, kTile> original{};
  for (std::size_t i = 0; i < kTile; ++i) original[i] = square[i * (kTile + 1)];
  subtract_earlier(index, index);
  for (std::size_t j = 0; j < kTile; ++j) {
    double* const column = square + (j * kTile);
    std::array<double, kTile> row{};
    for (std::size_t k = 0; k < j; ++k) row[k] = square[(k * kTile) + j];
    kernels_.subtract_columns(square, row.data(), j, column);
    const double inverse =
        column[j] > kLeastRelativePivot * original[j] && column[j] > 0 ? 1 / std::sqrt(column[j]) : 0;
    std::fill_n(column, j, 0);
    column[j] = inverse;
    for (std::size_t i = j + 1; i < kTile; ++i) column[i] *= inverse;
  }
}

void EnvelopeMatrix::factor(const RunControl& control) {
  const std::size_t count = first_tiles_.size();
  std::optional<Arena> arena;
  if (control.threads != 1 && products() > kLeastProductsToShare) arena.emplace(control.thread_count());
  for (std::size_t column = 0; column < count; ++column) {
    if (column % 8 == 7) control.throw_if_stopped();
    factor_diagonal(column);
    const auto finish = [&](std::size_t row) {
      if (first_tiles_[row] > column) return;
      subtract_earlier(row, column);
      kernels_.divide(tile(column, column), tile(row, column));
    };
    if (arena) {
      arena->run([&] { tbb::parallel_for(column + 1, count, finish); });
    } else {
      for (std::size_t row = column + 1; row < count; ++row) finish(row);
    }
  }
}

void EnvelopeMatrix::solve(std::span<double> vector) {
  for (std::size_t row = 0; row < first_tiles_.size(); ++row) {
    const std::size_t from = first_tiles_[row];
    double* const own = &vector[row * kTile];
    const double* const square = tile(row, row);
    kernels_.subtract_columns(tile(row, from), &vector[from * kTile], (row - from) * kTile, own);
    for (std::size_t j = 0; j < kTile; ++j) {
      own[j] *= square[j * (kTile + 1)];
      for (std::size_t i = j + 1; i < kTile; ++i) own[i] -= square[(j * kTile) + i] * own[j];
    }
  }
  for (std::size_t row = first_tiles_.size(); row-- > 0;) {
    const std::size_t from = first_tiles_[row];
    double* const own = &vector[row * kTile];
    const double* const square = tile(row, row);
    for (std::size_t j = kTile; j-- > 0;) {
      own[j] *= square[j * (kTile + 1)];
      for (std::size_t k = 0; k < j; ++k) own[k] -= square[(k * kTile) + j] * own[j];
    }
    kernels_.subtract_rows(tile(row, from), own, (row - from) * kTile, &vector[from * kTile]);
  }
}

}  // namespace clrp::lp
